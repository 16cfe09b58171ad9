import type { Section } from "../document/types.js";
import { Memo } from "../support/memo.js";
import { regroupTranslation } from "./pair/blocks.js";
import { proseLength } from "../document/block-pair.js";
import { lengthFit } from "./pair/clues.js";
import { alignSections, hasSameOutline } from "./pair/sections.js";
import type { Edit } from "./history/edit.js";
import { recordedFor, type PageHistory } from "./history/translated-page.js";
import { predating } from "./history/unseen.js";

export interface Outline {
  /** The translation's sections, cut at the source's headings where it lacks one or has one more. */
  sections: Section[];
  /** Each source section's translation. */
  pairs: Map<Section, Section>;
  /** The translated sections whose source is gone. */
  removed: Set<Section>;
  /** A removed section's source as it last was, where history shows it. */
  formerSourceOf?: (section: Section) => Section | undefined;
  /** In a dictionary, the source keys that this locale can do without. */
  needless?: Set<Section>;
}

const HEADING = /^[ \t>]*#{1,6} |\n(?:=+|-+)$/;
/** What the source of the time says about a pair outweighs a likeness of shape, and yields to shared code and links. */
const [FOR, AGAINST] = [6, -9];
const MOST_DELETIONS_TRIED = 6;

/** Pairs sections by way of the source that the translator saw, which the translation resembles more than today's. */
export function findOutline(history: PageHistory, translated: Section[]): Outline {
  const { source } = history;
  const followed = findLastFollowed(history);
  // A translation with today's outline, and not that of its day, has followed the headings in its own time.
  const hasFollowed =
    followed === source.latest ||
    (hasSameOutline(source.document.sections, translated) &&
      !hasSameOutline(source.documentAt(followed).sections, translated));
  const originals = hasFollowed ? undefined : originalsAt(history, followed, translated);
  const bias = (section: Section, translation: Section): number => {
    const original = originals?.get(translation);
    if (!original || section.kind !== "heading") return 0;
    return source.olderSelves(followed).get(section) === original ? FOR : AGAINST;
  };
  const byHeading = alignSections(source.document.sections, translated, originals && bias).pairs;
  pairMoved(history, followed === source.latest ? history.start : followed, byHeading, translated);
  const { sections, pairs } = regroupTranslation(
    source.document.sections,
    { sections: translated, pairs: byHeading },
    predating(history),
  );
  pairOpenings(source.document.sections, sections, pairs);
  const paired = new Set(pairs.values());
  const extras = sections.filter((section) => !paired.has(section) && section.blocks.length > 0);
  const formerSourceOf = (section: Section): Section | undefined =>
    findDropped(history, section, translated) ?? originals?.get(section);
  const removed = extras.filter((section) => {
    if (section.kind === "frontmatter" && hasOwnFields(section, formerSourceOf(section))) return false;
    const recorded = recordedFor(history, null, section);
    if (recorded) return recorded.source.length > 0;
    return originals?.has(section) === true || findDropped(history, section, translated) !== undefined;
  });
  return { sections, pairs, removed: new Set(removed), formerSourceOf };
}

/** A field that the source never had, such as the page's language, is still needed when the source drops all of its own. */
function hasOwnFields({ blocks }: Section, former: Section | undefined): boolean {
  return former !== undefined && blocks.some(({ key }) => !former.blocks.some((field) => field.key === key));
}

/** A section that the source moved may have nothing that survives translation, but its old place names it. */
function pairMoved(history: PageHistory, version: number, pairs: Outline["pairs"], translated: Section[]): void {
  const { source } = history;
  const paired = new Set(pairs.values());
  const missing = source.document.sections.filter((section) => section.kind === "heading" && !pairs.has(section));
  const extras = translated.filter((section) => section.kind === "heading" && !paired.has(section));
  if (version >= source.latest || missing.length === 0 || extras.length === 0) return;
  const originals = originalsAt(history, version, translated);
  const byOriginal = new Map(extras.map((section) => [originals.get(section), section]));
  for (const section of missing) {
    const original = source.olderSelves(version).get(section);
    const translation = original && byOriginal.get(original);
    if (translation) pairs.set(section, translation);
  }
}

/** Where only one page has a heading over its opening text, those texts are partners even if one was rewritten. */
function pairOpenings(sources: Section[], translated: Section[], pairs: Outline["pairs"]): void {
  const [source, translation] = [sources, translated].map((side) =>
    side.find(({ kind, words }) => kind !== "frontmatter" && words > 0),
  );
  if (!source || !translation || source.kind === translation.kind) return;
  const isFree = !pairs.has(source) && ![...pairs.values()].includes(translation);
  if (isFree && lengthFit(proseLength(source.blocks), proseLength(translation.blocks)) > 0)
    pairs.set(source, translation);
}

/** The source whose headings the translation last followed. */
function findLastFollowed({ source, start, translationTrace, versions, lastBlindTo }: PageHistory): number {
  const lastChange = source.trace.editsAfter(start).findLast(isHeadingEdit)?.version;
  if (lastChange === undefined) return source.latest;
  for (let version = translationTrace.latest; version > lastBlindTo(start); version--) {
    const changesHeading = (edit: Edit): boolean => isHeadingEdit(edit) && (edit.before === "" || edit.after === "");
    const sees = versions.translation[version]?.sees ?? start;
    if (translationTrace.editsOf(version).some(changesHeading)) return sees >= lastChange ? source.latest : sees;
  }
  return start;
}

/** The section that the source once dropped, and that one which only the translation has matches. */
function findDropped(history: PageHistory, section: Section, translated: Section[]): Section | undefined {
  const { source, translationEdits, versions } = history;
  const created = translationEdits.editsOf(section.blocks.slice(0, 1), 0).find(({ before }) => before === "");
  const seen = created ? (versions.translation[created.version]?.sees ?? 0) : history.earliestStart;
  const isDeletion = (edit: Edit): boolean => edit.after === "" && (section.kind !== "heading" || isHeadingEdit(edit));
  const deletions = new Set(
    source.trace.editsAfter(Math.max(0, seen)).flatMap((edit) => (isDeletion(edit) ? edit.version : [])),
  );
  for (const version of [...deletions].slice(-MOST_DELETIONS_TRIED).reverse()) {
    const original = originalsAt(history, version - 1, translated).get(section);
    if (original && ![...source.olderSelves(version - 1).values()].includes(original)) return original;
  }
  return undefined;
}

const alignments = new Memo<PageHistory, Map<number, Map<Section, Section>>>();

/** Each translated section's source in an old version. */
function originalsAt(history: PageHistory, version: number, translated: Section[]): Map<Section, Section> {
  const known = alignments.get(history) ?? new Map<number, Map<Section, Section>>();
  alignments.set(history, known);
  let originals = known.get(version);
  if (!originals) {
    const { pairs } = alignSections(history.source.documentAt(version).sections, translated);
    originals = new Map(Array.from(pairs, ([original, translation]) => [translation, original]));
    known.set(version, originals);
  }
  return originals;
}

function isHeadingEdit({ before, after, changesOutline }: Edit): boolean {
  return changesOutline === true || HEADING.test(before) || HEADING.test(after);
}
