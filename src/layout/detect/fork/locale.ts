import { languageOf, languageTagOf, partsOf } from "../../../text/locales.js";
import type { Listing } from "../list.js";
import { isLocaleName } from "../locales.js";
import { SAMPLES } from "../pages.js";

const CONFIG = /(?:config|^book|^conf|^mkdocs|^hugo)(?:\/index)?\.(?:[cm]?[jt]s|json|toml|ya?ml|py)$/i;
const STATED =
  /^[ \t"']*(?:lang|language|languageCode|locale|defaultLocale|defaultContentLanguage)["']?\s*[:=]\s*["']?([\w-]+)/gm;
const MOST_CONFIGS = 20;

export interface LocaleClues {
  /** What the pages read as, if that is known. */
  language: string | undefined;
  sourceLocale: string;
  /** From `--locale`. */
  given: string[];
  /** Of the repository and its folder. */
  names: string[];
}

/** The text tells only the larger languages, and no region. So a name for the locale wins, if the text allows it. */
export async function findForkLocale(listing: Listing, clues: LocaleClues): Promise<string | undefined> {
  const { language, sourceLocale, given, names } = clues;
  const isOther = (code: string): boolean => isLocaleName(code) && languageOf(code) !== languageOf(sourceLocale);
  const stated = (await readStatedLocales(listing)).filter(isOther).map(asTeamsSayIt);
  const named = names.flatMap(codesIn).filter(isOther);
  const isKnown = language !== undefined && language !== "other";
  const fits = (code: string): boolean => !isKnown || partsOf(code).script === partsOf(language).script;
  return (
    [...given, ...stated, ...named].find((code) => languageOf(code) === language) ??
    [...given.filter(isOther), ...stated].find(fits) ??
    // A short word in a name may be anything, so it does not outweigh a language in Latin letters that was recognised.
    named.find((code) => fits(code) && (!isKnown || partsOf(language).script !== "Latn")) ??
    (isKnown ? language : undefined)
  );
}

/** A site says `fr-FR` where its team says `fr`. Portuguese and Chinese always name their variant. */
function asTeamsSayIt(code: string): string {
  const { language, region } = partsOf(code);
  return !/^(?:pt|zh)$/.test(language) && region === new Intl.Locale(language).maximize().region ? language : code;
}

async function readStatedLocales(listing: Listing): Promise<string[]> {
  const configs = listing.paths
    .filter((path) => CONFIG.test(path.split("/").slice(-2).join("/")) || CONFIG.test(path.replace(/.*\//, "")))
    .filter((path) => !SAMPLES.test(path))
    .sort((a, b) => a.split("/").length - b.split("/").length);
  const texts = await Promise.all(configs.slice(0, MOST_CONFIGS).map((path) => listing.textOf(path)));
  return texts.flatMap((text) => Array.from(text.matchAll(STATED), ([, code]) => code ?? ""));
}

/** `pt-br.react.dev` and `docs-zh-cn` each hold one. Those with a region come first. */
function codesIn(name: string): string[] {
  const words = name.split(/[._-]/);
  const pairs = words.slice(1).map((word, index) => `${words[index]}-${word}`);
  return [...pairs, ...words.filter((word) => word.length !== 3)].flatMap((code) => languageTagOf(code) ?? []);
}
