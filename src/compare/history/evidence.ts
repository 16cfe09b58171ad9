import { Memo } from "../../support/memo.js";
import { deltaOf } from "./delta.js";
import { differenceOf } from "../../text/difference.js";
import type { Edit } from "./edit.js";
import type { Trace } from "./trace.js";

/** What a translation's text shows of a source edit, counted in things that survive translation. */
export interface Evidence {
  /** New things that it has. */
  carried: number;
  /** New things that it lacks. */
  lacking: number;
  /** Removed things that it still has. */
  leftOver: number;
}

const SHORTEST_TELLING = { literal: 3, line: 8 };
/** Looking further back than this finds nothing but coincidences. */
const MOST_VERSIONS_LATE = 40;

/** What a source edit brought and took away, leaving out what the source held both before and after it. */
interface Signs {
  literals: string[];
  lines: string[];
  removed: string[];
}

/** Every locale asks about the same versions. */
const signsByEdits = new Memo<readonly Edit[], Signs>();

/** `older` and `newer` are the source around the edit. */
export function evidenceOf(edits: readonly Edit[], older: string, newer: string, translation: string): Evidence {
  return countSigns(
    signsOf(
      edits,
      () => older,
      () => newer,
    ),
    translation,
  );
}

function signsOf(edits: readonly Edit[], older: () => string, newer: () => string): Signs {
  const { literals } = deltaOf(edits);
  const lines = differenceOf(linesOf(edits, "before"), linesOf(edits, "after"));
  const telling = (tokens: string[], other: () => string): string[] =>
    [...new Set(tokens)].filter((token) => token.length >= SHORTEST_TELLING.literal && !other().includes(token));
  return {
    literals: telling(literals.added, older),
    lines: telling(lines.added, older),
    removed: telling([...literals.removed, ...lines.removed], newer),
  };
}

function countSigns({ literals, lines, removed }: Signs, translation: string): Evidence {
  const countIn = (tokens: string[]): number => tokens.filter((token) => translation.includes(token)).length;
  const carried = countIn(literals);
  return { carried: carried + countIn(lines), lacking: literals.length - carried, leftOver: countIn(removed) };
}

/**
 * The source version that a new translation was made from. That is the one its commit saw, unless its content shows
 * an older one, as after a late import or a long-lived pull request, or a newer one up to `published`, as when the
 * translator's branch was behind the site that they read. `proven` is the newest that its content shows.
 */
export function findStartingVersion(
  source: Trace,
  { seen, published }: { seen: number; published: number },
  translation: string,
  unseen: readonly number[] = [],
): { start: number; proven: number } {
  const evidenceFor = (version: number): Evidence => {
    const edits = source.editsOf(version);
    const signs =
      signsByEdits.get(edits) ??
      signsOf(
        edits,
        () => source.textOf(version - 1),
        () => source.textOf(version),
      );
    signsByEdits.set(edits, signs);
    return countSigns(signs, translation);
  };
  for (let version = published; version > seen; version--) {
    const { carried, lacking, leftOver } = evidenceFor(version);
    if (carried > lacking + leftOver) return { start: version, proven: version };
  }
  let [start, doubt, version] = [seen, 0, seen];
  for (; version > Math.max(0, seen - MOST_VERSIONS_LATE); version--) {
    if (unseen.includes(version)) continue;
    const { carried, lacking, leftOver } = evidenceFor(version);
    if (carried > leftOver) break;
    // Something absent may just have been left out, so it weighs less than something left over.
    doubt += leftOver + lacking / 2;
    if (leftOver + lacking > 0 && doubt >= 1) start = version - 1;
  }
  return { start, proven: version };
}

function linesOf(edits: readonly Edit[], side: "before" | "after"): string[] {
  return edits
    .flatMap((edit) => edit[side].split("\n"))
    .map((line) => line.trim())
    .filter((line) => line.length >= SHORTEST_TELLING.line);
}
