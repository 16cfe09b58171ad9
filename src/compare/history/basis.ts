import type { OpenChange } from "../changes/from-history.js";
import { findRecordedChanges, findRecordedVersion } from "../changes/from-record.js";
import type { HistoryGap } from "../types.js";
import { findBaselines, type AlignedSection, type Baselines, type JudgedHistory } from "./baselines.js";
import { recordedFor } from "./translated-page.js";

/** What a section rests on: a record alone, a record whose source is known, or else a pin or history. */
export type Basis =
  | { kind: "settled"; changes: OpenChange[]; start?: number }
  | { kind: "record" | "history"; start: number; baselines: Baselines; gap?: HistoryGap };

export function findBasis(history: JudgedHistory, section: AlignedSection): Basis {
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
