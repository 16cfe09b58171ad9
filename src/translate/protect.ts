import { SITE_MARKUP } from "../document/raw-text.js";
import { collapseSpace } from "../text/words.js";

/** A run of prose as HTML, with its code and link targets held back. */
export interface Segment {
  html: string;
  literals: string[];
  links: { open: string; close: string }[];
  hasProse: boolean;
}

const LITERAL = [
  /`[^`]+`/,
  SITE_MARKUP,
  /\{(?:[^{}]|\{[^{}]*\})*\}/,
  /<(?:script|style|pre)\b(?:(?!<(?:script|style|pre)\b).)*?<\/(?:script|style|pre)>/,
  /<\/?[A-Za-z](?:"[^"]*"|=>|[^<>"])*>/,
  /https?:\/\/[!#-'*-;=?-Z_a-z~]*[\w/=#]/,
  /\[\^[\w-]+\]|^\[[^\]]+\]: \S+$|~~|&#?\w+;/,
  // Text that looks like a placeholder is held back too, so that it is never taken for one.
  /[Zz][Xx]\d+[Qq]/,
]
  .map(({ source }) => source)
  .join("|");
const LINK_END = /\]\((?:[^()]|\([^()]*\))*\)|\]\[[^[\]]*\]/.source;
const PIECE = new RegExp(`(${LITERAL})|(!?\\[)|(${LINK_END}|\\])|((?<![^ ])\\|(?![^ ]))|[^]`, "g");
const RETURNED = /<a id=["']?(\d+)["']?>|<\/a>|<\/?span\b[^<>]*>|ZX(\d+)Q|&(#x[\da-f]+|#\d+|[a-z]+);/gi;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " }));
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** One segment for each table cell, or one for the whole text. Sentences run on through their links. */
export function protect(text: string): Segment[] {
  const cells: RegExpExecArray[][] = [[]];
  for (const piece of text.matchAll(PIECE)) {
    if (piece[4]) cells.push([]);
    else cells.at(-1)?.push(piece);
  }
  return cells.map(toSegment);
}

export function joinCells(cells: string[]): string {
  return collapseSpace(cells.join(" | "));
}

function toSegment(pieces: RegExpExecArray[]): Segment {
  const literals: string[] = [];
  const links: Segment["links"] = [];
  const html: string[] = [];
  const opened: number[] = [];
  let hasProse = false;
  // Engines treat an unknown word as a noun, which keeps the grammar around it. An empty tag would not.
  const hold = (literal: string): string => `<span translate="no">ZX${literals.push(literal) - 1}Q</span>`;
  let lastLinkAt = -1;
  for (const [piece, literal, open, close] of pieces) {
    const start = close ? opened.pop() : undefined;
    if (open) opened.push(html.length);
    if (literal) html.push(hold(literal));
    else if (!close || close === "]") {
      html.push(ESCAPES[piece] ?? piece);
      hasProse ||= /\p{L}/u.test(piece);
    } else if (start === undefined) html.push(hold(close));
    else if (start < lastLinkAt || start === html.length - 1) {
      // An empty link would be dropped, and HTML cannot nest one around an image's.
      html[start] = hold(html[start] ?? "");
      html.push(hold(close));
    } else {
      html[start] = `<a id="${links.push({ open: html[start] ?? "", close }) - 1}">`;
      html.push("</a>");
      lastLinkAt = start;
    }
  }
  return { html: html.join("").trim(), literals, links, hasProse };
}

/** Puts code and links back. Undefined unless each literal came back once, every link came back, and none was added. */
export function restore({ html: sent, literals, links }: Segment, html: string): string | undefined {
  const missingLiterals = new Set(literals.keys());
  const missingLinks = new Set(links.keys());
  let faults = html.split("](").length > sent.split("](").length ? 1 : 0;
  let close: string | undefined;
  const text = html.replace(RETURNED, (piece, link?: string, literal?: string, entity?: string) => {
    if (entity) return decodeEntity(entity) ?? piece;
    if (literal) {
      if (!missingLiterals.delete(Number(literal))) faults++;
      return literals[Number(literal)] ?? "";
    }
    if (link) {
      // An engine may split a link in two when it reorders the words.
      const target = links[Number(link)];
      if (!target || close !== undefined) faults++;
      missingLinks.delete(Number(link));
      close = target?.close;
      return target?.open ?? "";
    }
    if (piece.toLowerCase() !== "</a>") return "";
    if (close === undefined) faults++;
    const closed = close ?? "";
    close = undefined;
    return closed;
  });
  const whole = faults + missingLiterals.size + missingLinks.size === 0 && close === undefined;
  return whole ? collapseSpace(text) : undefined;
}

export function decodeEntity(entity: string): string | undefined {
  if (!entity.startsWith("#")) return ENTITIES.get(entity);
  const point = Number(`0${entity.slice(1)}`);
  return point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}
