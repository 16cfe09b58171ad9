import type { Block } from "../document/types.js";
import { findOpenChanges, type OpenChange } from "./changes/from-history.js";
import { findRecordedChanges, findRecordedVersion } from "./changes/from-record.js";
import { isMinor } from "./changes/minor.js";
import { findOmissions } from "./changes/omissions.js";
import { wasPassedOver, type CatchUps } from "./changes/passed-over.js";
import {
  findBaselines,
  lastReworkOf,
  type AlignedSection,
  type Baselines,
  type JudgedHistory,
} from "./history/baselines.js";
import { deltaOf, sizeOf } from "./history/delta.js";
import { saw } from "./history/sight.js";
import type { PageHistory } from "./history/translated-page.js";
import { findRecorded } from "./record.js";
import type { HistoryGap } from "./types.js";

export interface Staleness {
  changes: OpenChange[];
  /** With no changes: why the section still cannot be called current. */
  gap?: HistoryGap;
}

/** What a section rests on: a record whose English is known, a record alone, or else a pin or history. */
type Basis =
  { kind: "settled"; changes: OpenChange[] } | { kind: "record" | "history"; baselines: Baselines; gap?: HistoryGap };

/** Weighs the evidence on each section of a page. `leftovers` are the translation's blocks that are still English. */
export function findStaleness(
  page: PageHistory,
  sections: AlignedSection[],
  leftovers: Set<Block>,
): Map<AlignedSection, Staleness> {
  const history = { ...page, leftovers };
  const bases = new Map(sections.map((section) => [section, findBasis(history, section)]));
  const catchUps = findCatchUps(history, [...bases.values()]);
  const judge = (section: AlignedSection, basis: Basis): Staleness => {
    if (basis.kind === "settled") return basis;
    // In a short string, any word that changes may be the one that matters.
    const mayPassOver = (change: OpenChange): boolean => section.source.kind !== "key" || isMinor(change);
    const since = (baselines: Baselines): OpenChange[] =>
      findOpenChanges(history.source, section, baselines, leftovers).filter(
        (change) =>
          change.pair?.translation.some((block) => leftovers.has(block)) ||
          !mayPassOver(change) ||
          !wasPassedOver(change, catchUps),
      );
    const changes = since(basis.baselines);
    if (basis.kind === "record") return { changes, gap: basis.gap };
    const listed = new Set(changes.map(({ after }) => after));
    for (const after of findOmissions(section.pairs)) {
      const pair = section.pairs.find(({ source }) => source.includes(after));
      if (!listed.has(after)) changes.push({ after, pair, versions: [] });
    }
    if (changes.length > 0 || basis.gap || history.earliestStart >= history.start) return { changes, gap: basis.gap };
    const isSure = since(findBaselines(history, section, history.earliestStart)).every(isMinor);
    return { changes, gap: isSure ? undefined : "late-import" };
  };
  return new Map(Array.from(bases, ([section, basis]) => [section, judge(section, basis)]));
}

function findBasis(history: JudgedHistory, section: AlignedSection): Basis {
  const recorded = history.record && findRecorded(history.record, section.source, section.translation);
  if (!recorded || recorded.source.length === 0) {
    return { kind: "history", baselines: findBaselines(history, section, history.start), gap: history.gap };
  }
  const version = findRecordedVersion(history.source, section, recorded);
  if (version === history.source.latest) return { kind: "settled", changes: [] };
  if (version !== undefined) {
    return { kind: "record", baselines: findBaselines({ ...history, floor: version }, section, version) };
  }
  const changes = findRecordedChanges(section, recorded);
  if (changes) return { kind: "settled", changes };
  const gap = history.gap ?? "older-than-source";
  return { kind: "record", baselines: findBaselines(history, section, history.start), gap };
}

function findCatchUps(history: PageHistory, bases: Basis[]): CatchUps {
  const standings = bases.flatMap((basis) => (basis.kind === "settled" ? [] : [...basis.baselines.ofPair.values()]));
  const answers = standings.filter(({ inOwnWords }) => inOwnWords !== undefined);
  const { replyTrace, versions, start, lastBlindTo } = history;
  let lastSeen: number | undefined;
  const findLastSeen = (): number => {
    const committed = replyTrace
      .editsAfter(lastBlindTo(start))
      .filter((edit) => versions.translation[edit.version]?.commit);
    const relinked = committed.findLast(
      (edit) => !versions.translation[edit.version]?.bulk && sizeOf(deltaOf([edit]).literals) > 0,
    );
    const seen = Math.max(lastReworkOf(history, committed), versions.translation[relinked?.version ?? -1]?.sees ?? -1);
    return answers.reduce((last, { answered }) => Math.max(last, answered), seen);
  };
  return {
    saw: (had, version) => saw(versions.source, had, version),
    lastSeen: () => (lastSeen ??= findLastSeen()),
    answers: answers.flatMap(({ inOwnWords, answered }) => (inOwnWords ? answered : [])),
  };
}
