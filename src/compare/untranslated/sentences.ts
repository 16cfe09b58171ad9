import type { Nodes } from "mdast";
import { ContentBuilder } from "../../document/content.js";
import type { Block } from "../../document/types.js";
import { OBJECT, wordsOf } from "../../document/words.js";

export interface Sentence {
  text: string;
  /** As written, without identifiers and numbers. */
  words: string[];
  /** The same in lower case. */
  keys: string[];
}

/** Private-use characters, which outlast the collapsing of white space. */
const [LINE_END, CELL_END] = ["\uE000", "\uE001"];
const QUOTED =
  /"[^"]{1,400}"|[“„][^“”„]{1,400}[”“]|«[^«»]{1,400}»|「[^「」]{1,400}」|『[^『』]{1,400}』|《[^《》]{1,400}》/g;
const GLOSS = /[(（][^()（）]{1,400}[)）]/g;
const BOUNDARY =
  /(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs)\.) (?!\p{Ll})|(?<=[。！？।])|(?<=[.!?:])\uE000|\uE000(?! ?\p{Ll})|\uE001/u;
const IDENTIFIER = /[A-Za-z][._/\\@=:-]+[A-Za-z]|[a-z]\/|^[-@$./]+[A-Za-z]/;
const MAY_HOLD_PROSE = /[^!-~]/;

/** What the block says in its own voice. Link text, quotations and glosses often stay in English on purpose. */
export function sentencesOf(block: Block): Sentence[] {
  return sentencesIn(block.node ? new ContentBuilder(new Map()).add(marked(block.node)).build().prose : block.prose);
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

/** A copy without link text, and with the ends of lines and cells marked. */
function marked(node: Nodes): Nodes {
  if (node.type === "link" || node.type === "linkReference" || ("name" in node && node.name === "a")) {
    return { type: "text", value: OBJECT };
  }
  if (node.type === "text") return { type: "text", value: node.value.replaceAll("\n", `${LINE_END}\n`) };
  if (node.type === "break") return { type: "text", value: `${LINE_END}\n` };
  if (node.type === "html") return { type: "html", value: markedHtml(node.value) };
  if (node.type === "mdxJsxFlowElement" || !("children" in node)) return node;
  const children = node.children.map(marked);
  if (node.type === "tableCell") children.push({ type: "text", value: CELL_END });
  return { ...node, children } as Nodes;
}

function markedHtml(html: string): string {
  // The text of a code element is no prose, which is what link text should be here.
  return html
    .replace(/<(\/?)a(?:\s[^<>]*)?>/gi, "<$1code>")
    .replace(/<(?:\/(?:t[dh]|li|p|div|d[dt]|h\d|summary)|br ?\/?)>/gi, `$&${CELL_END}`);
}
