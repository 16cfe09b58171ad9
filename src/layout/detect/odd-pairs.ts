import { groupBy } from "../../support/group-by.js";
import type { Listing } from "./list.js";
import { nameOf, parentOf, stemOf, type Pages } from "./pages.js";
import type { Layout, Match } from "./types.js";

const DATED = /^(\d{4}-\d\d-\d\d)-(.+)$/;
/** What a translation carries over as it is: addresses and versions. */
const LITERAL = /https?:\/\/[^\s)>"\]]+|\d+\.\d+\.\d+/g;

/** Posts whose translation has another date or another slug, where only one post can be meant. */
export async function findOddPairs(layout: Layout, pages: Pages, listing: Listing): Promise<Match[]> {
  const strays = layout.locales.flatMap((code) =>
    (layout.strays.get(code) ?? []).filter((path) => DATED.test(nameOf(path))).map((path) => ({ code, path })),
  );
  if (strays.length === 0) return [];
  const posts = pages.matching(layout.source).filter(({ key }) => DATED.test(nameOf(key)));
  const taken = new Set(layout.matches.map(({ code, source }) => `${code} ${source}`));
  const pairs: Match[] = [];
  for (const part of [2, 1]) {
    const gistOf = (key: string): string => parentOf(key) + DATED.exec(nameOf(key))?.[part];
    const sources = groupBy(posts, ({ key }) => gistOf(key));
    const keyOf = ({ code, path }: (typeof strays)[number]): string => {
      const [start = "", end = ""] = layout.translation.replaceAll("{locale}", code).split("{path}");
      return stemOf(path).slice(start.length, stemOf(path).length - end.length);
    };
    const left = strays.filter(({ path }) => !pairs.some(({ translation }) => translation === path));
    for (const [stray, ...rivals] of groupBy(left, (each) => `${each.code} ${gistOf(keyOf(each))}`).values()) {
      if (!stray || rivals.length > 0) continue;
      const free = (sources.get(gistOf(keyOf(stray))) ?? []).filter(({ path }) => !taken.has(`${stray.code} ${path}`));
      const source = free.length === 1 ? free[0]?.path : undefined;
      // A locale may have news of its own on the same day.
      if (source === undefined || (part === 1 && !(await sharesLiterals(source, stray.path, listing)))) continue;
      taken.add(`${stray.code} ${source}`);
      pairs.push({ code: stray.code, source, translation: stray.path });
    }
  }
  return pairs;
}

async function sharesLiterals(source: string, translation: string, listing: Listing): Promise<boolean> {
  const [theirs, ours] = await Promise.all([listing.textOf(source), listing.textOf(translation)]);
  const literals = [...new Set(theirs.match(LITERAL))];
  if (literals.length === 0)
    return ours.search(LITERAL) === -1 && theirs.split(/\n\s*\n/).length === ours.split(/\n\s*\n/).length;
  return 2 * literals.filter((literal) => ours.includes(literal)).length >= literals.length;
}
