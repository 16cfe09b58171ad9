import { quoted } from "../page/ranges.js";
import { placeOf, settledSections } from "../page/settled.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/**
 * Explicit ids that differ from the source's, which breaks links from other pages and other sites. A translator who
 * translates one tends to translate them all, so a page gets one finding.
 */
export function findChangedIds(context: RuleContext): Problem[] {
  const known = new Set(context.source.sections.map(({ id }) => id));
  const changed = settledSections(context).flatMap(({ source, translation, pairs }) => {
    const [original, own] = [source.blocks[0], translation.blocks[0]];
    if (original?.kind !== "heading" || own?.kind !== "heading" || pairs[0]?.baseline) return [];
    const [expected, found] = [original.key, own.key];
    if (expected === undefined || found === undefined || expected === found) return [];
    const wasInSource = !known.has(found) && ["}", "*", "]", " "].some((end) => context.sourceEverHad(found + end));
    return wasInSource ? [] : { source: original, own, expected, found };
  });
  const [first] = changed;
  if (!first) return [];
  const fault = known.has(first.found) ? "another heading's id" : "the id";
  const more = changed.length > 1 ? ` Other headings differ too.` : "";
  const message = `The heading has ${fault} ${quoted(first.found)}, but the ${sourceName(context.sourceLocale)} has ${quoted(first.expected)}. Links use the ${sourceName(context.sourceLocale)} id, so keep it.${more}`;
  return [{ ...placeOf(first), message }];
}
