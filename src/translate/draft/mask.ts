import type { Piece, Run } from "../../document/runs.js";
import { collapseSpace } from "../../text/words.js";
import { decodeEntity } from "../protect.js";

/** What a number in the HTML stands for: syntax, or the two ends of a link or of emphasis. */
export type Held = { raw: string } | { open: string; close: string };

/** A run as HTML, with all but its words held back. */
export interface Masked extends Pick<Run, "form"> {
  html: string;
  held: Held[];
  /** Its words. */
  text: string;
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const RETURNED = /<(?:a|em) id=["']?(\d+)["']?>|(<\/(?:a|em)>)|<\/?span\b[^<>]*>|ZX(\d+)Q/gi;
/** What could turn words into syntax on some site. */
const MARKUP = /[`*<>{}|\\]|\]\(|(?<![\p{L}\p{N}])_|:\/\/|[\p{Cc}\p{Bidi_Control}]/gu;

/** With `like`, the same syntax gets the same numbers as there, so that a model can tell what changed. */
export function mask({ pieces, form }: Run, like?: Masked): Masked {
  const held: Held[] = [];
  const free = new Map(like?.held.map((each, id) => [id, JSON.stringify(each)]));
  const hold = (each: Held): number => {
    const [known] = [...free].find(([, other]) => other === JSON.stringify(each)) ?? [];
    free.delete(known ?? -1);
    return known ?? (like?.held.length ?? 0) + held.push(each) - 1;
  };
  const tagOf = ({ pair }: Piece): string =>
    pieces.find((each) => each.pair === pair)?.raw.endsWith("[") ? "a" : "em";
  let text = "";
  const html = pieces.map((piece) => {
    const { kind, raw, pair } = piece;
    // Engines treat an unknown word as a noun, which keeps the grammar around it.
    if (kind === "fixed") return `<span translate="no">ZX${hold({ raw })}Q</span>`;
    if (kind === "close") return `</${tagOf(piece)}>`;
    if (kind === "open")
      return `<${tagOf(piece)} id="${hold({ open: raw, close: pieces.findLast((each) => each.pair === pair)?.raw ?? "" })}">`;
    const words = form ? raw : raw.replace(/[ \t]*\n[ \t>]*/g, " ").replace(/\\([!-/:-@[-`{-~])/g, "$1");
    text += words;
    return words.replace(/[&<>]/g, (sign) => ESCAPES[sign] ?? sign);
  });
  return { html: collapseSpace(html.join("")), held, text: collapseSpace(text), form };
}

/** A reply as it goes into the page, and its words. The fault is for one that has lost, added or moved any syntax. */
export function unmask(
  { held, text: original, form }: Masked,
  reply: string,
): { raw: string; text: string } | { fault: string } {
  // An engine may split a link in two when it reorders the words.
  const html = collapseSpace(reply).replace(/<(a|em) id="(\d+)">(.*?)<\/\1>( ?)<\1 id="\2">/g, '<$1 id="$2">$3$4');
  const seen: number[] = [];
  const closers: string[] = [];
  let [raw, text, position, opening, isSound] = ["", "", 0, "", true];
  const addText = (end: number): void => {
    const words = html
      .slice(position, end)
      .replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (all, name: string) => decodeEntity(name) ?? all);
    text += words;
    // Emphasis does not open before a space, so that goes in front.
    if (words.startsWith(" ") && !raw.endsWith(" ")) raw += " ";
    if (words.trim() !== "") [raw, opening] = [raw + opening + escape(words.replace(/^ /, ""), form), ""];
  };
  for (const { 0: found, 1: opens, 2: closes, 3: fixed, index } of html.matchAll(RETURNED)) {
    addText(index);
    position = index + found.length;
    const id = Number(opens ?? fixed);
    const each = held[id];
    if (opens ?? fixed) seen.push(id);
    if (fixed && each && "raw" in each) [raw, opening] = [raw + opening + each.raw, ""];
    else if (opens && each && "open" in each) {
      opening += each.open;
      closers.push(each.close);
    } else if (closes && closers.length > 0 && opening === "") {
      // Emphasis does not close after a space.
      raw = raw.trimEnd() + (closers.pop() ?? "") + raw.slice(raw.trimEnd().length);
    } else if (opens ?? closes ?? fixed) isSound = false;
  }
  addText(html.length);
  const isTag = (id: number): boolean => /^[<{]/.test((held[id] as { raw?: string } | undefined)?.raw ?? "");
  const tags = seen.filter(isTag);
  if (
    !isSound ||
    closers.length > 0 ||
    seen.length !== held.length ||
    new Set(seen).size !== held.length ||
    tags.some((id, at) => id < (tags[at - 1] ?? 0))
  )
    return { fault: "lost, repeated or moved code, a link or a tag" };
  const [before, after] = [original, text].map((words): string[] => words.match(MARKUP) ?? []);
  if (after?.some((sign) => countOf(sign, after) > countOf(sign, before ?? [])))
    return { fault: "added markup or an address" };
  // A JSON string is also one in YAML and in TOML.
  return { raw: form === "value" ? JSON.stringify(raw.trim()) : raw.trim(), text: collapseSpace(text) };
}

function countOf(sign: string, signs: string[]): number {
  return signs.filter((each) => each === sign).length;
}

function escape(words: string, form: Run["form"]): string {
  if (form === "value") return words;
  if (form) return words.replaceAll(form, form === "'" ? "’" : "”").replace(/(?<=^|\s)”/g, "“");
  return words.replace(/[`{}|\\]|\*(?! )|(?<! )\*|<(?! )|(?<![\p{L}\p{N}])_|&(?=#?\w+;)/gu, "\\$&");
}
