// A waiver leads from one text of a block to another. A change is waived as far as such steps lead from its two ends.
import type { Block, Section } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import type { Language } from "../../text/language.js";
import type { AlignedSection, JudgedHistory } from "../history/baselines.js";
import type { SourcePage } from "../history/source-page.js";
import { recordedFor, type PageHistory } from "../history/translated-page.js";
import { findUpdates } from "../history/updates.js";
import { hasFixedParts } from "../judge/carried.js";
import { diffOf } from "../judge/diff.js";
import { countRecordable, fingerprintsOf } from "../record.js";
import { factsIn, unwrapped, waivedText, type Waiver } from "../waiver.js";
import { changesBetween } from "./between.js";
import type { OpenChange } from "./from-history.js";

type Step = Pick<Waiver, "oldSource" | "newSource">;

export interface Waived {
  /** A file, or the message of a commit. */
  by: "waived" | "unaffected";
  /** The part of the change that is not waived, if there is one. */
  rest?: OpenChange;
}

/** Undefined when no part of the change is waived. */
export function findWaived(
  { source }: PageHistory,
  section: Section,
  change: OpenChange,
  { waivers, language }: { waivers: Waiver[]; language: Language },
): Waived | undefined {
  const marked = change.versions.flatMap((version) => unaffectedSteps(source, version, language));
  if (waivers.length + marked.length === 0) return undefined;
  const { before, after, regrouped, translatedText, versions } = change;
  const key = keyFor(after ?? before);
  const textsOf = (block?: Block): string[] => [waivedText(block), block?.text ?? ""].map(key);
  const start = translatedText === undefined ? [before, regrouped ?? before].flatMap(textsOf) : [key(translatedText)];
  const steps = [...waivers, ...marked];
  const isAmong = (block: Block | undefined, texts: Map<string, string>): boolean =>
    textsOf(block).some((text) => texts.has(text));
  if (isAmong(after, follow(waivers, start, "later", key))) return { by: "waived" };
  const later = follow(steps, start, "later", key);
  if (isAmong(after, later)) return { by: "unaffected" };

  const earlier = follow(steps, textsOf(after), "earlier", key);
  if (!after || later.size + earlier.size === 0) return undefined;
  const blockAt = (version: number, texts: Map<string, string>): Block | undefined =>
    texts.size > 0 ? source.olderBlocks(version, section).find((block) => isAmong(block, texts)) : undefined;
  const past = versions.slice(0, -1);
  const first = past.findLast((version) => blockAt(version, later)) ?? -1;
  const last = past.find((version) => version > first && blockAt(version, earlier)) ?? Infinity;
  if (first === -1 && last === Infinity) return undefined;
  const [from, to = after] = [
    first === -1 ? before : blockAt(first, later),
    last === Infinity ? after : blockAt(last, earlier),
  ];
  const pair = change.pair && { ...change.pair, source: change.pair.source.map((own) => (own === after ? to : own)) };
  const between = versions.filter((version) => first < version && version <= last);
  return {
    by: marked.length > 0 ? "unaffected" : "waived",
    rest: { before: from, after: to, pair, versions: between },
  };
}

/** Beside a long waived rewording, the right update of a short change looks too small. So it is weighed again, alone. */
export function isRestUpdated(history: JudgedHistory, { pair }: OpenChange, rest: OpenChange): boolean {
  const { before, after, versions } = rest;
  const [first, last] = [versions[0], versions.at(-1)];
  if (!pair || !before || !after?.words || first === undefined || last === undefined) return false;
  const { language } = history.reading;
  // A number, code or a link must show in the translation.
  const { wording, changesCode } = diffOf(rest, { language });
  if (wording.changesNumber || changesCode || !hasFixedParts(before, after, pair.translation)) return false;
  const edits = {
    sourceEdits: history.sourceEdits.editsOf(pair.source, first - 1).filter(({ version }) => version <= last),
    translationEdits: history.translationEdits.editsOf(pair.translation, history.lastBlindTo(first - 1)),
    isPasted: pair.translation.some((block) => history.leftovers.has(block)),
  };
  return findUpdates({ ...edits, isProse: true, language }, first - 1, history.versions).baseline >= last;
}

/** Where history lacks the old text, as in a shallow clone, a waiver may lead back to the text that a record knows. */
export function findWaivedSinceRecord(
  history: PageHistory,
  section: AlignedSection,
  { after }: OpenChange,
  waivers: Waiver[],
): { before?: Block } | undefined {
  if (!after || waivers.length === 0) return undefined;
  const { document } = history.source;
  const prints = recordedFor(history, section.source, section.translation)?.source ?? [];
  // The section has also lost a block, and nothing else would report that.
  if (countRecordable([document, section.source]) < prints.length) return undefined;
  const key = keyFor(after);
  for (const text of follow(waivers, [key(waivedText(after))], "earlier", key).values()) {
    if (text === "") return {};
    const then = after.written === undefined ? document : history.source.rewritten({ ...after, text });
    const before =
      then === document
        ? { ...after, text }
        : then.sections.flatMap(({ blocks }) => blocks).find(({ start }) => start === after.start);
    const own = before ? fingerprintsOf(then, [before]) : [];
    if (own.length > 0 && own.every((print) => prints.includes(print))) return { before };
  }
  return undefined;
}

function keyFor(block: Block | undefined): (text: string) => string {
  return (text) => unwrapped(text, block?.code !== undefined);
}

/** The texts that one or more steps lead to, by their keys. */
function follow(
  steps: Step[],
  start: string[],
  way: "later" | "earlier",
  key: (text: string) => string,
): Map<string, string> {
  const [from, to] = way === "later" ? (["oldSource", "newSource"] as const) : (["newSource", "oldSource"] as const);
  const reached = new Map<string, string>();
  const visited = new Set(start);
  for (const text of visited) {
    for (const step of steps.filter((each) => key(each[from]) === text)) {
      reached.set(key(step[to]), step[to]);
      // A removal here and an addition there do not make a rewording.
      if (step[to] !== "") visited.add(key(step[to]));
    }
  }
  return reached;
}

const knownSteps = new Memo<SourcePage, Map<number, Step[]>>();

/** What a commit waives by its message: all that it did to the page, except to a number, a negation or code. */
function unaffectedSteps(source: SourcePage, version: number, language: Language): Step[] {
  if (version < 1 || !source.versions[version]?.commit?.isUnaffected) return [];
  const known = knownSteps.get(source) ?? new Map<number, Step[]>();
  knownSteps.set(source, known);
  const steps =
    known.get(version) ??
    changesBetween(source.documentAt(version - 1), source.documentAt(version))
      .blocks.filter((change) => factsIn(change, language).length === 0)
      .map(({ before, after }) => ({ oldSource: waivedText(before), newSource: waivedText(after) }));
  known.set(version, steps);
  return steps;
}
