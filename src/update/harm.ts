import type { Change, ComparedSection, Comparison } from "../compare/types.js";
import { tokensOf } from "../compare/history/delta.js";
import { differenceOf } from "../text/difference.js";
import type { Block } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import type { Finding } from "../rules/types.js";
import { copiesAddress } from "./addresses.js";
import { isCopy } from "./copies.js";
import { changesNesting } from "./nesting.js";
import type { Harm, Step, UpdateContext } from "./types.js";

const MOST_WORDS_IN_NAME = 3;

type Checked = Comparison & Pick<UpdateContext, "isSourceText"> & { findings: Finding[] };

/** The first way in which an edit leaves a page worse, if any. */
export function findHarm(before: Checked, after: Checked): Harm | undefined {
  const isMore = ({ rule, severity }: Finding): boolean => {
    const countIn = ({ findings }: Checked): number =>
      findings.filter((each) => each.rule === rule && each.severity === severity).length;
    return rule !== "untranslated" && countIn(after) > countIn(before);
  };
  const hasFault = ({ translation }: Checked): boolean => Boolean(translation.fault ?? translation.frontMatter?.fault);
  if (hasFault(after) && !hasFault(before)) return "syntax";
  if (after.fenceFaults.length > 0 || after.findings.some(isMore)) return "finding";
  if (repeatsBlock(before, after)) return "repeat";
  if (losesWords(before, after)) return "loss";
  if (changesNesting(before, after)) return "nesting";
  if (copiesAddress(before, after)) return "address";
  const extras = ({ sections }: Checked): number =>
    sections.filter(({ state, translation }) => state === "extra" && translation?.blocks.length).length;
  const now = new Map(after.sections.map((section) => [section.source?.line, section]));
  if (extras(after) > extras(before)) return "unpaired";
  for (const section of before.sections) {
    const state = section.source && now.get(section.source.line)?.state;
    if (state === "missing") {
      if (section.state !== "missing") return "unpaired";
    } else if (state !== "stale" && state !== "untranslated" && needsTranslator(section)) return "hidden";
  }
  return undefined;
}

/** A step that is called for again once it is taken has missed its place, and would pile up with every run. */
export function areSettled(taken: Step[], before: Step[], after: Step[]): boolean {
  const [was, now] = [before.map(gistOf), after.map(gistOf)];
  const count = (gists: string[], gist: string): number => gists.filter((each) => each === gist).length;
  return taken.map(gistOf).every((gist) => count(now, gist) < count(was, gist));
}

/** Stands for a step, wherever other edits move it. */
export function gistOf({ kind, title, edits }: Step): string {
  return JSON.stringify([kind, title, edits.map(({ text }) => text.trim())]);
}

/** The titles of the sections in which an edit did visible harm, as a hint to which steps did it. */
export function findHarmed(before: Checked, after: Checked): Set<string> {
  const faultsOf = ({ sections, findings }: Checked): string[] =>
    findings.flatMap(({ rule, line }) => {
      const at = sections.find(({ translation: own }) => own && own.line <= line && line <= own.endLine);
      return rule === "untranslated" ? [] : `${rule} ${at?.source?.title}`;
    });
  const faulty = differenceOf(faultsOf(before), faultsOf(after)).added.map((fault) => fault.replace(/^\S+ /, ""));
  const now = new Map(after.sections.map(({ source, state }) => [source?.line, state]));
  const cleared = before.sections.filter((each) => now.get(each.source?.line) === "current" && needsTranslator(each));
  return new Set([...faulty, ...cleared.flatMap(({ source }) => source?.title ?? [])]);
}

/** Whether the edit gave the page more of some block than the source has. Tags with no target repeat by nature. */
function repeatsBlock(before: Comparison, after: Comparison): boolean {
  const [source = [], was = [], now = []] = [after.source, before.translation, after.translation].map(({ sections }) =>
    sections.flatMap(({ blocks }) =>
      blocks.flatMap(({ kind, links, text }) => (kind === "markup" && links.length === 0 ? [] : text)),
    ),
  );
  const surplus = new Set(differenceOf(source, now).added);
  return differenceOf(was, now).added.some((text) => surplus.has(text) && source.includes(text));
}

function needsTranslator({ state, source, pairs, changes }: ComparedSection): boolean {
  // A few capitalised words over code cannot be told from a name, which needs no translation.
  const isWording = ({ kind, words, prose }: Block): boolean =>
    words > MOST_WORDS_IN_NAME || (kind !== "markup" && words > 1 && /(?:^|\s)\p{Ll}{2,}(?:[\s.:?]|$)/u.test(prose));
  if (state === "missing") return source?.blocks.some(isWording) ?? false;
  const wordsIn = (text: string | null): string => tokensOf(text ?? "").words.join(" ");
  const proseOf = (blocks: Block[]): string => blocks.flatMap(({ prose }) => wordsOf(prose)).join(" ");
  const isProse = (change: Change): boolean => {
    if (change.reason === "partly-waived") return false;
    const block = source?.blocks.find(({ line }) => line === change.source?.line);
    const pair = block && pairs.find((each) => each.source.includes(block));
    // Props and tags are words in a block's text, and none in its prose.
    if (pair?.baseline?.length && proseOf(pair.baseline) === proseOf(pair.source)) return false;
    if (block) return block.words > (block.kind === "markup" ? MOST_WORDS_IN_NAME : 0);
    const isWordless = ({ text, words }: Block): boolean => text === change.before && words === 0;
    if (pairs.some(({ translation }) => translation.some(isWordless))) return false;
    return !change.isCode && !/^[\w.]+: \S*$/.test(change.before ?? "");
  };
  return (
    state === "untranslated" ||
    changes.some((change) => isProse(change) && wordsIn(change.before) !== wordsIn(change.after))
  );
}

/** A fork's copy of the source may go, since nobody wrote it. */
function losesWords(before: Checked, after: Checked): boolean {
  const now = wordingOf(after);
  const { removed } = differenceOf(wordingOf(before), now);
  if (removed.length === 0 || !before.isSourceText) return removed.length > 0;
  const isWritten = (block: Block, wording: string[]): boolean =>
    !wording.some((each) => removed.includes(each)) || !isCopy(before, before.translation, block);
  return differenceOf(wordingOf(before, isWritten), now).removed.length > 0;
}

/** A page's words. In Markdown they go by block, since text that runs into its neighbour is damaged too. */
function wordingOf(
  { translation, source }: Comparison,
  counts: (block: Block, wording: string[]) => boolean = () => true,
): string[] {
  // A reference link with no definition reads as words, until its definition is added.
  const labels = new Set(
    source.sections.flatMap(({ blocks }) =>
      blocks.flatMap(({ kind, key = "" }) => (kind === "definition" ? wordsOf(key) : [])),
    ),
  );
  return translation.sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => {
      const words = wordsOf(block.prose).filter((word) => !labels.has(word.toLowerCase()));
      const wording = source.tree && words.length > 0 ? [words.join(" ")] : words;
      return counts(block, wording) ? wording : [];
    }),
  );
}
