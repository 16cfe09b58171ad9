import { countUpTo } from "../../document/positions.js";
import type { Document, Range } from "../../document/types.js";

export function fencedCode({ sections }: Document): Range[] {
  return sections.flatMap(({ blocks }) => blocks.filter(({ code }) => code?.fenced));
}

/** Finds the range that holds an offset. The ranges must not overlap. */
export function coveredBy<T extends Range>(ranges: readonly T[]): (offset: number) => T | undefined {
  const ordered = ranges.toSorted((a, b) => a.start - b.start);
  const starts = ordered.map(({ start }) => start);
  return (offset) => {
    const range = ordered[countUpTo(starts, offset) - 1];
    return range && offset < range.end ? range : undefined;
  };
}

/** Page text for a message: on one line, and short. */
export function quoted(text: string): string {
  const characters = Array.from(text.slice(0, 200).replace(/[\p{Cc} ]+/gu, " "));
  return `"${characters.slice(0, 60).join("")}${characters.length > 60 ? "…" : ""}"`;
}
