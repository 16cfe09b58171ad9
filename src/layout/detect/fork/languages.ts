import { groupBy } from "../../../support/group-by.js";
import type { Listing } from "../list.js";
import { guessLanguage } from "../../../text/identify.js";

/** Some of the items, from all over the list. */
export function spreadOver<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, index) => index % step === 0);
}

/** The languages of those pages that have enough text to tell. */
export async function readLanguages(listing: Listing, paths: string[]): Promise<string[]> {
  const texts = await Promise.all(paths.map((path) => listing.textOf(path)));
  return texts.flatMap((text) => guessLanguage(text) ?? []);
}

/** A language that has a name beats `other`, which short pages of any language can be. */
export function commonestOf(languages: string[]): string | undefined {
  const weightOf = ([language, all]: [string, string[]]): number => all.length / (language === "other" ? 3 : 1);
  return [...groupBy(languages, String)].sort((a, b) => weightOf(b) - weightOf(a))[0]?.[0];
}
