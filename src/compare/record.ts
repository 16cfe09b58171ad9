import { createHash } from "node:crypto";
import type { Block, Section } from "../document/types.js";

/** What a translated page was known to match when it was recorded. Fingerprints are of blocks, in order. */
export interface PageRecord {
  version: 1;
  sections: RecordedSection[];
}

export interface RecordedSection {
  /** The English heading, or the translation's for a section that is the translator's own. */
  title: string;
  /** Empty for a section that is the translator's own. */
  source: string[];
  translation: string[];
}

/** Records hold these, so what goes into one must never change. */
export function fingerprintsOf(blocks: readonly Block[]): string[] {
  return blocks.map(({ text }) => createHash("sha256").update(text).digest("hex").slice(0, 12));
}

/** The entry for a section: the one that shares most blocks with it, in either language. */
export function findRecorded(
  record: PageRecord,
  source: Section | null,
  translation: Section | null,
): RecordedSection | undefined {
  const section = source ?? translation;
  if (section?.kind === "key") return record.sections.find(({ title }) => title === section.title);
  const [english, translated] = [source, translation].map((side) => new Set(fingerprintsOf(side?.blocks ?? [])));
  const share = (recorded: string[], today?: Set<string>): number =>
    recorded.filter((print) => today?.has(print)).length / Math.max(1, recorded.length, today?.size ?? 0);
  let [best, bestLikeness]: [RecordedSection | undefined, number] = [undefined, 0.7];
  // A heading that the record has once is enough, however much was rewritten under it.
  const namesakes = record.sections.filter(({ title }) => title === (source ?? translation)?.title).length;
  for (const entry of record.sections) {
    const isNamesake = entry.title === (source ?? translation)?.title;
    const likeness =
      share(entry.source, english) +
      share(entry.translation, translated) +
      (isNamesake ? (namesakes === 1 ? 0.71 : 0.5) : 0);
    if (likeness > bestLikeness) [best, bestLikeness] = [entry, likeness];
  }
  return best;
}
