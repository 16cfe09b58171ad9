import type { Document, Range } from "../../document/types.js";

export function fencedCode({ sections }: Document): Range[] {
  return sections.flatMap(({ blocks }) => blocks.filter(({ code }) => code?.fenced));
}

/** Page text for a message: on one line, and short. */
export function quoted(text: string): string {
  const characters = Array.from(text.slice(0, 200).replace(/[\p{Cc} ]+/gu, " "));
  return `"${characters.slice(0, 60).join("")}${characters.length > 60 ? "…" : ""}"`;
}
