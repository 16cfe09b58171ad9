import type { ComparedSection } from "../compare/types.js";
import { followCopies } from "./copies.js";
import { carryChanges } from "./carry.js";
import { dropRemoved } from "./removals.js";
import { carryFields } from "./fields.js";
import { carryIds } from "./ids.js";
import { insertBlocks, insertDefinitions } from "./insertions.js";
import { insertKeys } from "./keys.js";
import { insertSections } from "./missing-sections.js";
import { followOutline } from "./outline.js";
import { rebuildSection } from "./rebuild.js";
import { carrySample } from "./samples.js";
import { holdTogether } from "./together.js";
import type { Step, UpdateContext } from "./types.js";

/** What can be carried into a translation next. Steps may overlap, and one can make room for another, so ask again after taking some. */
export function findSteps(context: UpdateContext): Step[] {
  if (context.source.format === "dictionary") return insertKeys(context);
  if (context.source.format === "sample") return carrySample(context);
  const stale = context.sections.filter(({ state }) => state === "stale");
  const outline = followOutline(context);
  return [
    ...outline,
    ...context.sections.flatMap((section) => followCopies(context, section)),
    ...carryFields(context),
    ...stale.flatMap((section) => [...followBlocks(context, section), ...dropRemoved(context, section)]),
    // A new section finds its place once the others are in theirs.
    ...(outline.length > 0 ? [] : insertSections(context)),
    ...insertDefinitions(context),
    ...carryIds(context),
  ];
}

function followBlocks(context: UpdateContext, section: ComparedSection): Step[] {
  return holdTogether(context.translation, section, [
    ...carryChanges(context, section),
    ...insertBlocks(context, section),
  ]);
}

/** For the sections that are still missing, or still lack new blocks, once no step can be taken. */
export function findLastResorts(context: UpdateContext): Step[] {
  if (!context.source.tree) return [];
  const postponed = followOutline(context).length > 0 ? insertSections(context) : [];
  if (postponed.length > 0) return postponed;
  return context.sections
    .filter(
      ({ state, source, pairs }) =>
        state === "stale" &&
        source?.kind !== "frontmatter" &&
        pairs.some(({ baseline, translation }) => baseline && translation.length === 0),
    )
    .filter((section) => !followBlocks(context, section).some(({ kind, held }) => kind === "block" && held))
    .flatMap((section) => rebuildSection(context, section));
}
