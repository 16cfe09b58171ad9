import type { Block } from "../document/types.js";
import { findOpenChanges, type OpenChange } from "./changes/from-history.js";
import { findRecordedChanges, findRecordedVersion } from "./changes/from-record.js";
import { isMinor } from "./changes/minor.js";
import { findOmissions } from "./changes/omissions.js";
import type { AlignedSection } from "./history/baselines.js";
import type { PageHistory } from "./history/translated-page.js";
import { findRecorded } from "./record.js";
import type { HistoryGap } from "./types.js";

export interface Staleness {
  changes: OpenChange[];
  /** With no changes: why the section still cannot be called current. */
  gap?: HistoryGap;
}

/** Weighs the evidence on one section: its record first, then a pin or history, then its content alone. */
export function findStaleness(history: PageHistory, section: AlignedSection, leftovers: Set<Block>): Staleness {
  const since = (start: number): OpenChange[] => findOpenChanges(history, section, start, leftovers);
  const recorded = history.record && findRecorded(history.record, section.source, section.translation);
  if (recorded && recorded.source.length > 0) {
    const version = findRecordedVersion(history.source, section, recorded);
    if (version === history.source.latest) return { changes: [] };
    if (version !== undefined)
      return { changes: findOpenChanges({ ...history, floor: version }, section, version, leftovers) };
    const changes = findRecordedChanges(section, recorded);
    return changes ? { changes } : { changes: since(history.start), gap: history.gap ?? "older-than-source" };
  }

  const changes = since(history.start);
  const listed = new Set(changes.map(({ after }) => after));
  for (const after of findOmissions(section.pairs)) {
    const pair = section.pairs.find(({ source }) => source.includes(after));
    if (!listed.has(after)) changes.push({ after, pair, versions: [] });
  }
  if (changes.length > 0 || history.gap) return { changes, gap: history.gap };
  const isInDoubt = history.earliestStart < history.start && !since(history.earliestStart).every(isMinor);
  return { changes, gap: isInDoubt ? "late-import" : undefined };
}
