import { once } from "node:events";
import { availableParallelism } from "node:os";
import { startGit } from "./git.js";

/** A file in one parent of a commit. The blob is empty where that parent lacks it. */
export type Origin = [blob: string, renamedFrom?: string];
/** The path is from the top of the repository. The blob is empty for a deletion. Tuples keep the cache small. */
export type LoggedChange = [path: string, blob: string, ...origins: Origin[]];

export interface Edit {
  authored: number;
  subject: string;
  /** Its message says that it needs no translation. Only this is kept of the body, so that the cache stays small. */
  isUnaffected?: true;
  changes: LoggedChange[];
}

export interface Edits {
  /** By commit. Only merges and the commits that changed pages are here. */
  edits: Map<string, Edit>;
  /** False when renames with edits could not be found. */
  isComplete: boolean;
}

export interface Sought {
  extensions: string[];
  /** A commit with one of these in its message counts as if it had the trailer. */
  keywords: string[];
}

interface Wanted {
  id: string;
  parents: unknown[];
}

/** Fewer commits do not repay another process. */
const LEAST_PER_PROCESS = 1000;
const MOST_PROCESSES = 4;
const TRAILER = /^translations[ \t]*:[ \t]*unaffected[ \t\r]*$/im;
const LOG = [
  ...["diff.relative=false", "log.follow=false", "log.showSignature=false"].flatMap((setting) => ["-c", setting]),
  ...["log", "--no-walk=unsorted", "--stdin", "--raw", "-z", "--no-abbrev", "--no-color", "--encoding=UTF-8"],
  ...["--format=%H %at %s%n%b", "--root", "--full-history", "-c", "--combined-all-paths"],
];

/**
 * What these commits did to files with these extensions. Git matches a wildcard against every entry of every tree, so
 * all changes are read and sifted here. Finding renames reads content, so it is left to the commits that may hold one.
 */
export async function readEdits(root: string, commits: Wanted[], { extensions, keywords }: Sought): Promise<Edits> {
  const endings = extensions.map((extension) => `.${extension.toLowerCase()}`);
  const isPage = (path: string): boolean => endings.some((end) => path.slice(-end.length).toLowerCase() === end);
  const merges = new Set(commits.flatMap(({ id, parents }) => (parents.length > 1 ? id : [])));
  const edits = new Map<string, Edit>();
  const read = async (ids: string[], args: string[]): Promise<void> => {
    const count = Math.min(MOST_PROCESSES, availableParallelism(), Math.ceil(ids.length / LEAST_PER_PROCESS));
    const size = Math.ceil(ids.length / count);
    const shares = Array.from({ length: count }, (_, share) => ids.slice(share * size, (share + 1) * size));
    await Promise.all(
      shares.map((share) =>
        readFields(
          root,
          [...LOG, ...args],
          share,
          editParser(isPage, keywords, (id, edit, isEmpty) => {
            if (!isEmpty || merges.has(id)) edits.set(id, edit);
          }),
        ),
      ),
    );
  };
  await read(
    commits.map(({ id }) => id),
    ["--no-renames"],
  );
  const renaming = [...edits].flatMap(([id, { changes }]) => (mayRename(changes, merges.has(id)) ? id : []));
  const pages = ["-l32767", "--", ...extensions.map((extension) => `:(top,icase)*.${extension}`)];
  try {
    await read(renaming, ["-M", ...pages]);
    return { edits, isComplete: true };
  } catch {
    // A partial clone that is offline lacks the content that finds an edited rename.
    await read(renaming, ["-M100%", ...pages]);
    return { edits, isComplete: false };
  }
}

/** A merge does not list a file that it took from one parent as gone from the other. */
function mayRename(changes: LoggedChange[], isMerge: boolean): boolean {
  const adds = changes.some(([, blob, ...origins]) => blob !== "" && origins.some(([old]) => old === ""));
  return adds && (isMerge || changes.some(([, blob]) => blob === ""));
}

/** Hands over each field of git's output as it comes, since all of it may not fit in a string. */
async function readFields(root: string, args: string[], ids: string[], take: (field: string) => void): Promise<void> {
  const child = startGit(root, args, { GIT_FLUSH: "0" });
  let [rest, errors] = ["", ""];
  child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    const fields = (rest + text).split("\0");
    rest = fields.pop() ?? "";
    for (const field of fields) take(field);
  });
  child.stdin.end(`${ids.join("\n")}\n`);
  const [code] = (await once(child, "close")) as [number | null];
  if (code !== 0) throw new Error(errors.trim() || `git exited with ${code}`);
}

/** `onEdit` gets each commit when it starts, and again when it turns out to change a page. */
function editParser(
  isPage: (path: string) => boolean,
  keywords: string[],
  onEdit: (id: string, edit: Edit, isEmpty: boolean) => void,
): (field: string) => void {
  let [id, edit]: [string, Edit] = ["", { authored: 0, subject: "", changes: [] }];
  // Modes and blobs, one for each parent and one for the result, then the status.
  let words: string[] = [];
  let paths: string[] = [];
  let pathCount = 0;
  return (field) => {
    if (paths.length < pathCount) {
      paths.push(field);
      if (paths.length < pathCount || !isPage(field)) return;
      if (edit.changes.push(changeOf(words, paths)) === 1) onEdit(id, edit, false);
      return;
    }
    const line = field.trimStart();
    if (line.startsWith(":")) {
      [words, paths] = [line.split(" "), []];
      const parentCount = (words.length - 3) / 2;
      pathCount = parentCount > 1 || words.at(-1)?.startsWith("R") ? parentCount + 1 : 1;
    } else if (line) {
      const [commit = "", authored = ""] = line.split(" ", 2);
      const message = line.slice(commit.length + authored.length + 2).normalize("NFC");
      // A slice would keep the whole message in memory.
      const subject = Buffer.from(message.split("\n", 1)[0] ?? "").toString();
      [id, edit] = [commit, { authored: Number(authored), subject, changes: [] }];
      if (isUnaffected(message, keywords)) edit.isUnaffected = true;
      onEdit(id, edit, true);
    }
  };
}

/** A squash lists its commits' messages, each after a `*`. What one of them says of itself is not true of them all. */
export function isUnaffected(message: string, keywords: string[]): boolean {
  const says = (text: string): boolean =>
    TRAILER.test(text) || keywords.some((keyword) => text.toLowerCase().includes(keyword.toLowerCase()));
  if (!says(message)) return false;
  const [own = "", ...squashed] = message.replace("\n", "\n\n").split(/\n\r?\n\* /);
  return squashed.length < 2 || says(own) || squashed.every(says);
}

function changeOf(words: string[], written: string[]): LoggedChange {
  const blobs = words.slice((words.length - 1) / 2, -1).map((blob) => (/^0+$/.test(blob) ? "" : blob));
  const paths = written.map((path) => path.normalize("NFC"));
  const [path = "", blob = ""] = [paths.pop(), blobs.pop()];
  const originOf = (old: string, parent: number): Origin =>
    old && paths[parent] && paths[parent] !== path ? [old, paths[parent]] : [old];
  return [path, blob, ...blobs.map(originOf)];
}
