import { coveredBy } from "../document/positions.js";
import type { Range } from "../document/types.js";
import { findBadCharacters } from "./page/characters.js";
import { findMojibake, type Garbled } from "./page/mojibake.js";
import { quoted } from "./page/ranges.js";
import type { Problem, Rule, RuleContext } from "./types.js";

function check({ source, translation, sections, locale, sourceEverHad }: RuleContext): Problem[] {
  const { text } = translation;
  const garbled = findMojibake(text, locale);
  const isGarbled = coveredBy(garbled);
  const problems = [
    ...garbled.map((run) => describe(run, text)),
    ...findBadCharacters(text).filter(({ start }) => !isGarbled(start)),
  ];
  if (problems.length === 0) return [];

  const sectionAt = coveredBy(
    sections.flatMap(({ source: original, translation: own }) => {
      if (!original || !own) return [];
      const [start = 0, end = text.length] = [own.line - 1, own.endLine].map((line) => translation.lineStarts[line]);
      return {
        start,
        end,
        source: source.text.slice(source.lineStarts[original.line - 1], source.lineStarts[original.endLine]),
      };
    }),
  );
  const verdicts = new Map<string, boolean>();
  const isInherited = ({ start, end }: Range): boolean => {
    const [run, section] = [text.slice(start, end), sectionAt(start)];
    const key = `${section?.start} ${run}`;
    const verdict =
      verdicts.get(key) ?? (source.text.includes(run) ? (section?.source.includes(run) ?? true) : sourceEverHad(run));
    verdicts.set(key, verdict);
    return verdict;
  };
  return problems.slice(0, MOST_PROBLEMS).filter((problem) => !isInherited(problem));
}

/** Each one is looked up in the source, so a page of noise is cut short. */
const MOST_PROBLEMS = 2000;

function describe({ start, end, cause, meant }: Garbled, text: string): Problem {
  const found = `${quoted(text.slice(start, end))} is garbled: it looks like ${cause}.`;
  if (meant === undefined || /[\p{Cc}\ufffd]/u.test(meant))
    return { start, end, message: `${found} Type the text again.` };
  const mended = meant.replaceAll("\ufeff", "");
  const remedy = mended === "" ? "Delete it." : `Write ${quoted(mended)}.`;
  return { start, end, message: `${found} ${remedy}`, fix: [{ start, end, text: mended }] };
}

const source = "Open the settings.\n";

export const badCharacter: Rule = {
  name: "bad-character",
  severity: "error",
  summary: "Control or bidi-override characters, U+FFFD and mojibake. Stray zero-width characters are warnings.",
  check,
  failing: [
    {
      about: "An input method left a backspace, U+0008, in the text.",
      source,
      translation: "설정을\b 여세요.\n",
      fixed: "설정을 여세요.\n",
    },
    {
      about: "One word was read in the wrong code page.",
      locale: "fr",
      source,
      translation: "Ouvrez les prÃ©fÃ©rences.\n",
      fixed: "Ouvrez les préférences.\n",
    },
    { about: "A character was lost.", source, translation: "설\ufffd을 여세요.\n" },
  ],
  passing: [
    { about: "Ã is a letter of Portuguese.", locale: "pt", source, translation: "NÃO feche as opções.\n" },
    {
      about: "Persian needs the zero-width non-joiner.",
      locale: "fa",
      source,
      translation: "گزینه\u200cها را باز کنید.\n",
    },
  ],
};
