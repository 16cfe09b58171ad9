import type { BlockPair } from "../../document/block-pair.js";
import type { Block, Section } from "../../document/types.js";
import { groupBy } from "../../support/group-by.js";
import { lengthFit, profileOf, WEIGHT, type Profile } from "./clues.js";
import { pairUp } from "./pair-up.js";

/** `features.2.title` is in the item `features.2` of the list `features`. */
const IN_LIST = /^(.+?)\.\d+(?=\.|$)/;
/** Any two items of a list may be partners, and those with the same number a little more so. */
const FIT = { any: 4, sameNumber: 0.5 };

/** An item's name, and its fields. */
type Item = [string, Block[]];

/** Pairs front matter by its keys. An item of a list is known by what it holds, since its number may differ. */
export function alignFields(source: Section, translation: Section): BlockPair[] {
  const ownLists = listsOf(translation);
  const ownNames = new Map([...listsOf(source)].flatMap(([list, items]) => pairItems(items, ownLists.get(list) ?? [])));
  const unpaired = groupBy(translation.blocks, ({ key }) => key);
  const pairs = source.blocks.map((block): BlockPair => {
    const own = unpaired.get(block.key?.replace(IN_LIST, (name) => ownNames.get(name) ?? "\n"))?.shift();
    return { source: [block], translation: own ? [own] : [] };
  });
  return [...pairs, ...[...unpaired.values()].flat().map((own) => ({ source: [], translation: [own] }))];
}

function listsOf({ blocks }: Section): Map<string, Item[]> {
  const items = groupBy(blocks, ({ key = "" }) => IN_LIST.exec(key)?.[0] ?? "");
  items.delete("");
  return groupBy(items, ([name]) => name.slice(0, name.lastIndexOf(".")));
}

/** The name of each source item, with that of its translation. */
function pairItems(items: Item[], ownItems: Item[]): [string, string][] {
  const [left = [], right = []] = [items, ownItems].map((side) => side.map(profileOfItem));
  const { partners } = pairUp(
    left.map(({ clues }) => clues),
    right.map(({ clues }) => clues),
    (l, r) => FIT.any + (l === r ? FIT.sameNumber : 0) + lengthFit(left[l]?.length ?? 0, right[r]?.length ?? 0),
  );
  const names = new Map(Array.from(partners, ([l, r]) => [items[l]?.[0] ?? "", ownItems[r]?.[0] ?? ""]));
  // An item that changed places with its neighbour has nothing else left to be.
  const taken = new Set(names.values());
  const free = ownItems.filter(([name]) => !taken.has(name));
  return items.flatMap(([name]): [string, string][] => {
    const own = names.get(name) ?? free.shift()?.[0];
    return own === undefined ? [] : [[name, own]];
  });
}

/** Keys hold the item's number, so they are no clue. A value that is not translated, such as a link, is one. */
function profileOfItem([name, fields]: Item): Profile {
  const profile = profileOf(fields.map((field) => ({ ...field, key: undefined })));
  for (const { prose, text } of fields)
    if (prose === "") profile.clues.set(`=${text.slice(name.length)}`, WEIGHT.literal);
  return profile;
}
