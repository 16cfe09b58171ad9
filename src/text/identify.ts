import { LANGUAGES } from "./languages/all.js";

/** Tried in turn: Japanese and Korean have Han characters too. */
const SCRIPTS = Object.entries({
  ja: "Hiragana",
  ko: "Hangul",
  zh: "Han",
  ru: "Cyrillic",
  el: "Greek",
  ar: "Arabic",
  he: "Hebrew",
  hi: "Devanagari",
  bn: "Bengali",
  th: "Thai",
}).map(([language, script]) => ({ language, letters: new RegExp(`\\p{sc=${script}}`, "gu") }));
/** Letters that tell a language from the largest in its script. */
const VARIANTS: Record<string, [string, RegExp]> = { ru: ["uk", /[іїє]/], ar: ["fa", /[پچژگ]/] };
const COMMON_WORDS = LANGUAGES.flatMap(({ code, common }) =>
  common ? { language: code, words: new Set(common) } : [],
);
const LEAST_PLAIN_WORDS = 40;
const LEAST_COMMON = 0.06;
/** A letter of another script says more than a Latin one, which also spells every name and term. */
const LEAST_OTHER_SCRIPT = 0.15;

/** The language of a page, roughly. It is `other` for one that is not listed, and undefined with too little text. */
export function guessLanguage(page: string): string | undefined {
  const prose = page
    .split(/^ *(?:```|~~~).*$/m)
    .filter((_, index) => index % 2 === 0)
    .join("\n")
    .replace(/`[^`\n]*`|\]\([^()\s]*\)|https?:\S+|<!--[^<]*?-->|<[^<>]*>|^import .*|^[\w-]+:/gm, " ");
  const letters = prose.match(/\p{L}/gu)?.length ?? 0;
  const others = prose.match(/[^\P{L}\p{sc=Latin}]/gu)?.length ?? 0;
  if (others >= 2 && others >= LEAST_OTHER_SCRIPT * letters) {
    const language =
      SCRIPTS.find((script) => 5 * (prose.match(script.letters)?.length ?? 0) >= others)?.language ?? "other";
    const [variant, signs] = VARIANTS[language] ?? [];
    return variant && signs?.test(prose) ? variant : language;
  }
  const words = prose.toLowerCase().match(/\p{L}+/gu) ?? [];
  if (words.length < 3) return undefined;
  const [best] = COMMON_WORDS.map(({ language, words: common }) => ({
    language,
    count: words.filter((word) => common.has(word)).length,
  })).sort((a, b) => b.count - a.count);
  if (best && best.count >= LEAST_COMMON * words.length) return best.language;
  // A list of commands or names has no common words either.
  const accents = prose.match(/[^\P{L}\p{ASCII}]/gu)?.length ?? 0;
  return 100 * accents > letters ||
    (words.length >= LEAST_PLAIN_WORDS && 3 * (best?.language === "en" ? best.count : 0) < LEAST_COMMON * words.length)
    ? "other"
    : undefined;
}

/** Fences and comment marks stay, so that code and comments of the page's own are still told from prose. */
export function withoutSharedLines(page: string, source: string): string {
  const shared = new Set(source.split("\n").map((line) => line.trim()));
  return page
    .split("\n")
    .filter((line) => !shared.has(line.trim()) || /^ *(?:```|~~~)|<!--|-->/.test(line))
    .join("\n");
}
