import type { Block, Section } from "../document/types.js";
import { diffBlocks } from "./changes/diff-section.js";
import type { OpenChange } from "./changes/from-history.js";
import type { AlignedSection, Standing } from "./history/baselines.js";
import type { Edit } from "./history/edit.js";
import type { PageHistory } from "./history/translated-page.js";
import type { Staleness } from "./staleness.js";
import type { Commit, ExplainedEdit, Explanation } from "./types.js";

/** Retells how a section came by its state, from the same evidence that gave it. */
export function explainStaleness(history: PageHistory, section: AlignedSection, staleness: Staleness): Explanation {
  const { source, asks, versions } = history;
  const { basis, start, baselines, changes, passedOver = [], foreseen = [] } = staleness;
  const commitOf = (version: number): Commit | null => versions.translation[version]?.commit ?? null;
  const origin = {
    basis,
    source: start === undefined ? undefined : (source.versions[start]?.commit ?? null),
    translation: commitOf(0),
  };
  if (!baselines || start === undefined) return { origin, edits: [] };

  const explain = (edit: Edit, standing: Standing, blocks: Block[]): ExplainedEdit => {
    const { version, before, after } = edit;
    const replies = (standing.replies ?? []).filter(({ sees }) => sees >= version);
    const answer = replies.findLast(
      ({ outcome }, at) => outcome === "answers" && replies[at - 1]?.outcome !== "answers",
    );
    const isOwn = (change: OpenChange): boolean => (change.after ? blocks.includes(change.after) : blocks.length === 0);
    const told = {
      commit: source.versions[version]?.commit ?? null,
      lines: blocks.map(({ line }) => line),
      before,
      after,
    };
    if (changes.some((change) => isOwn(change) && change.versions.includes(version))) {
      const time = told.commit?.time ?? Infinity;
      const later = (standing.replies ?? []).filter(
        (reply) => reply.sees >= version || (commitOf(reply.version)?.time ?? Infinity) > time,
      );
      const attempts = later.map(({ version: reply, sees, outcome }) => ({
        commit: commitOf(reply),
        outcome: sees < version ? ("unseen" as const) : outcome,
      }));
      return { ...told, fate: standing.isReopened ? "left-over" : "open", attempts };
    }
    if (version <= standing.answered) return { ...told, fate: "answered", by: answer && commitOf(answer.version) };
    if (foreseen.some(isOwn)) return { ...told, fate: "foreseen" };
    if (passedOver.some(isOwn)) return { ...told, fate: "passed-over" };
    const differs = diffBlocks(source.olderBlocks(standing.answered, section.source), section.source.blocks).some(
      (change) => isOwn({ ...change, versions: [] }),
    );
    return { ...told, fate: differs ? "shown" : "void" };
  };
  const places: [(Block | Section)[], Standing, Block[]][] = [
    ...Array.from(baselines.ofPair, ([pair, standing]): [Block[], Standing, Block[]] => [
      pair.source,
      standing,
      pair.source,
    ]),
    [[section.source], baselines.ofRemovals, []],
  ];
  const edits = places.flatMap(([place, standing, blocks]) =>
    asks
      .editsOf(place, Math.min(start, standing.answered))
      .filter(
        ({ isSpacing, gone, before }) =>
          !isSpacing && !(gone && section.source.kind === "frontmatter" && before.startsWith("#")),
      )
      .map((edit) => ({ version: edit.version, told: explain(edit, standing, blocks) })),
  );
  // A block of code is traced in several passages, and one edit of them stands for the rest.
  const distinct = new Map<string, ExplainedEdit>();
  for (const { version, told } of edits.sort((a, b) => a.version - b.version)) {
    const key = [version, told.fate, ...told.lines].join();
    if (!distinct.has(key)) distinct.set(key, told);
  }
  return { origin, edits: [...distinct.values()] };
}

/** The commit that gave the source a section, as far as history shows. */
export function explainBirth({ source, asks }: PageHistory, section: Section): Explanation {
  const birth = asks.editsOf(section.blocks.slice(0, 1), 0).findLast(({ before }) => before === "");
  return { edits: [], added: source.versions[birth?.version ?? 0]?.commit ?? null };
}
