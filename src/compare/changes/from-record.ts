import type { Block, Document } from "../../document/types.js";
import type { AlignedSection } from "../history/baselines.js";
import type { SourcePage } from "../history/source-page.js";
import { fingerprintsOf, isRecordedAs, countRecordable, type RecordedSection } from "../record.js";
import type { OpenChange } from "./from-history.js";

/** The newest source version whose section is the recorded one. */
export function findRecordedVersion(
  source: SourcePage,
  { source: section }: AlignedSection,
  recorded: RecordedSection,
): number | undefined {
  for (let version = source.latest; version >= 0; version--) {
    const then = version === source.latest ? section : source.olderSelves(version).get(section);
    if (then && isRecordedAs([source.documentAt(version), then], recorded.source)) return version;
  }
  return undefined;
}

/**
 * Compares a section with its record, where history lacks the recorded source. If the translation was edited too,
 * nothing tells whether that followed the change or fixed a typo, and the result is undefined.
 */
export function findRecordedChanges(
  section: AlignedSection,
  recorded: RecordedSection,
  { source, translation }: { source: Document; translation: Document },
): OpenChange[] | undefined {
  const isKnown = (document: Document, block: Block, prints: string[]): boolean =>
    fingerprintsOf(document, [block]).every((print) => prints.includes(print));
  const changed = section.pairs.flatMap((pair) =>
    pair.source.filter((block) => !isKnown(source, block, recorded.source)).map((after) => ({ after, pair })),
  );
  const open = changed.filter(({ pair }) =>
    pair.translation.every((block) => isKnown(translation, block, recorded.translation)),
  );
  if (open.length > 0) return open.map((change) => ({ ...change, versions: [], isBlind: true }));
  if (changed.length === 0 && countRecordable([source, section.source]) >= recorded.source.length) return [];
  return isRecordedAs([translation, section.translation], recorded.translation)
    ? [{ versions: [], isBlind: true }]
    : undefined;
}
