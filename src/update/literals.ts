import { differenceOf } from "../text/difference.js";
import { linkKey } from "../document/link-key.js";
import type { ComparedPair } from "../compare/types.js";
import type { Block, TextEdit } from "../document/types.js";
import { groupBy } from "../support/group-by.js";
import { wordsOf } from "../text/words.js";
import { retarget } from "./lines.js";
import type { UpdateContext } from "./types.js";

/** The link targets and inline code that the source replaced one for one. */
export function carryLiterals(context: UpdateContext, pair: ComparedPair): TextEdit[] {
  const links = findSwaps(context, pair, "links").filter(({ keepsLabel }) => keepsLabel);
  const swaps = [...links, ...(isSameProse(pair) ? findSwaps(context, pair, "inlineCode") : [])];
  return [...new Map(swaps.flatMap(({ edits }) => edits).map((edit) => [edit.start, edit])).values()];
}

/** Whether a link stays as it is, because its new target has a label that the translation may not say. */
export function hasRelabelledLink(context: UpdateContext, pair: ComparedPair): boolean {
  return findSwaps(context, pair, "links").some(({ keepsLabel, edits }) => !keepsLabel && edits.length > 0);
}

function findSwaps(
  { translation, localizeLink }: UpdateContext,
  pair: ComparedPair,
  side: "links" | "inlineCode",
): { edits: TextEdit[]; keepsLabel: boolean }[] {
  const { source, baseline = [], translation: blocks } = pair;
  const asItIs = (value: string): string => value;
  const [rewrite, keyOf] = side === "links" ? [localizeLink, linkKey] : [asItIs, asItIs];
  const [was, now] = [labelsOf(baseline, side), labelsOf(source, side)];
  const valuesOf = (each: Block[]): string[] => each.flatMap((block) => block[side].map(({ value }) => value));
  const { added, removed } = differenceOf(valuesOf(baseline), valuesOf(source));
  const [addedCopies, removedCopies] = [groupBy(added, asItIs), groupBy(removed, asItIs)];
  const olds = [...was.keys()].flatMap((value) => removedCopies.get(value) ?? []);
  const news = [...now.keys()].flatMap((value) => addedCopies.get(value) ?? []);
  const newsByLabel = groupBy(news, (value) => now.get(value)?.join() ?? "");
  const own = blocks.flatMap((block) => block[side]);
  const [ownByValue, ownByKey] = [groupBy(own, ({ value }) => value), groupBy(own, ({ value }) => keyOf(value))];
  const isUnworded = isSameProse(pair);

  return olds.flatMap((old, index) => {
    const same = [...new Set([old, rewrite(old)])].flatMap((value) => ownByValue.get(value) ?? []);
    const matches = same.length > 0 ? same : (ownByKey.get(keyOf(old)) ?? []);
    // Where the source keeps one of two equal targets, nothing tells which.
    if (now.has(old) || matches.length > (removedCopies.get(old)?.length ?? 0)) return [];
    const label = was.get(old) ?? [];
    const namesakes = label.length > 0 ? newsByLabel.get(label.join()) : undefined;
    const next = namesakes?.length === 1 ? namesakes[0] : olds.length === news.length ? news[index] : undefined;
    if (next === undefined) return [];
    const newLabel = new Set(now.get(next));
    return {
      edits: matches.flatMap((match) => retarget(translation, match, rewrite(next)) ?? []),
      keepsLabel: isUnworded || label.every((word) => newLabel.has(word)),
    };
  });
}

function isSameProse({ source, baseline = [] }: ComparedPair): boolean {
  const proseOf = (blocks: Block[]): string => blocks.map(({ prose }) => prose).join();
  return proseOf(baseline) === proseOf(source);
}

/** Each value in its order, with the words around it, which are a link's label or its tag. */
function labelsOf(blocks: Block[], side: "links" | "inlineCode"): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const { [side]: literals, written = "", start } of blocks) {
    for (const literal of literals) {
      const around = written.slice(literal.start - start, literal.end - start).replace(literal.value, "");
      const label = labels.get(literal.value) ?? [];
      label.push(...wordsOf(around.toLowerCase()));
      labels.set(literal.value, label);
    }
  }
  return labels;
}
