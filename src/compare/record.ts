import { createHash } from "node:crypto";
import type { Block, Document, Range, RecordedPart, Section } from "../document/types.js";

/** What a translated page was known to match when it was recorded. Fingerprints are of blocks, in order. */
export interface PageRecord {
  version: 1;
  sections: RecordedSection[];
  drafts?: DraftMark[];
  /** Single changes that need no edit, in sections that cannot be recorded whole because they have others. */
  accepted?: AcceptedChange[];
}

export interface AcceptedChange {
  /** The source heading. */
  title: string;
  change: string;
}

/** A block that a machine wrote, and the source block that it was made from. It ends when the block is edited. */
export interface DraftMark {
  source: string[];
  translation: string[];
  /** Fingerprints of their prose alone, so that carrying a link or a name over does not pass for a person's edit. */
  prose?: { source: string; translation: string };
}

export interface RecordedSection {
  /** The source heading, or the translation's for a section that is the translator's own. */
  title: string;
  /** Empty for a section that is the translator's own. */
  source: string[];
  translation: string[];
}

/** A section, in its page. */
export type Placed = [document: Document, section: Section | null];

/** The fingerprints of what some neighbouring blocks cover, with the closing tags up to `end`. */
export function fingerprintsOf(document: Document, blocks: readonly Block[], end = blocks.at(-1)?.end ?? 0): string[] {
  const [first] = blocks;
  const parts = first?.kind === "field" ? undefined : document.recordedParts?.();
  if (!parts || !first) return blocks.map(fingerprintOf);
  return parts.flatMap((part) => part.blocks.filter(overlaps({ start: first.start, end })).map(fingerprintOf));
}

export function fingerprintsOfSection([document, section]: Placed): string[] {
  if (!section) return [];
  if (section.kind === "frontmatter" || !document.recordedParts) return section.blocks.map(fingerprintOf);
  const range = {
    start: document.lineStarts[section.line - 1] ?? 0,
    end: document.lineStarts[section.endLine] ?? Infinity,
  };
  return document.recordedParts().flatMap((part) => part.blocks.filter(overlaps(range)).map(fingerprintOf));
}

/** Whether a section is the one that was recorded. Under a heading that only its site shows, it is part of a longer one. */
export function isRecordedAs(placed: Placed, prints: string[]): boolean {
  return readingsOf(placed).some((reading) => reading.prints.join() === prints.join());
}

/** The most blocks that a record of the section, as it is today, could hold. */
export function countRecordable(placed: Placed): number {
  return Math.max(0, ...readingsOf(placed).map(({ prints }) => prints.length));
}

/** The entry for a section: the one that shares most blocks with it, in either language. */
export function findRecorded(record: PageRecord, source: Placed, translation: Placed): RecordedSection | undefined {
  const section = source[1] ?? translation[1];
  if (section?.kind === "key") return record.sections.find(({ title }) => title === section.title);
  const [originals, translations] = [readingsOf(source), readingsOf(translation)];
  const share = (recorded: string[], readings: Reading[]): number =>
    Math.max(
      0,
      ...readings.map(
        ({ prints }) =>
          recorded.filter((print) => prints.includes(print)).length /
          Math.max(1, recorded.length, new Set(prints).size),
      ),
    );
  const titles = (source[1] ? originals : translations).map(({ title }) => title);
  // A heading that the record has once is enough, however much was rewritten under it.
  const namesakes = record.sections.filter(({ title }) => titles.includes(title));
  let [best, bestLikeness]: [RecordedSection | undefined, number] = [undefined, 0.7];
  for (const entry of record.sections) {
    const byName = namesakes.includes(entry) ? (namesakes.length === 1 ? 0.71 : 0.5) : 0;
    const likeness = share(entry.source, originals) + share(entry.translation, translations) + byName;
    if (likeness > bestLikeness) [best, bestLikeness] = [entry, likeness];
  }
  return best;
}

/** The blocks of a translation that are still as a machine wrote them, each with its marks. */
export function findDrafts(translation: Document, marks: DraftMark[] = []): Map<Block, DraftMark[]> {
  const drafts = new Map<Block, DraftMark[]>();
  for (const block of marks.length > 0 ? translation.sections.flatMap(({ blocks }) => blocks) : []) {
    if (block.words === 0) continue;
    const [prints, prose] = [printOf(translation, block), prosePrintOf(block)];
    const own = marks.filter(
      (mark) => mark.prose?.translation === prose || (prints !== "" && mark.translation.join() === prints),
    );
    if (own.length > 0) drafts.set(block, own);
  }
  return drafts;
}

export function markOf([source, original]: [Document, Block], [translation, block]: [Document, Block]): DraftMark {
  return {
    source: fingerprintsOf(source, [original]),
    translation: fingerprintsOf(translation, [block]),
    prose: { source: prosePrintOf(original), translation: prosePrintOf(block) },
  };
}

/** It stands for that old text to that new text, so a later change to the block is open again. */
export function printOfChange({
  before,
  after,
  cause,
}: {
  before: string | null;
  after: string;
  cause?: string;
}): string {
  // A new block that the translation lacks is also an omitted one, and a person answers only once.
  return fingerprintOf({ text: JSON.stringify([before, after, cause === "omitted" ? null : (cause ?? null)]) });
}

export function prosePrintOf({ prose }: Block): string {
  return fingerprintOf({ text: prose.replace(/[\s\uFFFC]/g, "") });
}

export function printOf(document: Document, block: Block): string {
  return fingerprintsOf(document, [block]).join();
}

interface Reading {
  title: string;
  prints: string[];
}

/** The ways in which a record may hold a section: as it is, or as the part that records would make of it. */
function readingsOf(placed: Placed): Reading[] {
  const [document, section] = placed;
  if (!section) return [];
  const own = { title: section.title, prints: fingerprintsOfSection(placed) };
  const first = section.kind === "frontmatter" ? undefined : section.blocks[0];
  const part: RecordedPart | undefined =
    first && document.recordedParts?.().find(({ blocks }) => blocks.some(overlaps(first)));
  return part ? [own, { title: part.title, prints: part.blocks.map(fingerprintOf) }] : [own];
}

function overlaps({ start, end }: Range): (other: Range) => boolean {
  return (other) => other.start < end && start < other.end;
}

/** Records hold these, so what goes into one must never change. */
function fingerprintOf({ text }: { text: string }): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}
