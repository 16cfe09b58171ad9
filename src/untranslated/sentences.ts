import type { Block } from "../document/types.js";
import { ownProse, LINE_END } from "../document/voice.js";
import { OBJECT, wordsOf } from "../text/words.js";

export interface Sentence {
  text: string;
  /** As written, without identifiers and numbers. */
  words: string[];
  /** The same in lower case. */
  keys: string[];
}

const QUOTED =
  /"[^"]{1,400}"|[“„][^“”„]{1,400}[”“]|«[^«»]{1,400}»|「[^「」]{1,400}」|『[^『』]{1,400}』|《[^《》]{1,400}》/g;
const GLOSS = /[(（][^()（）]{1,400}[)）]/g;
const BOUNDARY =
  /(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs)\.) (?!\p{Ll})|(?<=[。！？।])|(?<=[.!?:])\uE000|\uE000(?! ?\p{Ll})|\uE001/u;
const IDENTIFIER = /[A-Za-z][._/\\@=:-]+[A-Za-z]|[a-z]\/|^[-@$./]+[A-Za-z]/;
const MAY_HOLD_PROSE = /[^!-~\uFFFC]/;

/** What the block says in its own voice. Link text, quotations and glosses often stay in English on purpose. */
export function sentencesOf(block: Block): Sentence[] {
  return sentencesIn(ownProse(block));
}

export function sentencesIn(prose: string): Sentence[] {
  const unwrapped = /^\([^()]+\)\.?$/.test(prose) ? prose.slice(1) : prose;
  return unwrapped
    .replace(QUOTED, OBJECT)
    .replace(GLOSS, OBJECT)
    .split(BOUNDARY)
    .map(sentenceOf)
    .filter(({ words }) => words.length > 0);
}

function sentenceOf(piece: string): Sentence {
  const text = piece.replaceAll(LINE_END, "").replaceAll("’", "'").trim();
  const plain = text.split(" ").filter((token) => !IDENTIFIER.test(token) || MAY_HOLD_PROSE.test(token));
  const words = wordsOf(plain.join(" ")).filter((word) => !/[\d_]/.test(word));
  return { text, words, keys: words.map((word) => word.toLowerCase()) };
}
