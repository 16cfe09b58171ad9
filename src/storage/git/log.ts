import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { shortHash, type Cache } from "../cache.js";
import { readEdits, type Edit, type Edits, type LoggedChange, type Sought } from "./edits.js";
import { runGit } from "./git.js";
import type { Repository } from "./repository.js";

export interface LoggedCommit {
  id: string;
  /** Indexes into the log. */
  parents: number[];
  committed: number;
  /** Only for a commit that changed pages. */
  edit?: { authored: number; subject: string; size: number; isUnaffected?: true };
}

/** A change to a path, and the index of its commit. It is a departure when the file was deleted there, or renamed away. */
export type LoggedEvent = [commit: number, change: LoggedChange];

/**
 * A path's events, oldest first, as JSON: a run parses only those of the pages that it compares. The last one's commit
 * and blob stand apart. That blob is empty after a departure.
 */
export type PathLog = [json: string, lastCommit: number, lastBlob: string];

export interface GitLog {
  /** Parents come before their children, so the head is last. */
  commits: LoggedCommit[];
  events: [path: string, log: PathLog][];
  /** The kinds of file that were logged. */
  extensions: string;
  /** Set when renames with edits could not be found. */
  isPartial?: true;
  /** The commits whose parents a shallow clone lacks. */
  boundary: string[];
}

/** Reads all history in one pass, or only the commits that the cache lacks. A named `branch` is cached apart. */
export async function readLog(
  repository: Repository,
  head: string,
  sought: Sought,
  cache: Cache,
  branch = "",
): Promise<GitLog> {
  const { root, gitFolder } = repository;
  const { extensions, keywords } = sought;
  const name = `history-${shortHash(JSON.stringify([root, extensions, keywords, branch]))}`;
  const shallow = await readFile(join(gitFolder, "shallow"), "utf8").catch(() => "");
  // The cache's checksum shows that this build wrote the value.
  const stored = cache.read(name) as GitLog | undefined;
  const boundary = shallow.split("\n").filter(Boolean);
  const known = stored?.boundary.join() === boundary.join() ? stored : undefined;
  const knownHead = known?.commits.at(-1)?.id;
  if (known && knownHead === head) return known;

  const read = async (): Promise<[LoggedCommit[], Edits]> => {
    const graph = await readGraph(root, head);
    const knownIds = new Set(known?.commits.map(({ id }) => id));
    const unread = graph.filter(({ id }) => !knownIds.has(id));
    return [graph, await readEdits(root, unread, sought)];
  };
  const [commits, { edits, isComplete }] = await read().catch((error: unknown) => {
    const remedy = "If it is a partial clone, go online or clone it in full. Otherwise run `git fsck`.";
    throw new UserError(`The history of ${root} cannot be read: ${messageOf(error)}\n${remedy}`);
  });
  const log = { commits, events: indexEvents(commits, edits, known), boundary, extensions: extensions.join() };
  if (!isComplete) return { ...log, isPartial: true };
  // An older commit's log is quickly cut from a newer one's, which is the one to keep.
  if (!known?.commits.some(({ id }) => id === head)) await cache.write(name, log);
  return log;
}

/** Gives the commits their edits, and files the changes by path. Those that the cache knows are kept. */
function indexEvents(commits: LoggedCommit[], edits: Map<string, Edit>, known: GitLog | undefined): GitLog["events"] {
  const knownEdits = new Map(known?.commits.map(({ id, edit }) => [id, edit]));
  const added = new Map<string, LoggedEvent[]>();
  commits.forEach((commit, index) => {
    const edit = knownEdits.has(commit.id) ? undefined : edits.get(commit.id);
    commit.edit = edit
      ? { authored: edit.authored, subject: edit.subject, size: edit.changes.length, isUnaffected: edit.isUnaffected }
      : knownEdits.get(commit.id);
    for (const change of edit?.changes ?? []) {
      const [path, , ...origins] = change;
      for (const each of new Set([path, ...origins.flatMap(([, from]) => from ?? [])])) {
        const events = added.get(each);
        if (events) events.push([index, change]);
        else added.set(each, [[index, change]]);
      }
    }
  });
  const indexOf = new Map(commits.map(({ id }, index) => [id, index]));
  const newIndexes = known?.commits.map(({ id }) => indexOf.get(id)) ?? [];
  const isSameOrder = newIndexes.every((index, old) => index === old);
  const events = new Map(known?.events);
  for (const path of new Set(isSameOrder ? added.keys() : [...events.keys(), ...added.keys()])) {
    const kept = (JSON.parse(events.get(path)?.[0] ?? "[]") as LoggedEvent[]).flatMap(
      ([old, change]): LoggedEvent[] => {
        const index = newIndexes[old];
        return index === undefined ? [] : [[index, change]];
      },
    );
    const all = [...kept, ...(added.get(path) ?? [])].sort((a, b) => a[0] - b[0]);
    const [lastCommit = -1, last] = all.at(-1) ?? [];
    events.set(path, [JSON.stringify(all), lastCommit, last?.[0] === path ? last[1] : ""]);
  }
  return [...events];
}

async function readGraph(root: string, head: string): Promise<LoggedCommit[]> {
  const output = await runGit(root, ["rev-list", "--topo-order", "--reverse", "--timestamp", "--parents", head, "--"]);
  const indexes = new Map<string, number>();
  return output
    .trimEnd()
    .split("\n")
    .map((line, index) => {
      const [time, id = "", ...parents] = line.split(" ");
      indexes.set(id, index);
      return { id, parents: parents.flatMap((parent) => indexes.get(parent) ?? []), committed: Number(time) };
    });
}
