import type { PageReport } from "../../analyze/types.js";
import { matchSectionVersions, regroupVersions } from "../../compare/pair/versions.js";
import { diffBlocks, type BlockChange } from "../../compare/changes/diff-section.js";
import type { ComparedSection, Comparison } from "../../compare/types.js";
import type { Block, Document } from "../../document/types.js";
import type { MachineText, PreviewRow, SectionPreview } from "./types.js";

export interface Machine {
  blocks: Map<Block, MachineText>;
  /** The text of a source block as the old translation knew it. */
  formerText: (block: Block) => string;
}

/** The blocks that changed in a translation, each beside its source. */
export function findPreviews(
  comparison: Comparison,
  older: Document | undefined,
  before: PageReport | undefined,
  machine: Machine,
): SectionPreview[] {
  const [then, now] = [older?.sections ?? [], comparison.translation.sections];
  const { sections, pairs: olderSelves } = regroupVersions(now, {
    sections: then,
    pairs: matchSectionVersions(then, now),
  });
  const previews = comparison.sections.map((section): SectionPreview => {
    const { source, translation, state } = section;
    const title = (source ?? translation)?.title ?? "";
    const changes = translation ? diffBlocks(olderSelves.get(translation)?.blocks ?? [], translation.blocks) : [];
    // A mark may come or go with no edit to its block.
    const remarked = (translation?.blocks ?? [])
      .filter((block) => machine.blocks.has(block) && !changes.some(({ after }) => after === block))
      .map((block) => ({ before: block, after: block }));
    const rows = [...changes, ...remarked].flatMap((change) => rowOf(change, section, machine));
    const wasBehind = before?.sections.find((old) => old.title === title && old.source?.line === source?.line)?.changes;
    return { title, state, rows, accepted: state === "current" && changes.length === 0 ? (wasBehind ?? []) : [] };
  });
  const kept = new Set(olderSelves.values());
  for (const { title, blocks } of sections.filter((section) => !kept.has(section))) {
    previews.push({ title, state: "missing", rows: blocks.flatMap((block) => rowOf({ before: block })), accepted: [] });
  }
  return previews.filter(({ rows, accepted }) => rows.length + accepted.length > 0);
}

function rowOf({ before, after }: BlockChange, section?: ComparedSection, machine?: Machine): PreviewRow | [] {
  const { source = [], maybeOmitted } =
    (after && section?.pairs.find(({ translation }) => translation.includes(after))) ?? {};
  const text = source.map((block) => block.text).join("\n");
  // New code or markup that equals the source leaves nothing to review.
  if (!before && after?.words === 0 && after.text === text) return [];
  const machineText = after && machine?.blocks.get(after);
  const formerSource = machine && machineText && source.map(machine.formerText).join("\n");
  return {
    ...(machineText && { machineText }),
    ...(formerSource && formerSource !== text && { formerSource }),
    ...(maybeOmitted && { maybeOmitted }),
    isCode: (after ?? before)?.code !== undefined,
    source: source[0] ? { text, line: source[0].line } : null,
    before: before?.text ?? "",
    after: after?.text ?? "",
    line: after?.line ?? null,
    hasProse: (after?.words ?? 0) > 0,
  };
}
