import { sourceName } from "../text/source-name.js";
import { languageJudge } from "./content/languages.js";
import { quoted } from "./page/ranges.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const judges = new Map<string, ReturnType<typeof languageJudge>>();

/** One finding for a page, from the first such block to the last. */
function check({ locale, pairs, sourceLocale }: RuleContext): Problem[] {
  const judge = judges.get(locale) ?? languageJudge(locale);
  judges.set(locale, judge);
  const found = pairs.flatMap(({ source, translation }) =>
    translation.flatMap((block) => {
      // A row of links may name each language in itself.
      const isProse = block.words > 3 && block.words > 3 * block.links.length;
      const language = isProse ? judge(block.prose, source[0]?.prose ?? "") : undefined;
      return language === undefined ? [] : { block, language };
    }),
  );
  const [first, last] = [found[0], found.at(-1)];
  if (!first || !last) return [];
  const subject = found.length > 1 ? `${found.length} passages are` : "This text is";
  const message = `${subject} in ${first.language}, and not in the language of ${locale}: ${quoted(first.block.written ?? first.block.text)} Translate the ${sourceName(sourceLocale)} instead.`;
  return [{ start: first.block.start, end: Math.max(first.block.end, last.block.end), message }];
}

const source = "Save the file before you close the window.\n";

export const wrongLanguage: Rule = {
  name: "wrong-language",
  severity: "warning",
  summary:
    "Text in another script than the locale's, or in a neighbouring language such as Traditional Chinese for Simplified.",
  check,
  failing: [
    { about: "A Korean page holds Russian.", source, translation: "Сохраните файл, прежде чем закрыть окно.\n" },
    {
      about: "A Portuguese page holds Spanish.",
      locale: "pt",
      source,
      translation: "Guarda el archivo y los ajustes cuando cierres las ventanas.\n",
    },
  ],
  passing: [
    {
      about: "A folder may be named after a country.",
      locale: "kr",
      source,
      translation: "창을 닫기 전에 파일을 먼저 저장해야 합니다.\n",
    },
  ],
};
