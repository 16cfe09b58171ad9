import type { Document } from "../document/types.js";
import { guessLanguage } from "../text/identify.js";
import { languageOf } from "../text/locales.js";
import { wordsOf } from "../text/words.js";
import { englishWeight } from "../untranslated/function-words.js";

const MOST_PARAGRAPHS = 2;
/** Other languages in Latin letters share a word or two with English, such as "for" or "to". */
const LEAST_ENGLISH_WEIGHT = 2.5;

/**
 * Whether a page's whole body is a short notice in the source's language, such as "Help us to translate this page".
 * The source never had those words, so the search for text that was copied from it does not find them.
 */
export function isPlaceholder(
  { sections }: Document,
  { locale, sourceLocale }: { locale: string; sourceLocale: string },
  sourceHad: (text: string) => boolean,
): boolean {
  const language = languageOf(sourceLocale);
  const body = sections.flatMap(({ blocks }) =>
    blocks.filter(({ kind, words, code }) => kind !== "field" && kind !== "heading" && (words > 0 || code)),
  );
  if (body.length > MOST_PARAGRAPHS || body.some(({ kind }) => kind !== "paragraph")) return false;
  const prose = body.map((block) => block.prose).join(" ");
  if (languageOf(locale) === language || guessLanguage(prose) !== language) return false;
  if (body.some((block) => guessLanguage(block.prose) === languageOf(locale))) return false;
  return (language !== "en" || isPlainEnglish(prose)) && !body.some(({ written = "" }) => sourceHad(written));
}

function isPlainEnglish(prose: string): boolean {
  const weights = wordsOf(prose.toLowerCase()).map(englishWeight);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.includes(1) && total >= LEAST_ENGLISH_WEIGHT && !/[^\P{L}\p{ASCII}]/u.test(prose);
}
