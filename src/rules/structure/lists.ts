import type { Nodes } from "mdast";
import { rangeOf } from "../../document/parse.js";
import type { Block, Document, Section } from "../../document/types.js";
import { placeOf, settledSections } from "../page/settled.js";
import { sourceLanguage, sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** An item as readers see it. */
interface Item {
  depth: number;
  number?: number;
}

/** Lists with the source's items, nested or numbered in another way. One finding for each section. */
export function findChangedLists(context: RuleContext): Problem[] {
  const { source, translation, sourceEverHad } = context;
  const leadsOf = ({ blocks }: Section): Block[] => blocks.filter(({ opensItem }) => opensItem);
  let items: Map<number, Item>[] | undefined;
  return settledSections(context).flatMap((section): Problem | [] => {
    const [theirs, ours] = [leadsOf(section.source), leadsOf(section.translation)];
    if (theirs.length < 2 || theirs.length !== ours.length) return [];
    const isPlain = ({ opensItem, start, line }: Block, { lineStarts }: Document): boolean =>
      opensItem === "bulleted" && start - (lineStarts[line - 1] ?? 0) === 2;
    if (theirs.every((block) => isPlain(block, source)) && ours.every((block) => isPlain(block, translation)))
      return [];
    items ??= [itemsOf(source), itemsOf(translation)];
    for (const [index, original] of theirs.entries()) {
      const own = ours[index];
      const [expected, found] = [items[0]?.get(original.start), own && items[1]?.get(own.start)];
      const message = expected && found && describe(expected, found, context.sourceLocale);
      if (!own || !message) continue;
      const margin = translation.text.slice(translation.lineStarts[own.line - 1], own.start);
      const older = `\n${margin}${(original.written ?? "").slice(0, 20)}`;
      return !source.text.includes(older) && sourceEverHad(older)
        ? []
        : { ...placeOf({ source: original, own }), message };
    }
    return [];
  });
}

function describe(expected: Item, found: Item, sourceLocale: string | undefined): string | undefined {
  if (expected.depth !== found.depth) {
    return `This list item is nested ${found.depth} deep, but ${expected.depth} deep in ${sourceLanguage(sourceLocale)}. Indent it as the ${sourceName(sourceLocale)} does.`;
  }
  if (expected.number === undefined || found.number === undefined || expected.number === found.number) return undefined;
  // A source that numbers every step 1 is the one at fault.
  if (expected.number === 1 && found.number > 1) return undefined;
  return `Readers see this item as number ${found.number}, but it is number ${expected.number} in ${sourceLanguage(sourceLocale)}. Check its number, and indent what stands between the items.`;
}

/** By the offset of each item's first block. */
function itemsOf({ tree }: Document): Map<number, Item> {
  const items = new Map<number, Item>();
  const visit = (node: Nodes, depth: number): void => {
    if (node.type === "paragraph" || node.type === "table" || !("children" in node)) return;
    node.children.forEach((child, index) => {
      const lead = child.type === "listItem" ? child.children[0] : undefined;
      const number = node.type === "list" && node.ordered ? (node.start ?? 1) + index : undefined;
      if (lead) items.set(rangeOf(lead).start, { depth: depth + 1, number });
      visit(child, depth + Number(child.type === "listItem"));
    });
  };
  if (tree) visit(tree, 0);
  return items;
}
