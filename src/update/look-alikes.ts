import { differenceOf } from "../text/difference.js";
import type { ComparedPair, ComparedSection } from "../compare/types.js";
import type { Block, Section } from "../document/types.js";
import { isSaidNearby } from "../compare/judge/coverage.js";
import { paceOf } from "../compare/judge/sentence-gaps.js";
import { proseLength } from "../document/block-pair.js";
import { linkKey } from "../document/link-key.js";
import type { Reading } from "../lexicon/reading.js";
import { splitSentences } from "../text/sentences.js";
import { wordsOf } from "../text/words.js";
import type { UpdateContext } from "./types.js";

/** In letters. Translations of one text differ in length by less. */
const LEAST_SPARE = 50;

/** The translated blocks of a pair that stand for no source block for certain. */
function looseBlocks({ source, translation, baseline }: ComparedPair): Block[] {
  if (source.length === 0) return translation;
  // Nobody has translated a new block yet, so what stands beside it is a copy of it, or something older.
  if (baseline?.length !== 0) return [];
  return translation.filter((own) => !source.some((block) => isCopy(own, block)));
}

/** Whether one of these unpaired source blocks may have its translation in the section already. */
export function hasLookAlike({ reading }: UpdateContext, { pairs }: ComparedSection, run: ComparedPair[]): boolean {
  if (run.some((pair) => isSaidAlready(pair, pairs, reading))) return true;
  const isFirm = (pair: ComparedPair): boolean => pair.translation.length > looseBlocks(pair).length;
  const [first, last] = [run[0], run.at(-1)].map((pair) => pairs.findIndex((each) => each === pair));
  const from = pairs.findLastIndex((pair, index) => index < (first ?? 0) && isFirm(pair));
  const to = pairs.findIndex((pair, index) => index > (last ?? 0) && isFirm(pair));
  const [near, all] = [pairs.slice(from + 1, to === -1 ? undefined : to), pairs].map((some) =>
    some.flatMap(looseBlocks),
  );
  return run.some(({ source, baseline }) =>
    source.some((block) => {
      // Any paragraph is like any other, so a new one counts only those beside it.
      const isNewProse = block.kind === "paragraph" && !baseline?.length;
      return (isNewProse ? near : all)?.some((own) => own.kind === block.kind && own.key === block.key);
    }),
  );
}

/** Whether the translation of other paragraphs says some of a paragraph that has none of its own. */
function isSaidAlready(pair: ComparedPair, pairs: ComparedPair[], reading: Reading): boolean {
  const [block] = pair.source;
  if (block?.kind !== "paragraph") return false;
  // A sentence may run on across code, so only text counts as a neighbour.
  const texts = pairs.filter((each) => each === pair || each.translation.some(({ words }) => words > 0));
  const at = texts.indexOf(pair);
  const near = [texts[at - 1] ?? [], texts[at + 1] ?? []].flat();
  // A free translation shares few words with its source, but it takes up the room.
  const others = pairs.filter((each) => each !== pair && !near.includes(each));
  const spare = near.reduce((sum, each) => sum + spareOf(each, paceOf(others)), 0);
  if (spare >= Math.max(LEAST_SPARE, proseLength([block]) / 2)) return true;
  const literalsOf = (blocks: Block[]): string[] =>
    blocks.flatMap(({ inlineCode, links }) => [
      ...inlineCode.map(({ value }) => value),
      ...links.map(({ value }) => linkKey(value)),
    ]);
  const unexplained = near.flatMap(
    ({ source, baseline = [], translation }) =>
      differenceOf(literalsOf([...source, ...baseline]), literalsOf(translation)).added,
  );
  const literals = literalsOf([block]);
  if (literals.length > 0 && literals.every((each) => unexplained.some((own) => own.includes(each)))) return true;

  const sentencesOf = (blocks: Block[]): string[] =>
    blocks.flatMap(({ prose }) => splitSentences(prose, reading.language).map((each) => each.trim()));
  const sentences = sentencesOf([block]);
  const gaveSentence = ({ source, baseline }: ComparedPair): boolean =>
    baseline !== undefined &&
    differenceOf(sentencesOf(baseline), sentencesOf(source)).removed.some((old) =>
      sentences.some((each) => sharesMostWords(old, each)),
    );
  return texts.some(gaveSentence) || isSaidNearby(block, texts, reading);
}

/** By how many letters a translation is longer than its source, old or new, would make it. */
function spareOf({ source, baseline = [], translation }: ComparedPair, pace: number): number {
  if (source.length === 0) return 0;
  return proseLength(translation) - Math.max(pace, 1) * Math.max(proseLength(source), proseLength(baseline));
}

/** Whether a missing section may have its translation already. `near` are the unpaired sections at its place. */
export function hasSectionAlike({ sections, reading }: UpdateContext, missing: Section, near: Section[]): boolean {
  if (sections.some((section) => gavePassageTo(section, missing))) return true;
  // A translator may have written it with no heading, at the end of another section.
  const linksOf = (blocks: Block[]): string[] =>
    blocks.flatMap(({ links }) => links.map(({ value }) => linkKey(value)));
  const loose = new Set(linksOf(sections.flatMap(({ pairs }) => pairs.flatMap(looseBlocks))));
  const links = linksOf(missing.blocks);
  if (links.length > 0 && links.every((link) => loose.has(link))) return true;
  return sections.some(({ state, translation: own, formerSource }) => {
    if (state !== "extra" || !own?.blocks.length || own.kind !== missing.kind) return false;
    // A page has one title and one introduction, however they were rewritten.
    if (own.depth === missing.depth && own.depth <= 1) return true;
    const isInPlace = own.depth === missing.depth && near.includes(own);
    if (!formerSource) return isInPlace;
    if (formerSource.title === missing.title || sharesMostWords(textOf(formerSource), textOf(missing))) return true;
    return (
      isInPlace &&
      (sharesMostWords(formerSource.title, missing.title) ||
        reading.versionOf({ before: "", after: textOf(missing), translation: textOf(own) }) === "new")
    );
  });
}

/** Whether the section still has translated text that may speak of a block which the source dropped or replaced. */
export function hasProseBehind({ pairs, changes }: ComparedSection): boolean {
  return (
    pairs.flatMap(looseBlocks).some(({ words }) => words > 0) ||
    pairs.some(
      ({ source, translation }) =>
        translation.some(
          ({ kind, words }, at) => kind !== "heading" && words > 0 && !isCopy(translation[at], source[at]),
        ) && changes.some((change) => !change.minor && source.some(({ line }) => line === change.source?.line)),
    )
  );
}

function isCopy(own: Block | undefined, block: Block | undefined): boolean {
  if (!own || !block || own.kind !== block.kind) return false;
  return own.code ? own.text === block.text : own.prose === block.prose && own.key === block.key;
}

/** Whether the source moved a passage from this section into a missing one, while its translation is still here. */
function gavePassageTo({ pairs, changes }: ComparedSection, missing: Section): boolean {
  if (!pairs.some((pair) => looseBlocks(pair).some(({ words }) => words > 0))) return false;
  const passages = missing.blocks.filter(({ kind }) => kind === "paragraph");
  return changes.some(
    ({ before, after }) => before && after === "" && passages.some(({ text }) => sharesMostWords(before, text)),
  );
}

function textOf({ blocks }: Section): string {
  return blocks.map(({ text }) => text).join("\n");
}

function sharesMostWords(...texts: [string, string]): boolean {
  const [one = [], other = []] = texts.map(wordsOf);
  const { added, removed } = differenceOf(one, other);
  return 2 * (added.length + removed.length) < one.length + other.length;
}
