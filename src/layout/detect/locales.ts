import type { Listing } from "./list.js";

const CODE = /^([a-z]{2}|fil|ckb|kab|yue)(?:[-_](?:han[st]|latn|cyrl|arab))?(?:[-_](?:[a-z]{2}|\d{3}))?$/i;
/** Countries that sites use in place of their language. */
const COUNTRIES = new Set(["cn", "cz", "jp", "ua"]);
/** Language codes that more often name a topic: IT, identity, TypeScript, an operating system. */
const TOPICS = new Set(
  "am an as be co cs ee ga gl ha hr ia id ie io is it kv lb ml ms my no os pa pm ps rm sa sh so sw to ts".split(" "),
);
const ENGLISH_WORDS = new Set("the and of to is you with for this that are your it be from how can use".split(" "));

let languages: Intl.DisplayNames | undefined;

export function isLocaleCode(name: string): boolean {
  const language = CODE.exec(name)?.[1]?.toLowerCase();
  if (language === undefined) return false;
  languages ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return COUNTRIES.has(language) || languages.of(language) !== undefined;
}

export function isEnglish(code: string): boolean {
  return /^en($|[-_])/i.test(code);
}

/** Any two folders can both have one of these. */
export function isIndexPage(path: string): boolean {
  return /^(_?index|readme)\.[^/]*$/i.test(path);
}

/**
 * Whether pages that lie among the English ones are a translation. `mirrored` are those with an English page of the
 * same name. Where the names leave doubt, the text decides.
 */
export async function isTranslation(
  code: string,
  pages: { mirrored: string[]; total: number; isDoubtful: boolean },
  listing: Listing,
): Promise<boolean> {
  const { mirrored, total, isDoubtful } = pages;
  if (mirrored.length === 0) return false;
  if (mirrored.length * 2 >= total && !isDoubtful && !TOPICS.has(code.toLowerCase())) return true;
  const samples = await Promise.all(mirrored.slice(0, 8).map((path) => listing.textOf(path)));
  return samples.filter(isForeign).length * 3 >= samples.length;
}

function isForeign(page: string): boolean {
  const prose = page
    .split(/^ *(?:```|~~~).*$/m)
    .filter((_, index) => index % 2 === 0)
    .join("\n")
    .replace(/^(?:[\w-]+:|import |[#|<]).*$/gm, (line) => line.replace(/[ -~]/g, ""));
  if ((prose.match(/[^\P{L}\p{Script=Latin}]/gu)?.length ?? 0) >= 2) return true;
  const words = prose.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.length >= 3 && words.filter((word) => ENGLISH_WORDS.has(word)).length < words.length * 0.06;
}
