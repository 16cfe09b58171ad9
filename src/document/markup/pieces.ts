import type { Block, Range } from "../types.js";

/** A word, a sign, a quoted string, or a setting with its name. */
export interface Piece extends Range {
  /** The same in either kind of quotes. */
  gist: string;
}

const QUOTED = String.raw`"[^"\n]*"|(?<![\p{L}\p{N}])'[^'\n]*'`;
const WORD = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{N}_./-]*[\p{L}\p{N}_])?`;
const PIECE = new RegExp(String.raw`(?:[\w:@-]+=)?(?:${QUOTED})|[\w:@-]+=(?:\{[^{}\n]*\}|${WORD})|${WORD}|\S`, "gu");

/** Cuts a block's text so that two versions of it differ by whole settings. */
export function piecesOf(written: string): Piece[] {
  return Array.from(written.matchAll(PIECE), ({ 0: text, index }) => ({
    gist: text.replaceAll("'", '"'),
    start: index,
    end: index + text.length,
  }));
}

/** Whether a line of markup is complete, so that it can go without a closing tag or a body. */
export function standsAlone({ kind, role, node, written = "" }: Block): boolean {
  if (kind !== "markup") return false;
  return role === "include" || role === "setting" || (node !== undefined && /\/ ?(?:>|[>%]\}\}|%\})$/.test(written));
}
