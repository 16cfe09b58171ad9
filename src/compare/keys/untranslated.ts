import type { Block, Section } from "../../document/types.js";
import { wordsOf } from "../../text/words.js";
import type { PageHistory } from "../history/translated-page.js";
import type { LanguageInput, Leftover } from "../../untranslated/find.js";
import { englishWeight } from "../../untranslated/function-words.js";
import { judgeBlock } from "../../untranslated/judge.js";
import { SourceIndex } from "../../untranslated/source-index.js";
import { isNote, sectionsByKey } from "./outline.js";
import { languageOf } from "../../text/locales.js";
import { sourceLettersOf } from "../../untranslated/other-source.js";

/** Common in interfaces, and seldom borrowed as they are. */
const INTERFACE_WORDS = new Set(
  `add apply back cancel choose clear close confirm copied copy create delete done edit failed get getting hide language
  learn loading new next previous read remove retry run save saved search select send settings share show sign started
  submit try undo view warning welcome yes hello goodbye`.split(/\s+/),
);
const NON_LATIN = /[^\P{L}\p{sc=Latin}]/u;
/** From this share of strings left as they are, the file is a copy, and even its single words are not translated. */
const COPY_SHARE = 0.85;

interface Strings {
  section: Section;
  original: Block;
  own: Block;
  isSame: boolean;
}

interface Habits {
  /** The words that the translator uses in strings that they did translate. */
  kept: Set<string>;
  /** The words that the source writes in lower case somewhere, which are thus no names. */
  common: Set<string>;
  hasOwnScript: boolean;
}

/** The keys that still hold source text. A string is short, so being equal to its source is the main sign. */
export function findUntranslatedKeys(
  input: LanguageInput,
  { sourceEdits }: PageHistory,
): { leftovers: Leftover[]; sections: Set<Section> } {
  const sourceLanguage = languageOf(input.sourceLocale);
  if (languageOf(input.locale) === sourceLanguage) return { leftovers: [], sections: new Set() };
  const letters = sourceLanguage === "en" ? undefined : sourceLettersOf(input.sourceLocale, input.locale);
  const keys = sectionsByKey(input.source);
  const strings = input.sections.flatMap(({ source, translation: section }): Strings | [] => {
    const [original, own] = [source?.blocks[0], section.blocks[0]];
    if (!original?.words || !own || isNote(section.title, keys)) return [];
    const isSame =
      own.text === original.text || sourceEdits.editsOf([original], 0).some(({ before }) => before === own.text);
    return { section, original, own, isSame: isSame && own.text !== "" };
  });
  const changed = strings.filter(({ isSame, own }) => !isSame && own.words > 0);
  const habits: Habits = {
    kept: new Set(changed.flatMap(({ own }) => wordsOf(own.prose.toLowerCase()))),
    common: new Set(strings.flatMap(({ original }) => wordsOf(original.prose))),
    hasOwnScript: changed.filter(({ own }) => NON_LATIN.test(own.prose)).length * 2 > changed.length,
  };
  const index = SourceIndex.of(input.source);
  const isLeft = ({ original, own, isSame }: Strings): boolean => {
    // A lone lower-case word is a piece of a sentence, which another language may not need.
    if (own.text === "") return original.words > 1 || /^\p{Lu}/u.test(original.prose);
    if (isSame) return needsTranslating(own, habits);
    const verdict = judgeBlock(own, index, letters);
    return verdict.english > verdict.translated;
  };
  const left = new Set(strings.filter(isLeft));
  const isCopy = left.size > 0 && changed.length <= (1 - COPY_SHARE) * strings.length && !habits.hasOwnScript;
  const leftovers: Leftover[] = [];
  const sections = new Set<Section>();
  let continues = false;
  for (const each of strings) {
    const { own, original, section, isSame } = each;
    const isUntranslated = left.has(each) || (isCopy && isSame && plainWords(own).length > 0);
    if (isUntranslated) {
      leftovers.push({
        block: own,
        beside: false,
        excerpt: own.text || original.text,
        continues,
        sourceLine: original.line,
      });
      sections.add(section);
    }
    continues = isUntranslated;
  }
  return { leftovers, sections };
}

/** Without those that only a name has the shape of, such as GitHub, API or v2. */
function plainWords({ prose }: Block): string[] {
  return wordsOf(prose).filter((word) => word.length > 1 && !/.\p{Lu}|\d/u.test(word));
}

function needsTranslating(block: Block, { kept, common, hasOwnScript }: Habits): boolean {
  const words = plainWords(block).filter((word) => !kept.has(word.toLowerCase()));
  const keys = words.map((word) => word.toLowerCase());
  if (keys.some((key) => INTERFACE_WORDS.has(key) || englishWeight(key) === 1)) return true;
  const lower = words.filter((word, index) => word === keys[index]);
  // A lone word in lower case is as likely a command or a unit.
  if (block.words === 1 && lower.length === 1) return false;
  if (hasOwnScript) return keys.some((key) => common.has(key));
  return lower.length >= 2 || (lower.length === 1 && keys.some((key) => englishWeight(key) >= 0.5));
}
