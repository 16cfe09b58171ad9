import { differenceOf } from "../text/difference.js";
import type { ComparedPair, ComparedSection, Comparison } from "../compare/types.js";
import type { Block, Section } from "../document/types.js";
import { wordsOf } from "../text/words.js";

/** The translated blocks of a pair that stand for no source block for certain. */
function looseBlocks({ source, translation, baseline }: ComparedPair): Block[] {
  if (source.length === 0) return translation;
  // Nobody has translated a new block yet, so what stands beside it is a copy of it, or something older.
  if (baseline?.length !== 0) return [];
  return translation.filter((own) => !source.some((block) => isCopy(own, block)));
}

/** Whether one of these unpaired source blocks may have its translation in the section already. */
export function hasLookAlike({ pairs }: ComparedSection, run: ComparedPair[]): boolean {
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

/** Whether a missing section may have its translation already. `near` are the unpaired sections at its place. */
export function hasSectionAlike({ sections }: Comparison, missing: Section, near: Section[]): boolean {
  if (sections.some((section) => gavePassageTo(section, missing))) return true;
  return sections.some(({ state, translation: own, formerSource }) => {
    if (state !== "extra" || !own?.blocks.length || own.kind !== missing.kind) return false;
    // A page has one title and one introduction, however they were rewritten.
    if (own.depth === missing.depth && own.depth <= 1) return true;
    if (!formerSource) return own.depth === missing.depth && near.includes(own);
    return formerSource.title === missing.title || sharesMostWords(textOf(formerSource), textOf(missing));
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
