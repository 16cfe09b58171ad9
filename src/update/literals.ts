import { differenceOf } from "../text/difference.js";
import { linkKey } from "../document/link-key.js";
import type { ComparedPair } from "../compare/types.js";
import type { Block, Literal, TextEdit } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import { retarget } from "./lines.js";
import type { UpdateContext } from "./types.js";

/** A link target or inline code that the source replaced one for one. */
export function carryLiterals(
  { translation, localizeLink }: UpdateContext,
  { source, baseline = [], translation: blocks }: ComparedPair,
): TextEdit[] {
  const proseOf = (each: Block[]): string => each.map(({ prose }) => prose).join();
  const isSameProse = proseOf(baseline) === proseOf(source);
  const edits = new Map<number, TextEdit>();
  const carry = (
    side: "links" | "inlineCode",
    isOld: (own: string, old: string) => boolean,
    rewrite: (value: string) => string,
  ): void => {
    const valuesOf = (each: Block[]): string[] => each.flatMap((block) => block[side].map(({ value }) => value));
    const { added, removed } = differenceOf(valuesOf(baseline), valuesOf(source));
    const inOrder = (values: string[], all: Block[]): string[] =>
      values.toSorted((a, b) => valuesOf(all).indexOf(a) - valuesOf(all).indexOf(b));
    const [olds, news] = [inOrder(removed, baseline), inOrder(added, source)];
    const successorOf = (old: string, index: number): string | undefined => {
      const label = labelOf(baseline, old);
      const namesakes = news.filter((value) => label.length > 0 && labelOf(source, value).join() === label.join());
      if (namesakes.length === 1) return namesakes[0];
      const next = olds.length === news.length ? news[index] : undefined;
      // A link with a wholly new label leads to something else than the translated label names.
      const isRelated =
        isSameProse || label.length === 0 || labelOf(source, next ?? "").some((word) => label.includes(word));
      return isRelated ? next : undefined;
    };
    const own = blocks.flatMap((block) => block[side]);
    olds.forEach((old, index) => {
      const same = own.filter(({ value }) => value === old || value === rewrite(old));
      const matches: Literal[] = same.length > 0 ? same : own.filter(({ value }) => isOld(value, old));
      // Where the source keeps one of two equal targets, nothing tells which.
      if (valuesOf(source).includes(old) || matches.length > olds.filter((each) => each === old).length) return;
      const next = successorOf(old, index);
      if (next === undefined) return;
      for (const edit of matches.flatMap((match) => retarget(translation, match, rewrite(next)) ?? []))
        edits.set(edit.start, edit);
    });
  };
  carry("links", (own, old) => linkKey(own) === linkKey(old), localizeLink);
  if (isSameProse)
    carry(
      "inlineCode",
      () => false,
      (value) => value,
    );
  return [...edits.values()];
}

/** The words around a link's target, which are its label or its tag. */
function labelOf(blocks: Block[], target: string): string[] {
  return blocks.flatMap(({ links, written = "", start }) =>
    links
      .filter(({ value }) => value === target)
      .flatMap((link) =>
        wordsOf(
          written
            .slice(link.start - start, link.end - start)
            .replace(target, "")
            .toLowerCase(),
        ),
      ),
  );
}
