import { lastReworkOf } from "./baselines.js";
import type { Basis } from "./basis.js";
import { deltaOf, sizeOf } from "./delta.js";
import { saw } from "./sight.js";
import type { PageHistory } from "./translated-page.js";

/** The signs that a translator caught up with the source of a page. */
export interface CatchUps {
  /** How many blocks they updated in their own words with this source version in sight. Undefined if they did no work. */
  blocksUpdatedAfter: (version: number) => number | undefined;
}

export function findCatchUps(history: PageHistory, bases: Basis[]): CatchUps {
  const { translationTrace, translationEdits, versions, start, lastBlindTo, drafts } = history;
  const timelines = bases.flatMap((basis) => (basis.kind === "settled" ? [] : [...basis.baselines.ofPair]));
  // A machine that drafts some blocks has not read the others.
  const updates = timelines.flatMap(([pair, timeline]) =>
    timeline.inOwnWords === undefined || pair.translation.some((block) => drafts.has(block)) ? [] : timeline,
  );
  let lastSeen: number | undefined;
  const findLastSeen = (): number => {
    const drafting = new Set(
      translationEdits.editsOf([...drafts.keys()], drafts.size > 0 ? 0 : Infinity).map(({ version }) => version),
    );
    const committed = translationTrace
      .editsAfter(lastBlindTo(start))
      .filter(
        ({ version }) =>
          versions.translation[version]?.commit && !versions.translation[version].isSync && !drafting.has(version),
      );
    const relinked = committed.findLast(
      (edit) => !versions.translation[edit.version]?.bulk && sizeOf(deltaOf([edit]).literals) > 0,
    );
    const seen = Math.max(lastReworkOf(history, committed), versions.translation[relinked?.version ?? -1]?.sees ?? -1);
    return updates.reduce((last, { baseline }) => Math.max(last, baseline), seen);
  };
  const ownWork = updates.flatMap(({ inOwnWords, baseline }) => (inOwnWords ? baseline : []));
  return {
    blocksUpdatedAfter: (version) =>
      version >= 0 && saw(versions.source, (lastSeen ??= findLastSeen()), version)
        ? ownWork.filter((seen) => saw(versions.source, seen, version)).length
        : undefined,
  };
}
