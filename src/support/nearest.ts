import { distance } from "fastest-levenshtein";

/** A sentence that offers the nearest name, or all of them when none is near. */
export function suggest(given: string, names: readonly string[]): string {
  const [nearest] = names
    .map((name) => ({ name, edits: distance(given.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (nearest && nearest.edits <= Math.max(1, given.length / 2.5)) return `Did you mean "${nearest.name}"?`;
  return `Choose from: ${names.join(", ")}.`;
}
