export const CONFLICT_START = "<<<<<<< ";

/** The text as it was on the branch that merged, wherever git left a conflict in it. */
export function withOwnSides(text: string): string {
  if (!text.includes(CONFLICT_START)) return text;
  return text
    .split(/^(?=<{7} )/m)
    .map(resolveFirst)
    .join("");
}

function resolveFirst(part: string): string {
  const middle = part.startsWith(CONFLICT_START) ? part.search(/^(?:={7}$|\|{7})/m) : -1;
  const end = middle === -1 ? null : /^>{7} .*\r?\n?/m.exec(part.slice(middle));
  return end ? part.slice(part.indexOf("\n") + 1, middle) + part.slice(middle + end.index + end[0].length) : part;
}
