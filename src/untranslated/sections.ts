import type { Section } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import { englishWeight } from "./function-words.js";
import { hasForeignLetters, isTitle, type Verdict } from "./judge.js";
import type { SourceIndex } from "./source-index.js";

export interface JudgedSection {
  section: Section;
  verdicts: Verdict[];
}

/** The share of English from which a page counts as a copy. The rest allows for lines too short to judge. */
const COPY_SHARE = 0.85;

/** A section with too little prose to judge takes after the page, or after the sections on both sides of it. */
export function untranslatedSections(judged: JudgedSection[], source: SourceIndex): Set<Section> {
  const isMostlyEnglish = ({ section, verdicts }: JudgedSection): boolean =>
    englishShare(verdicts.filter(({ block }) => section.kind === "frontmatter" || !isTitle(block))) >= 0.5;
  const found = new Set(judged.filter(isMostlyEnglish).map(({ section }) => section));
  if (found.size === 0) return found;
  const isCopy =
    englishShare(judged.flatMap(({ verdicts }) => verdicts).filter(({ block }) => !isTitle(block))) >= COPY_SHARE;
  let undecided: Section[] | null = null;
  for (const { section, verdicts } of judged) {
    if (found.has(section)) {
      for (const between of undecided ?? []) found.add(between);
      undecided = [];
    } else if (verdicts.some((verdict) => showsTranslation(verdict, source, isCopy))) undecided = null;
    else if (isCopy) found.add(section);
    else undecided?.push(section);
  }
  // A bare, copied heading takes after the subsection that follows it.
  for (const [index, { section, verdicts }] of [...judged.entries()].reverse()) {
    const below = judged[index + 1]?.section;
    const isCopied = section.blocks.length === 1 && verdicts.every(({ block }) => source.twinOf(block));
    if (isCopied && section.depth > 1 && below && below.depth > section.depth && found.has(below)) found.add(section);
  }
  return found;
}

function englishShare(verdicts: Verdict[]): number {
  let [english, all] = [0, 0];
  for (const verdict of verdicts) {
    english += verdict.english;
    all += verdict.english + verdict.translated;
  }
  return english / Math.max(1, all);
}

/** In a copy, a few words that today's page lacks are more likely older English than a translation. */
function showsTranslation({ block, translated }: Verdict, source: SourceIndex, isCopy: boolean): boolean {
  if (translated === 0) return false;
  if (!isCopy || hasForeignLetters(block.prose)) return true;
  const keys = wordsOf(block.prose.toLowerCase());
  const unknown = keys.filter((key) => englishWeight(key) === 0 && !source.hasWord(key)).length;
  return unknown >= 4 && unknown / keys.length > 0.6;
}
