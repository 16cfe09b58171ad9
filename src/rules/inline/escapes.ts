import type { Nodes } from "mdast";
import { rangeOf, walk } from "../../document/parse.js";
import type { Block } from "../../document/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem } from "../types.js";
import type { SourceBlocks } from "./source-blocks.js";
import { quote, type Phrase } from "./visible.js";

/** What translation tools put in the place of markup, and should take out again. */
const TOOL_MARK =
  /<\/?\d{1,2}\/?>|crwd[nl][se]\d+|<(?:[xg]|ph|bpt|ept) id=|[_@%]{2}[A-Z_]*(?:CODE|LINK|PLACEHOLDER)[A-Z_]*\d+/;
const ESCAPED_TAG = /(?:&lt;|\\<)\/?([a-z][a-z\d]*)(?: [^<>\n]{0,200}?)?(?:&gt;|\\?>)/gi;
const ESCAPED_MARKUP = /\\\*\\\*[^*\n]+\\\*\\\*|\\\[[^[\]\n]+\\?\]\\?\([^()\s]+\)|\\`[^`\n]+\\`/;
const HTML_ELEMENT = new Set(
  `a abbr address area article aside audio b bdi bdo big blockquote br button caption center cite code col dd del details
  dfn div dl dt em embed figcaption figure font h1 h2 h3 h4 h5 h6 hr i iframe img input ins kbd label li mark nobr object
  ol p picture pre q rb rp rt ruby s samp section small source span strike strong sub summary sup svg table tbody td th
  thead tr tt u ul var video wbr`.split(/\s+/),
);

/** Signs that readers see where the source has markup, and text that they lose because it is read as markup. */
export function findBadEscapes(
  phrase: Phrase,
  block: Block,
  source: SourceBlocks,
  sourceLocale: string | undefined,
): Problem[] {
  const { raw, start } = phrase;
  const at = (match: RegExpExecArray, message: string): Problem[] => [
    { start: start + match.index, end: start + match.index + match[0].length, message },
  ];
  const bare = withoutCode(phrase, block);
  const mark = TOOL_MARK.exec(bare);
  if (mark && !source.everHad(mark[0])) {
    return at(
      mark,
      `${quote(mark[0])} is left over from a translation tool. Put the markup of the ${sourceName(sourceLocale)} in its place.`,
    );
  }
  const isLive = (name: string): boolean =>
    source.blocks.some(({ written = "" }) => written.includes(`<${name}`)) && !source.shows(`<${name}`);
  const escaped =
    [...bare.matchAll(ESCAPED_TAG)].find(([, name = ""]) => isLive(name)) ??
    (phrase.spans.length + block.inlineCode.length === 0 ? ESCAPED_MARKUP.exec(bare) : null);
  if (
    escaped &&
    source.blocks.length > 0 &&
    !source.blocks.some(({ written }) => written?.includes(escaped[0].slice(0, 2)))
  ) {
    return at(
      escaped,
      `${quote(escaped[0])} is escaped, so readers see it as text. Write it as the ${sourceName(sourceLocale)} does.`,
    );
  }
  const tick = /(?<!\\)`+/.exec(phrase.visible);
  if (
    tick &&
    !source.shows("`") &&
    source.blocks.some(({ inlineCode }) => inlineCode.length > 0) &&
    !isApostrophe(raw, tick.index)
  ) {
    return at(
      tick,
      "This backtick has no partner, so the code around it does not render. Check the backticks of this paragraph.",
    );
  }
  return findSwallowedNames(phrase, source);
}

/** A browser hides `<name>`, which it takes for a tag. */
function findSwallowedNames({ node: phrase, raw }: Phrase, source: SourceBlocks): Problem[] {
  const nodes: Nodes[] = [];
  walk(phrase, (node) => nodes.push(node));
  return nodes.flatMap((node): Problem | [] => {
    const name = node.type === "html" ? /^<([A-Za-z][\w-]*)(?: [\w -]+)?>$/.exec(node.value)?.[1] : undefined;
    if (node.type !== "html" || name === undefined || HTML_ELEMENT.has(name.toLowerCase()) || raw.includes(`</${name}`))
      return [];
    const isShown = source.blocks.some(
      ({ prose, inlineCode }) => prose.includes("<") || inlineCode.some(({ value }) => value.includes("<")),
    );
    if (!isShown || source.blocks.some(({ fixed }) => fixed.includes(name))) return [];
    return {
      ...rangeOf(node),
      message: `${quote(node.value)} is read as a tag, so readers do not see it. Put it in backticks.`,
    };
  });
}

function withoutCode({ raw, start }: Phrase, { inlineCode }: Block): string {
  let bare = "";
  for (const span of inlineCode) {
    if (span.start < start + bare.length || span.end > start + raw.length) continue;
    bare += raw.slice(bare.length, span.start - start) + " ".repeat(span.end - span.start);
  }
  return bare + raw.slice(bare.length);
}

/** Some keyboards give a backtick more easily. */
function isApostrophe(raw: string, at: number): boolean {
  return (
    /^[^\P{L}\p{ASCII}]`[^\P{L}\p{ASCII}]$/u.test(raw.slice(at - 1, at + 2)) &&
    !/[\u3000-\ud7a3]/.test(raw.charAt(at - 1))
  );
}
