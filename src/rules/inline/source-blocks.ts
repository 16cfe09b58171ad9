import type { ComparedSection } from "../../compare/types.js";
import { walk } from "../../document/parse.js";
import type { Block } from "../../document/types.js";
import type { RuleContext } from "../types.js";

/** The source that one translated block answers to, for telling markup from signs that are meant to show. */
export interface SourceBlocks {
  /** Today's blocks and those that were translated. */
  blocks: Block[];
  line?: number;
  /** Whether its readers see these signs too. */
  shows: (signs: string) => boolean;
  hasEmphasis: () => boolean;
  everHad: (text: string) => boolean;
}

/** A block with no counterpart answers to the source that is left over in its section. */
export function sourceByBlock(section: ComparedSection, context: RuleContext): (block: Block) => SourceBlocks {
  const unpaired = section.pairs.flatMap(({ source, translation }) => (translation.length === 0 ? source : []));
  const rest = describe(section.pairs.length > 0 ? unpaired : (section.source?.blocks ?? []), context);
  const byBlock = new Map<Block, SourceBlocks>();
  for (const { source, translation, baseline = [] } of section.pairs) {
    if (source.length === 0) continue;
    const original = describe([...source, ...baseline], context, source[0]?.line);
    for (const block of translation) byBlock.set(block, original);
  }
  return (block) => byBlock.get(block) ?? rest;
}

function describe(blocks: Block[], { sourceEverHad }: RuleContext, line?: number): SourceBlocks {
  let hasEmphasis: boolean | undefined;
  return {
    blocks,
    line,
    shows: (signs) => blocks.some(({ prose }) => prose.includes(signs)),
    hasEmphasis: () => (hasEmphasis ??= blocks.some(isEmphasized)),
    everHad: sourceEverHad,
  };
}

function isEmphasized({ node }: Block): boolean {
  let found = false;
  if (node) walk(node, ({ type }) => (found ||= type === "emphasis" || type === "strong"));
  return found;
}
