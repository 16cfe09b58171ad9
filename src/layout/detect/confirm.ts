import { groupBy } from "../../support/group-by.js";
import { languageOf } from "../../text/locales.js";
import { remembered } from "../../support/memo.js";
import { spreadOver } from "./fork/languages.js";
import type { Listing } from "./list.js";
import { isEnglish, isPlainCode } from "./locales.js";
import { isIndexPage } from "./pages.js";
import { siteOf } from "./sites.js";
import { guessLanguage, withoutSharedLines } from "../../text/identify.js";
import type { Layout, Match, Reading, Site } from "./types.js";

const MOST_SAMPLES = 6;
/** Among this many locales, a folder with all of their pages is one more, whatever its text looks like. */
const LEAST_COMPANY = 3;

/** Given a source, the lines that the page shares with it are left out: they are not translated yet. */
type LanguageOfPage = (path: string, source?: string) => Promise<string | undefined>;

/**
 * Weighs rival readings. Those that explain the most pages go first, and take the files that the text bears out, so
 * that no other reading can use those as a source or as a translation.
 */
export async function confirmReadings(
  readings: Reading[],
  listing: Listing,
  sites: Site[],
  settled: Layout[] = [],
): Promise<Layout[]> {
  const languageOfPage = languageReader(listing);
  const [translations, sources, strays] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const layouts: Layout[] = [];
  const take = (layout: Layout): void => {
    layouts.push(layout);
    for (const { source, translation } of layout.matches) {
      sources.add(source);
      translations.add(translation);
    }
    for (const code of layout.locales) for (const path of layout.strays.get(code) ?? []) strays.add(path);
  };
  settled.forEach(take);
  const weightOf = ({ matches, doubt }: Reading): number => (doubt ? 0 : matches.length);
  for (const reading of readings.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const isFree = ({ source, translation }: Match): boolean =>
      !translations.has(translation) && !sources.has(translation) && !translations.has(source) && !strays.has(source);
    const layout = await confirm({ ...reading, matches: reading.matches.filter(isFree) }, languageOfPage, sites);
    if (layout) take(layout);
  }
  return layouts;
}

async function confirm(reading: Reading, languageOfPage: LanguageOfPage, sites: Site[]): Promise<Layout | undefined> {
  const { matches, sourceCode, isTelling, strays } = reading;
  const site = siteOf(sites, matches[0]?.source ?? "");
  if (matches.length === 0) return undefined;
  const shown = await commonLanguage([...new Set(matches.map(({ source }) => source))], languageOfPage);
  const sourceLocale = sourceCode ?? site?.sourceLocale ?? shown ?? "en";
  const byCode = groupBy(matches, ({ code }) => code);
  const isMirror = (code: string): boolean => {
    const own = byCode.get(code) ?? [];
    const isOnlyIndex = reading.translation.includes("{locale}/") && own.every(({ source }) => isIndexPage(source));
    return own.length >= (strays.get(code)?.length ?? 0) && !isOnlyIndex;
  };
  const locales: string[] = [];
  for (const [code, own] of byCode) {
    // Beside a folder that is named for the source's language, any code is a locale's.
    const isClear =
      isTelling && (sourceCode === undefined ? isPlainCode(code) && isMirror(code) : /^[a-z]{2}(?:$|[-_])/i.test(code));
    const isSource =
      sourceCode === undefined &&
      languageOf(code) === languageOf(sourceLocale) &&
      (isEnglish(code) || !/[-_]/.test(code));
    if (!isSource && (isClear || (await differs(own, languageOfPage)))) locales.push(code);
  }
  const isInCompany = (code: string): boolean => {
    const isFull = (byCode.get(code)?.length ?? 0) >= LEAST_COMPANY;
    // A folder of three letters that mirrors another is a locale as soon as one other is. A creole reads much like its source.
    return isPlainCode(code)
      ? confirmed >= LEAST_COMPANY
      : isFull && confirmed >= (code.length === 3 ? 1 : LEAST_COMPANY);
  };
  const confirmed = locales.length;
  const doubtful = isTelling || reading.translation.includes("{locale}/") ? [...byCode.keys()] : [];
  locales.push(
    ...doubtful.filter((code) => !locales.includes(code) && !isEnglish(code) && isMirror(code) && isInCompany(code)),
  );
  const english = [...byCode.keys()].find(
    (code) => isEnglish(code) && isEnglish(sourceLocale) && sourceCode === undefined,
  );
  const doubt =
    reading.doubt ??
    (english !== undefined &&
    isTelling &&
    byCode.size === 1 &&
    reading.translation.includes("{locale}/") &&
    isMirror(english)
      ? `${reading.translation.replace("{locale}", english)} and ${reading.source} hold the same pages, so either could be the source.`
      : undefined);
  if (locales.length === 0 && doubt === reading.doubt) return undefined;
  const rejected = isTelling
    ? [...new Set([...byCode.keys(), ...strays.keys()])].filter((code) => !locales.includes(code) && !isEnglish(code))
    : [];
  return {
    ...reading,
    matches: matches.filter(({ code }) => locales.includes(code)),
    locales,
    sourceLocale,
    rejected,
    site,
    doubt,
  };
}

/** Every locale is set beside the same few sources, so each page is read once. */
function languageReader(listing: Listing): LanguageOfPage {
  const textOf = remembered((path: string) => listing.textOf(path));
  return remembered(async (path: string, source?: string) => {
    const text = await textOf(path);
    return guessLanguage(source === undefined ? text : withoutSharedLines(text, await textOf(source)));
  });
}

/** Whether a fair share of the pages are in another language than their sources. */
async function differs(matches: Match[], languageOfPage: LanguageOfPage): Promise<boolean> {
  const samples = spreadOver(matches, MOST_SAMPLES);
  let count = 0;
  for (const { code, source, translation } of samples) {
    const [theirs = "en", ours] = await Promise.all([languageOfPage(source), languageOfPage(translation, source)]);
    if (ours !== undefined && ours !== theirs && (ours !== "en" || isEnglish(code))) count++;
    if (3 * count >= samples.length) return true;
  }
  return false;
}

async function commonLanguage(paths: string[], languageOfPage: LanguageOfPage): Promise<string | undefined> {
  const guesses = (await Promise.all(spreadOver(paths, MOST_SAMPLES).map((path) => languageOfPage(path)))).filter(
    (guess) => guess !== undefined && guess !== "other",
  );
  const [commonest] = [...groupBy(guesses, (guess) => guess ?? "")].sort(
    ([a, first], [b, second]) => second.length - first.length || Number(b === "en") - Number(a === "en"),
  );
  return commonest?.[0];
}
