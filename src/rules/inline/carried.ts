import { distance } from "fastest-levenshtein";
import { spanOf } from "../../document/positions.js";
import type { ComparedPair, ComparedSection } from "../../compare/types.js";
import type { Block, Literal, Range } from "../../document/types.js";
import type { RuleContext } from "../types.js";

/** One kind of thing that a translation carries over from the source. */
export interface Cargo {
  of: (block: Block) => Literal[];
  /** A cheap `key`, which clears most blocks. */
  gist: (value: string) => string;
  /** Equal for values that mean the same. */
  key: (value: string) => string;
  /** Whether the section's text keeps the value in some other form. */
  isKept: (value: string, sectionText: string) => boolean;
  /** Whether the translator may put this in the place of the source value. */
  mayReplace: (found: string, expected: string) => boolean;
  /** Whether an older source had the value. */
  wasInSource: (value: string) => boolean;
}

export interface Loss extends Range {
  expected: Literal;
  /** What stands in its place. */
  found?: Literal;
  pair: ComparedPair;
  section: ComparedSection;
  sourceLine: number;
}

/** Past this many in one block, replacements are not matched up, which would take quadratic time. */
const MOST_MATCHED = 40;

/** What the source has, and had when it was translated, that the translated section lacks. */
export function findLosses(context: RuleContext, cargo: Cargo): Loss[] {
  return context.sections.flatMap((section) => {
    if (section.state === "untranslated") return [];
    const differing = section.pairs.filter(({ source, translation }) => {
      if (translation.length === 0 || source.every((block) => cargo.of(block).length === 0)) return false;
      const expected = source.flatMap(cargo.of);
      const present = new Set(translation.flatMap(cargo.of).map(({ value }) => cargo.gist(value)));
      return expected.some(({ value }) => !present.has(cargo.gist(value)));
    });
    return differing.length > 0 ? findInSection(section, differing, context, cargo) : [];
  });
}

function findInSection(section: ComparedSection, pairs: ComparedPair[], context: RuleContext, cargo: Cargo): Loss[] {
  const keysOf = (blocks: Block[]): Set<string> =>
    new Set(blocks.flatMap(cargo.of).map(({ value }) => cargo.key(value)));
  const lacking = (blocks: Block[], keys: Set<string>): Literal[] => {
    const byKey = new Map(blocks.flatMap(cargo.of).map((literal) => [cargo.key(literal.value), literal]));
    return Array.from(byKey).flatMap(([key, literal]) => (keys.has(key) ? [] : literal));
  };
  const translated = section.translation?.blocks ?? [];
  const [present, original] = [keysOf(translated), keysOf(section.source?.blocks ?? [])];
  const text = context.translation.text.slice(translated[0]?.start, translated.at(-1)?.end);
  const added = lacking(
    section.pairs.flatMap(({ source, translation }) => (source.length ? [] : translation)),
    original,
  );
  const leftovers = new Set(context.leftovers.map(({ block }) => block));

  return pairs.flatMap((pair) => {
    const { source, translation, baseline } = pair;
    let lost = lacking(source, present).filter(({ value }) => !cargo.isKept(value, text));
    if (lost.length === 0 || translation.every((block) => leftovers.has(block))) return [];
    const strangers = lacking(translation, original);
    let changed: Literal[] = [];
    if (baseline) {
      if (lacking(baseline, present).length === 0) return [];
      const older = keysOf(baseline);
      changed = lost.filter(({ value }) => !older.has(cargo.key(value)));
      lost = lost.filter(({ value }) => older.has(cargo.key(value)));
    }
    const replacements = matchUp([...lost, ...changed], strangers);
    // What the source changed later is a fault only when the translation has a near miss that no source had.
    const misspelt = changed.filter((each) => differenceOf(each, replacements.get(each)) < 0.2);
    const whole = { start: translation[0]?.start ?? 0, end: translation.at(-1)?.end ?? 0 };
    return [...lost, ...misspelt].flatMap((expected): Loss | [] => {
      const found = replacements.get(expected);
      const isReplaced = ({ value }: Literal): boolean => cargo.mayReplace(value, expected.value);
      if (found ? isReplaced(found) || cargo.wasInSource(found.value) : added.slice(0, MOST_MATCHED).some(isReplaced))
        return [];
      if (!found && wasPlain(expected, context)) return [];
      const { start, end } = found ?? whole;
      return {
        start,
        end,
        expected,
        found,
        pair,
        section,
        sourceLine: spanOf(context.source.lineStarts, expected).line,
      };
    });
  });
}

/** Whether an older source had the same words there, without the link or the backticks. */
function wasPlain({ start, end }: Literal, { source: { text }, sourceEverHad }: RuleContext): boolean {
  const [, label, code] = /^\[([^]+)\][([][^]*$|^`([^`]+)`$/.exec(text.slice(start, end).slice(0, 1000)) ?? [];
  const plain = label ?? code;
  if (plain === undefined) return false;
  const older = text.slice(Math.max(0, start - 12), start) + plain + text.slice(end, end + 12);
  return !text.includes(older) && sourceEverHad(older);
}

/** Pairs the most alike first. */
function matchUp(lost: Literal[], strangers: Literal[]): Map<Literal, Literal> {
  const candidates = lost
    .slice(0, MOST_MATCHED)
    .flatMap((a) => strangers.slice(0, MOST_MATCHED).map((b) => ({ a, b, difference: differenceOf(a, b) })))
    .sort((x, y) => x.difference - y.difference);
  const [matches, taken] = [new Map<Literal, Literal>(), new Set<Literal>()];
  for (const { a, b } of candidates) {
    if (matches.has(a) || taken.has(b)) continue;
    matches.set(a, b);
    taken.add(b);
  }
  return matches;
}

/** From 0 for the same text to 1. */
function differenceOf(a: Literal, b: Literal | undefined): number {
  const [left, right] = [a.value.slice(0, 300), b?.value.slice(0, 300) ?? ""];
  return distance(left, right) / Math.max(left.length, right.length, 1);
}
