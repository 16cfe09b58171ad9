import type { Block, Section } from "../../document/types.js";
import type { Reading } from "../../lexicon/reading.js";
import { sameLiterals, type BlockPair } from "../../document/block-pair.js";
import { withoutRespellings } from "../../text/spelling.js";
import { findAnswers, type Answers } from "./answers.js";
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

/** How far one piece of English has been followed. */
export interface Standing extends Answers {
  /** The English edits since. */
  open: Edit[];
  /** The translation still holds what one of them replaced. */
  isReopened?: boolean;
}

export interface Baselines {
  /** Nothing in the section is behind this English version. */
  oldest: number;
  ofPair: Map<BlockPair, Standing>;
  /** For the English that the section no longer has. */
  ofRemovals: Standing;
}

export interface JudgedHistory extends PageHistory {
  /** The translation's blocks that are still English. */
  leftovers: ReadonlySet<Block | Section>;
  reading: Reading;
}

/** An edit of fewer words does not show that the translator looked at the section afresh. */
const LEAST_REWORK = 4;

/** Works out from the edits on both sides which English each part of a translated section rests on. */
export function findBaselines(history: JudgedHistory, section: AlignedSection, start: number): Baselines {
  const { source, asks, replies, versions } = history;
  const repliesTo = (places: (Block | Section)[]): Edit[] => replies.editsOf(places, history.lastBlindTo(start));
  const standingOf = (places: (Block | Section)[], translated: (Block | Section)[], isProse: boolean): Standing => {
    const from = lastInSight(source.versions, start, asks.editsOf(places, lastInLine(source.versions, start)));
    const asked = asks.editsOf(places, from);
    if (asked.length === 0) return { answered: start, open: [] };
    const isPasted = translated.some((place) => history.leftovers.has(place));
    const answers = findAnswers(
      { asks: asked, replies: repliesTo(translated), isProse, isPasted, language: history.reading.language },
      from,
      versions,
    );
    return { ...answers, open: asked.filter(({ version }) => version > answers.answered) };
  };
  const ofPair = new Map<BlockPair, Standing>();
  for (const pair of section.pairs) {
    const isProse = pair.source.some(({ words }) => words > 0);
    ofPair.set(pair, reopen(history, pair, standingOf(pair.source, pair.translation, isProse)));
  }

  const everywhere = [section.translation, ...section.translation.blocks];
  const lastRework = (): number => Math.max(start, lastReworkOf(history, repliesTo(everywhere)));
  const surplus = section.pairs.flatMap((pair) =>
    pair.translation.length > pair.source.length ? pair.translation : [],
  );
  const findRemovals = (): Standing => {
    if (surplus.length > 0) {
      const standing = standingOf([section.source], [section.translation], false);
      // Deleting something else is no removal, if a block to spare has the code or links of the one that went.
      const kept = surplus.map(({ text }) => text).join("\n");
      const today = section.source.blocks.map(({ text }) => text).join("\n");
      const removals = asks.editsOf([section.source], start);
      const missed = removals.find(
        (edit) => edit.version <= standing.answered && evidenceOf([edit], edit.before, today, kept).leftOver > 0,
      );
      if (missed) return reopenedAt(missed, removals, standing);
      const removal = standing.open.find(({ after }) => after === "");
      // A passage that came and went since the baseline is in neither text. A block written meanwhile may translate it.
      const seen = (removal ? repliesTo(surplus) : [])
        .flatMap(({ before, version }) => (before === "" ? (versions.translation[version]?.sees ?? []) : []))
        .findLast((sees) => sees > standing.answered && sees < (removal?.version ?? 0));
      if (seen === undefined) return standing;
      return { ...standing, answered: seen, open: standing.open.filter(({ version }) => version > seen) };
    }
    // With no block to spare, any real work on the section has dealt with what the English dropped before.
    const last = asks.editsOf([section.source], start).at(-1)?.version;
    const reworked = last === undefined ? start : lastRework();
    if (last === undefined || last <= reworked) return { answered: reworked, open: [] };
    const { answered, open } = standingOf([section.source], everywhere, false);
    return { answered: Math.max(answered, reworked), open: open.filter(({ version }) => version > reworked) };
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
function reopen({ asks, floor }: PageHistory, pair: BlockPair, standing: Standing): Standing {
  const [source, translation] = [pair.source, pair.translation].map((blocks) =>
    blocks.map(({ kind, text, written = text }) => (kind === "markup" ? written : text)).join("\n"),
  );
  if (!source || !translation || source === translation) return standing;
  const numbers = strayNumbers(pair);
  const isAlike = !pair.source[0]?.code && sameLiterals(pair.source, pair.translation) && sameTags(pair);
  if (isAlike && !numbers) return standing;
  const edits = asks.editsOf(pair.source, floor);
  const missed = edits.find((edit) => {
    if (edit.version > standing.answered) return false;
    if (numbers && replacesNumber(edit, numbers)) return true;
    if (isAlike) return false;
    const { carried, leftOver } = evidenceOf([edit], edit.before, `${source}\n${edit.after}`, translation);
    return leftOver > carried;
  });
  return missed ? reopenedAt(missed, edits, standing) : standing;
}

function reopenedAt(missed: Edit, edits: Edit[], standing: Standing): Standing {
  const open = edits.filter((edit) => edit.version >= missed.version);
  return { answered: missed.version - 1, open, replies: standing.replies, isReopened: true };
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

export function isRework({ versions }: PageHistory, reply: Edit): boolean {
  return (
    !versions.translation[reply.version]?.isSync && sizeOf(withoutRespellings(deltaOf([reply]).words)) >= LEAST_REWORK
  );
}

/** The newest English that the translator saw when they last did real work on any of these passages. */
export function lastReworkOf(history: PageHistory, replies: Edit[]): number {
  const last = replies.findLast((reply) => isRework(history, reply));
  return (last && history.versions.translation[last.version]?.sees) ?? -1;
}
