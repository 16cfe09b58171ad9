import type { Block, Section } from "../document/types.js";
import type { AlignedSection, Timeline } from "./history/baselines.js";
import type { Edit } from "./history/edit.js";
import type { PageHistory } from "./history/translated-page.js";
import { isOpen, type JudgedSection } from "./judge/section.js";
import type { Commit, ExplainedEdit, Explanation } from "./types.js";

/** Lists a section's source edits, each with the reason that `judge` gave its block. */
export function explainSection(history: PageHistory, section: AlignedSection, judged: JudgedSection): Explanation {
  const { source, sourceEdits, versions } = history;
  const { basis, changes } = judged;
  const commitOf = (version: number): Commit | null => versions.translation[version]?.commit ?? null;
  const origin = {
    basis: basis.kind === "history" ? history.startsFrom : ("record" as const),
    source: basis.start === undefined ? undefined : (source.versions[basis.start]?.commit ?? null),
    translation: commitOf(0),
  };
  if (basis.kind === "settled") return { origin, edits: [] };
  const { start, baselines } = basis;

  const explain = (edit: Edit, timeline: Timeline, blocks: Block[]): ExplainedEdit => {
    const { version, before, after } = edit;
    const attempts = (timeline.attempts ?? []).filter(({ sees }) => sees >= version);
    const update = attempts.findLast(
      ({ outcome }, at) => outcome === "updates" && attempts[at - 1]?.outcome !== "updates",
    );
    const own = changes.filter((change) => (change.after ? blocks.includes(change.after) : blocks.length === 0));
    const open = own.find((change) => isOpen(change) && change.versions.includes(version));
    const told = {
      commit: source.versions[version]?.commit ?? null,
      lines: blocks.map(({ line }) => line),
      before,
      after,
    };
    if (open) {
      const time = told.commit?.time ?? Infinity;
      const later = (timeline.attempts ?? []).filter(
        (attempt) => attempt.sees >= version || (commitOf(attempt.version)?.time ?? Infinity) > time,
      );
      const attempts = later.map(({ version: attempt, sees, outcome }) => ({
        commit: commitOf(attempt),
        outcome: sees < version ? ("unseen" as const) : outcome,
      }));
      return { ...told, reason: timeline.isReopened ? "says-old" : open.reason, attempts };
    }
    if (version <= timeline.baseline) return { ...told, reason: "updated", by: update && commitOf(update.version) };
    return { ...told, reason: own.find((change) => !isOpen(change))?.reason ?? "unchanged" };
  };
  const places: [(Block | Section)[], Timeline, Block[]][] = [
    ...Array.from(baselines.ofPair, ([pair, timeline]): [Block[], Timeline, Block[]] => [
      pair.source,
      timeline,
      pair.source,
    ]),
    [[section.source], baselines.ofRemovals, []],
  ];
  const edits = places.flatMap(([place, timeline, blocks]) =>
    sourceEdits
      .editsOf(place, Math.min(start, timeline.baseline))
      .filter(
        ({ isSpacing, gone, before }) =>
          !isSpacing && !(gone && section.source.kind === "frontmatter" && before.startsWith("#")),
      )
      .map((edit) => ({ version: edit.version, told: explain(edit, timeline, blocks) })),
  );
  // A block of code is traced in several passages, and one edit of them stands for the rest.
  const distinct = new Map<string, ExplainedEdit>();
  for (const { version, told } of edits.sort((a, b) => a.version - b.version)) {
    const key = [version, told.reason, ...told.lines].join();
    if (!distinct.has(key)) distinct.set(key, told);
  }
  return { origin, edits: [...distinct.values()] };
}

/** The commit that gave the source a section, as far as history shows. */
export function explainBirth({ source, sourceEdits }: PageHistory, section: Section): Explanation {
  const birth = sourceEdits.editsOf(section.blocks.slice(0, 1), 0).findLast(({ before }) => before === "");
  return { edits: [], added: source.versions[birth?.version ?? 0]?.commit ?? null };
}
