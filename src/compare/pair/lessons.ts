import { passageEnd } from "../../document/raw-text.js";
import type { Lesson } from "../../lexicon/lexicon.js";
import { latinLength } from "../../text/scripts.js";
import { collapseSpace } from "../../text/words.js";
import { lengthFit } from "./clues.js";
import { alignSequences } from "./sequence.js";

interface Paragraph {
  /** Its first sign, such as `##` or `|`. */
  shape: string;
  /** Its inline code and the number of its links, which a translation keeps. */
  literals: string;
  prose: string;
  length: number;
}

const UNREAD = /^---\n[^]*?\n---\n|^[ \t>]*(```|~~~)[^]*?^[ \t>]*\1.*|<!--[^]*?-->|^(?:import|export) .*/gm;
const MARKUP = /\]\([^()\s]*\)|https?:\/\/\S+|<[^<>]*>|\{[^{}]*\}+/g;
/** In letters. A label teaches little, and in a long paragraph every word meets every other. */
const SIZE = { least: 15, most: 600 };
/** One long page must not be a locale's only teacher. */
const MOST_PAIRS = 80;
const MOST_CHARACTERS = 40_000;

/**
 * The paragraphs of a page that plainly translate each other. It reads raw text, so that a lexicon can be learned before
 * any page is parsed, and a wrong pair here and there does no harm.
 */
export function findLessonPairs(source: string, translation: string): Lesson["pairs"] {
  const [left, right] = [paragraphsOf(source), paragraphsOf(translation)];
  const fit = (l: number, r: number): number => {
    const [a, b] = [left[l], right[r]];
    if (!a || !b || a.shape !== b.shape) return -Infinity;
    return lengthFit(a.length, b.length) + (a.literals !== b.literals ? -0.5 : a.literals === "" ? 0.5 : 2);
  };
  const aligned = alignSequences(left.length, right.length, fit, () => []);
  const pairs = aligned.flatMap(([l, r], at): Lesson["pairs"] => {
    const [a, b] = [left[l] as Paragraph, right[r] as Paragraph];
    const isInStep = [-1, 1].some(
      (step) => aligned[at + step]?.[0] === l + step && aligned[at + step]?.[1] === r + step,
    );
    const isSure = isInStep && a.literals === b.literals && lengthFit(a.length, b.length) > 0;
    const isUseful = a.length >= SIZE.least && a.length <= SIZE.most && a.prose.slice(0, 30) !== b.prose.slice(0, 30);
    return isSure && isUseful ? [[a.prose, b.prose]] : [];
  });
  return pairs.slice(0, MOST_PAIRS);
}

function paragraphsOf(page: string): Paragraph[] {
  const text = page.slice(0, MOST_CHARACTERS).replace(UNREAD, "\n");
  const paragraphs: Paragraph[] = [];
  for (let start = 0; start < text.length && paragraphs.length < 2 * MOST_PAIRS;) {
    const passage = text.slice(start, (start = passageEnd(text, start)));
    const prose = collapseSpace(passage.replace(MARKUP, " "));
    if (prose === "") continue;
    const literals = (passage.match(/`[^`\n]+`|\]\(/g) ?? []).sort().join();
    paragraphs.push({ shape: /^(?:#+|\||>)/.exec(prose)?.[0] ?? "", literals, prose, length: latinLength(prose) });
  }
  return paragraphs;
}
