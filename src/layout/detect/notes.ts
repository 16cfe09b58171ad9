import { syntaxOf } from "../../document/formats.js";
import { hasLocaleIn, isEnglish } from "./locales.js";
import type { Listing } from "./list.js";
import { isPage, SAMPLES } from "./pages.js";
import { guessLanguage } from "../../text/identify.js";
import type { Layout } from "./types.js";

const MOST_NAMED = 3;
const MOST_READ = 40;

/** What was detected, how much it covers, and what it does not. */
export async function describeLayouts(
  chosen: Layout[],
  locales: string[],
  extras: string[],
  listing: Listing,
): Promise<string[]> {
  const [first] = chosen;
  const covered = new Set([
    ...extras,
    ...chosen.flatMap(({ matches }) => matches.map(({ translation }) => translation)),
  ]);
  const isOneSite = first?.site && chosen.every(({ site }) => site?.kind === first.site?.kind);
  const style = /\{locale\}.*\//.test(first?.translation ?? "") ? "folders" : "suffixes";
  const patterns = [...new Set(chosen.map(({ translation }) => translation))];
  const source = first && !isEnglish(first.sourceLocale) ? ` from ${first.sourceLocale}` : "";
  const notes = [
    `Detected ${isOneSite ? first.site?.kind : `locale ${style}`}: ${listOf(patterns, 6)}, in ${locales.join(", ")}. That covers ${covered.size} ${covered.size === 1 ? "page" : "pages"} translated${source}.`,
  ];
  const rejected = [...new Set(chosen.flatMap((layout) => layout.rejected))].filter((code) => !locales.includes(code));
  if (rejected.length > 0)
    notes.push(
      `Not taken as locales, since their pages translate none of the source's: ${rejected.sort().join(", ")}.`,
    );
  const known = new Set([
    ...covered,
    ...chosen.flatMap(({ matches, strays, locales: own }) => [
      ...matches.map(({ source: path }) => path),
      ...own.flatMap((code) => strays.get(code) ?? []),
    ]),
  ]);
  const missed = await findLookAlikes(listing, known, first?.sourceLocale);
  if (missed.length > 0)
    notes.push(
      `Left out, though they look translated: ${listOf(missed, MOST_NAMED)}. \`transdrift init\` writes a config to add them to.`,
    );
  const others = findOtherFormats(chosen, listing);
  if (others.length > 0) notes.push(`Code samples, dictionaries and data files are left out: ${listOf(others, 1)}.`);
  return notes;
}

/** Pages with a locale in their path, of which some are in another language than the source. */
export async function findLookAlikes(
  listing: Listing,
  known: Set<string> = new Set(),
  sourceLocale = "en",
): Promise<string[]> {
  const marked = listing.paths.filter(
    (path) => !known.has(path) && isPage(path) && !SAMPLES.test(path) && hasLocaleIn(path, sourceLocale),
  );
  const step = Math.ceil(marked.length / MOST_READ);
  const found: string[] = [];
  for (const path of marked.filter((_, index) => index % step === 0)) {
    const language = guessLanguage(await listing.textOf(path));
    if (language !== undefined && language !== "other" && !sourceLocale.startsWith(language)) found.push(path);
  }
  return found;
}

/** Files of other formats in a locale's folder, which have a twin in the source's. */
function findOtherFormats(layouts: Layout[], { paths }: Listing): string[] {
  const others = new Set(paths.filter((path) => !isPage(path) && syntaxOf(path)));
  return layouts.flatMap(({ source, translation, locales }) =>
    locales.flatMap((code) => {
      const [folder = "", rest] = translation.replaceAll("{locale}", code).split("{path}");
      if (rest !== "" || !source.endsWith("{path}")) return [];
      return [...others].filter(
        (path) => path.startsWith(folder) && others.has(source.replace("{path}", () => path.slice(folder.length))),
      );
    }),
  );
}

export function listOf(names: string[], most: number): string {
  return names.slice(0, most).join(", ") + (names.length > most ? " and more" : "");
}
