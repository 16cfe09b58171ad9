import type { AlignedSection } from "../history/baselines.js";
import type { SourcePage } from "../history/source-page.js";
import { fingerprintsOf, type RecordedSection } from "../record.js";
import type { OpenChange } from "./from-history.js";

/** The newest English version whose section is the recorded one. */
export function findRecordedVersion(
  source: SourcePage,
  { source: section }: AlignedSection,
  recorded: RecordedSection,
): number | undefined {
  for (let version = source.latest; version >= 0; version--) {
    const then = version === source.latest ? section : source.olderSelves(version).get(section);
    if (then && fingerprintsOf(then.blocks).join() === recorded.source.join()) return version;
  }
  return undefined;
}

/**
 * Compares a section with its record, where history lacks the recorded English. If the translation was edited too,
 * nothing tells whether that answered the change or fixed a typo, and the result is undefined.
 */
export function findRecordedChanges(section: AlignedSection, recorded: RecordedSection): OpenChange[] | undefined {
  const [english, translated] = [new Set(recorded.source), new Set(recorded.translation)];
  const changed = section.pairs.flatMap((pair) =>
    pair.source.filter((block) => !english.has(fingerprintsOf([block]).join())).map((after) => ({ after, pair })),
  );
  const open = changed.filter(({ pair }) => fingerprintsOf(pair.translation).every((print) => translated.has(print)));
  if (open.length > 0) return open.map((change) => ({ ...change, versions: [], isBlind: true }));
  const isUntouched = fingerprintsOf(section.translation.blocks).join() === recorded.translation.join();
  if (changed.length === 0 && section.source.blocks.length >= recorded.source.length) return [];
  return isUntouched ? [{ versions: [], isBlind: true }] : undefined;
}
