import { quoted } from "../page/ranges.js";
import { placeOf, settledSections } from "../page/settled.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** Headings at another level than their source's. They tend to have one cause, so a page gets one finding. */
export function findChangedDepths(context: RuleContext): Problem[] {
  // Where the outlines differ, headings may be paired for want of better.
  if (context.sections.some(({ state }) => state === "extra" || state === "missing")) return [];
  const changed = settledSections(context).flatMap(({ source, translation }) => {
    const [original, own] = [source.blocks[0], translation.blocks[0]];
    if (original?.node?.type !== "heading" || own?.node?.type !== "heading") return [];
    const [expected, found] = [original.node.depth, own.node.depth];
    if (expected === found || original.container !== own.container) return [];
    const older = `${"#".repeat(found)} ${(original.written ?? "").replace(/^#+ */, "").slice(0, 12)}`;
    const wasSo = context.sourceEverHad(`\n${older}`) || context.lastSourceWith(older)?.text.startsWith(older);
    return wasSo ? [] : { source: original, own, expected, found };
  });
  const [first] = changed;
  if (!first) return [];
  const more = changed.length > 1 ? ` Other headings differ too.` : "";
  const message = `The heading ${quoted(first.own.written ?? "")} is at level ${first.found}, but the ${sourceName(context.sourceLocale)} is at level ${first.expected}. Start it with "${"#".repeat(first.expected)}".${more}`;
  return [{ ...placeOf(first), message }];
}
