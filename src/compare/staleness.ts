import { withoutForeseen } from "./changes/foreseen.js";
import { withDraftChanges } from "./changes/from-drafts.js";
import type { Block } from "../document/types.js";
import { findOpenChanges, type OpenChange } from "./changes/from-history.js";
import { findRecordedChanges, findRecordedVersion } from "./changes/from-record.js";
import { isMinor, withRecutsSlight } from "./changes/minor.js";
import { findOmissions, findUnheaded } from "./changes/omissions.js";
import { findReorderedSteps } from "./changes/order.js";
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
import { recordedFor, type PageHistory } from "./history/translated-page.js";
import type { HistoryGap } from "./types.js";
import { keepsWording } from "./changes/same-wording.js";
import { isEnglishSource } from "../text/source-name.js";

export interface Staleness {
  changes: OpenChange[];
  /** With no changes: why the section still cannot be called current. */
  gap?: HistoryGap;
  /** The rest is for explaining the verdict. */
  basis: "record" | PageHistory["startsFrom"];
  /** The source version that it starts from, where history has that. */
  start?: number;
  baselines?: Baselines;
  passedOver?: OpenChange[];
  foreseen?: OpenChange[];
}

/** What a section rests on: a record alone, a record whose source is known, or else a pin or history. */
type Basis =
  | { kind: "settled"; changes: OpenChange[]; start?: number }
  | { kind: "record" | "history"; start: number; baselines: Baselines; gap?: HistoryGap };

/** Weighs the evidence on each section of a page. `leftovers` are the translation's blocks that are still English. */
export function findStaleness(
  page: PageHistory,
  sections: AlignedSection[],
  leftovers: Set<Block>,
  sourceLocale?: string,
): Map<AlignedSection, Staleness> {
  const history = { ...page, leftovers };
  const bases = new Map(sections.map((section) => [section, findBasis(history, section)]));
  const catchUps = findCatchUps(history, [...bases.values()]);
  const judge = (section: AlignedSection, basis: Basis): Staleness => {
    if (basis.kind === "settled") return { ...basis, basis: "record" };
    const isPassedOver = (change: OpenChange): boolean =>
      !change.pair?.translation.some((block) => leftovers.has(block)) &&
      // In a short string, any word that changes may be the one that matters.
      (section.source.kind !== "key" || isMinor(change)) &&
      // Only English words tell a rewording from a "not".
      (isEnglishSource(sourceLocale) || (isMinor(change) && keepsWording(change))) &&
      wasPassedOver(change, catchUps);
    const { start, baselines } = basis;
    const open = findOpenChanges(history.source, section, baselines, leftovers);
    const { changes: found, foreseen } = withoutForeseen(history, section, open);
    // Nothing shows that the source came to say what the translation said.
    const gap = basis.gap ?? (foreseen.every(isPassedOver) ? undefined : "older-than-source");
    const passedOver = found.filter(isPassedOver);
    const changes = withRecutsSlight(found.filter((change) => !passedOver.includes(change)));
    const plain = basis.kind === "record" ? [] : [...findOmissions(section.pairs), ...findUnheaded(section, sections)];
    for (const change of [...findReorderedSteps(history, section, start), ...plain]) {
      // A block that is behind in a small way may also be out of order, or cut short.
      if (!changes.some((each) => each.after === change.after && (isMinor(change) || !isMinor(each))))
        changes.push(change);
    }
    const verdict = {
      changes,
      gap,
      basis: basis.kind === "record" ? basis.kind : history.startsFrom,
      start,
      baselines,
      passedOver,
      foreseen,
    };
    if (basis.kind === "record" || changes.length > 0 || gap || history.earliestStart >= start) return verdict;
    const earlier = findOpenChanges(
      history.source,
      section,
      findBaselines(history, section, history.earliestStart),
      leftovers,
    );
    return earlier.every((change) => isMinor(change) || isPassedOver(change))
      ? verdict
      : { ...verdict, gap: "late-import" };
  };
  return new Map(
    Array.from(bases, ([section, basis]) => {
      const verdict = judge(section, basis);
      return [section, { ...verdict, changes: withDraftChanges(history, section, verdict.changes) }];
    }),
  );
}

function findBasis(history: JudgedHistory, section: AlignedSection): Basis {
  const recorded = recordedFor(history, section.source, section.translation);
  if (!recorded || recorded.source.length === 0) {
    return {
      kind: "history",
      start: history.start,
      baselines: findBaselines(history, section, history.start),
      gap: history.gap,
    };
  }
  const version = findRecordedVersion(history.source, section, recorded);
  if (version === history.source.latest) return { kind: "settled", changes: [], start: version };
  if (version !== undefined) {
    return {
      kind: "record",
      start: version,
      baselines: findBaselines({ ...history, floor: version }, section, version),
    };
  }
  const changes = findRecordedChanges(section, recorded, {
    source: history.source.document,
    translation: history.translation,
  });
  if (changes) return { kind: "settled", changes };
  const gap = history.gap ?? "older-than-source";
  return { kind: "record", start: history.start, baselines: findBaselines(history, section, history.start), gap };
}

function findCatchUps(history: PageHistory, bases: Basis[]): CatchUps {
  const { replyTrace, replies, versions, start, lastBlindTo, drafts } = history;
  const standings = bases.flatMap((basis) => (basis.kind === "settled" ? [] : [...basis.baselines.ofPair]));
  // A machine that drafts some blocks has not read the others.
  const answers = standings.flatMap(([pair, standing]) =>
    standing.inOwnWords === undefined || pair.translation.some((block) => drafts.has(block)) ? [] : standing,
  );
  let lastSeen: number | undefined;
  const findLastSeen = (): number => {
    const drafting = new Set(
      replies.editsOf([...drafts.keys()], drafts.size > 0 ? 0 : Infinity).map(({ version }) => version),
    );
    const committed = replyTrace
      .editsAfter(lastBlindTo(start))
      .filter(
        ({ version }) =>
          versions.translation[version]?.commit && !versions.translation[version].isSync && !drafting.has(version),
      );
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
