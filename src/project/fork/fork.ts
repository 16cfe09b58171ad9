import type { SyncState } from "../../compare/types.js";
import { UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";
import type { History } from "../../storage/git/history.js";
import type { Project } from "../project.js";
import { SYNC_RECORD } from "../records.js";
import { readSyncRecord, type SyncRecord } from "./sync-record.js";

/** What a fork has taken from its upstream. Commits are indexes into their own log. */
export class Fork {
  /** The upstream's commits that the fork holds, as its newest merge or its record shows. */
  readonly merged: number | undefined;
  readonly recorded: number | undefined;
  readonly #since: number | undefined;

  constructor(
    readonly own: History,
    readonly upstream: History,
    readonly record: SyncRecord | undefined,
    /** The ids of the fork's commits that are a sync. */
    readonly syncs: ReadonlySet<string>,
  ) {
    const merged = upstream.log.commits.findLastIndex(({ id }) => own.indexOf(id) !== undefined);
    this.merged = merged === -1 ? undefined : merged;
    this.recorded = upstream.indexOf(record?.source ?? "");
    this.#since = upstream.indexOf(record?.since ?? "");
  }

  /** The newer of those two: how far the fork has got, if any commit tells. */
  get base(): number | undefined {
    return this.merged === undefined ? this.recorded : Math.max(this.merged, this.recorded ?? 0);
  }

  /** Whether one of the fork's commits is the upstream's own. */
  isUpstreams(commit: number): boolean {
    return this.upstream.indexOf(this.own.describe(commit).id) !== undefined;
  }

  /** What became of one of the upstream's commits, for a page that does not reflect it. */
  stateOf(commit: number): SyncState {
    const isIn = (tip: number | undefined): boolean =>
      tip !== undefined && this.upstream.ancestry.contains(tip, commit);
    if (isIn(this.recorded) && !isIn(this.#since)) return "synced";
    return isIn(this.#since) || this.own.indexOf(this.upstream.describe(commit).id) !== undefined ? "lost" : "unsynced";
  }
}

export async function readFork({ files, warnings }: Project, own: History, upstream: History): Promise<Fork> {
  const record = await readSyncRecord(files).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    warnings.push(`${error.message} Until then it is ignored.`);
    return undefined;
  });
  const head = own.repository.head ?? "HEAD";
  const syncs = record ? await runGit(files.root, ["rev-list", "--full-history", head, "--", SYNC_RECORD]) : "";
  return new Fork(own, upstream, record, new Set(syncs.split("\n")));
}
