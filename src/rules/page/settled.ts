import type { ComparedSection } from "../../compare/types.js";
import type { Block, Section } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import type { RuleContext } from "../types.js";

export type SettledSection = ComparedSection & { source: Section; translation: Section };

/** A block beside the one that it translates. */
export interface Twins {
  source: Block;
  own: Block;
  section: SettledSection;
}

/** The sections whose source has not moved on, so that a difference is the translator's. */
export function settledSections({ sections }: RuleContext): SettledSection[] {
  return sections.filter(isPaired).filter(({ changes }) => changes.every(({ minor }) => minor));
}

export function isPaired(section: ComparedSection): section is SettledSection {
  return section.source !== null && section.translation !== null && section.state !== "untranslated";
}

const byContext = new Memo<RuleContext, Twins[]>();

/** The blocks of those sections that answer one to one, and differ. */
export function settledTwins(context: RuleContext): Twins[] {
  let twins = byContext.get(context);
  if (twins) return twins;
  byContext.set(context, (twins = []));
  for (const section of settledSections(context)) {
    for (const { source, translation, baseline } of section.pairs) {
      const [original, own] = [source[0], translation[0]];
      if (!original || !own || baseline || source.length + translation.length > 2) continue;
      if (original.written !== own.written || original.text !== own.text)
        twins.push({ source: original, own, section });
    }
  }
  return twins;
}

/** A problem's place: the block, and the source's line to compare with. */
export function placeOf({ source, own }: Pick<Twins, "source" | "own">): {
  start: number;
  end: number;
  sourceLine: number;
} {
  return { start: own.start, end: own.end, sourceLine: source.line };
}
