import type { Block, Section } from "../../document/types.js";
import type { Reading } from "../../lexicon/reading.js";
import { sameLiterals, type BlockPair } from "../../document/block-pair.js";
import { withoutRespellings } from "../../text/spelling.js";
import { findUpdates, type Updates } from "./updates.js";
import { deltaOf, sizeOf } from "./delta.js";
import { evidenceOf } from "./evidence.js";
import { lastInLine, lastInSight } from "./sight.js";
import type { Edit } from "./edit.js";
import type { PageHistory } from "./translated-page.js";

export interface AlignedSection {
  source: Section;
  translation: Section;
  pairs: BlockPair[];
}

/** How far one piece of the source has been followed. */
export interface Timeline extends Updates {
  /** The source edits since. */
  open: Edit[];
  /** The translation still holds what one of them replaced. */
  isReopened?: boolean;
}

export interface Baselines {
  /** Nothing in the section is behind this source version. */
  oldest: number;
  ofPair: Map<BlockPair, Timeline>;
  /** For the source that the section no longer has. */
  ofRemovals: Timeline;
}

export interface JudgedHistory extends PageHistory {
  /** The translation's blocks that are still in the source's language. */
  leftovers: ReadonlySet<Block | Section>;
  reading: Reading;
}

/** An edit of fewer words does not show that the translator looked at the section afresh. */
const LEAST_REWORK = 4;

/** Works out from the edits on both sides which source each part of a translated section rests on. */
export function findBaselines(history: JudgedHistory, section: AlignedSection, start: number): Baselines {
  const { source, sourceEdits, translationEdits, versions } = history;
  const editsTo = (places: (Block | Section)[]): Edit[] => translationEdits.editsOf(places, history.lastBlindTo(start));
  const timelineOf = (places: (Block | Section)[], translated: (Block | Section)[], isProse: boolean): Timeline => {
    const from = lastInSight(source.versions, start, sourceEdits.editsOf(places, lastInLine(source.versions, start)));
    const changed = sourceEdits.editsOf(places, from);
    if (changed.length === 0) return { baseline: start, open: [] };
    const isPasted = translated.some((place) => history.leftovers.has(place));
    const updates = findUpdates(
      {
        sourceEdits: changed,
        translationEdits: editsTo(translated),
        isProse,
        isPasted,
        language: history.reading.language,
      },
      from,
      versions,
    );
    return { ...updates, open: changed.filter(({ version }) => version > updates.baseline) };
  };
  const ofPair = new Map<BlockPair, Timeline>();
  for (const pair of section.pairs) {
    const isProse = pair.source.some(({ words }) => words > 0);
    ofPair.set(pair, reopen(history, pair, timelineOf(pair.source, pair.translation, isProse)));
  }

  const everywhere = [section.translation, ...section.translation.blocks];
  const lastRework = (): number => Math.max(start, lastReworkOf(history, editsTo(everywhere)));
  const surplus = section.pairs.flatMap((pair) =>
    pair.translation.length > pair.source.length ? pair.translation : [],
  );
  const findRemovals = (): Timeline => {
    if (surplus.length > 0) {
      const timeline = timelineOf([section.source], [section.translation], false);
      // Deleting something else is no removal, if a block to spare has the code or links of the one that went.
      const kept = surplus.map(({ text }) => text).join("\n");
      const today = section.source.blocks.map(({ text }) => text).join("\n");
      const removals = sourceEdits.editsOf([section.source], start);
      const missed = removals.find(
        (edit) => edit.version <= timeline.baseline && evidenceOf([edit], edit.before, today, kept).leftOver > 0,
      );
      if (missed) return reopenedAt(missed, removals, timeline);
      const removal = timeline.open.find(({ after }) => after === "");
      // A passage that came and went since the baseline is in neither text. A block written meanwhile may translate it.
      const seen = (removal ? editsTo(surplus) : [])
        .flatMap(({ before, version }) => (before === "" ? (versions.translation[version]?.sees ?? []) : []))
        .findLast((sees) => sees > timeline.baseline && sees < (removal?.version ?? 0));
      if (seen === undefined) return timeline;
      return { ...timeline, baseline: seen, open: timeline.open.filter(({ version }) => version > seen) };
    }
    // With no block to spare, any real work on the section has dealt with what the source dropped before.
    const last = sourceEdits.editsOf([section.source], start).at(-1)?.version;
    const reworked = last === undefined ? start : lastRework();
    if (last === undefined || last <= reworked) return { baseline: reworked, open: [] };
    const { baseline, open } = timelineOf([section.source], everywhere, false);
    return { baseline: Math.max(baseline, reworked), open: open.filter(({ version }) => version > reworked) };
  };
  const ofRemovals = findRemovals();

  let oldest = source.latest;
  for (const { open } of [ofRemovals, ...ofPair.values()]) if (open[0]) oldest = Math.min(oldest, open[0].version - 1);
  // A heading put in or a paragraph moved away leaves no edit in the section, but its shape no longer matches.
  const isUneven = section.pairs.some((pair) => pair.source.length !== pair.translation.length);
  if (isUneven && start < oldest) oldest = Math.min(oldest, lastRework());
  return { oldest, ofPair, ofRemovals };
}

/** Dates and effort can mislead. Code, a link, a tag or a number that the source has replaced shows that an edit is still open. */
function reopen({ sourceEdits, floor }: PageHistory, pair: BlockPair, timeline: Timeline): Timeline {
  const [source, translation] = [pair.source, pair.translation].map((blocks) =>
    blocks.map(({ kind, text, written = text }) => (kind === "markup" ? written : text)).join("\n"),
  );
  if (!source || !translation || source === translation) return timeline;
  const numbers = strayNumbers(pair);
  const isAlike = !pair.source[0]?.code && sameLiterals(pair.source, pair.translation) && sameTags(pair);
  if (isAlike && !numbers) return timeline;
  const edits = sourceEdits.editsOf(pair.source, floor);
  const missed = edits.find((edit) => {
    if (edit.version > timeline.baseline) return false;
    if (numbers && replacesNumber(edit, numbers)) return true;
    if (isAlike) return false;
    const { carried, leftOver } = evidenceOf([edit], edit.before, `${source}\n${edit.after}`, translation);
    return leftOver > carried;
  });
  return missed ? reopenedAt(missed, edits, timeline) : timeline;
}

function reopenedAt(missed: Edit, edits: Edit[], timeline: Timeline): Timeline {
  const open = edits.filter((edit) => edit.version >= missed.version);
  return { baseline: missed.version - 1, open, attempts: timeline.attempts, isReopened: true };
}

function sameTags({ source: [block], translation: [own] }: BlockPair): boolean {
  return block?.kind !== "markup" || block.key === own?.key;
}

/** The numbers that only the translation has, where it also lacks one of the source's. */
function strayNumbers({ source, translation }: BlockPair): string[] | undefined {
  const numbersOf = (blocks: Block[]): string[] => blocks.flatMap(({ prose }) => prose.match(/\d+/g) ?? []);
  const wanted = numbersOf(source);
  const own = wanted.length === 0 ? [] : numbersOf(translation);
  const strays = own.filter((number) => !wanted.includes(number));
  return strays.length > 0 && wanted.some((number) => !own.includes(number)) ? strays : undefined;
}

function replacesNumber(edit: Edit, numbers: string[]): boolean {
  const { added, removed } = deltaOf([edit]).words;
  return removed.some((word) => numbers.includes(word)) && added.some((word) => /^\d+$/.test(word));
}

export function isRework({ versions }: PageHistory, attempt: Edit): boolean {
  return (
    !versions.translation[attempt.version]?.isSync &&
    sizeOf(withoutRespellings(deltaOf([attempt]).words)) >= LEAST_REWORK
  );
}

/** The newest source that the translator saw when they last did real work on any of these passages. */
export function lastReworkOf(history: PageHistory, translationEdits: Edit[]): number {
  const last = translationEdits.findLast((attempt) => isRework(history, attempt));
  return (last && history.versions.translation[last.version]?.sees) ?? -1;
}
