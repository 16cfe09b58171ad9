import { collapseSpace, isSameButForSpace, wordsOf } from "../../document/words.js";
import { longestOrderedRun } from "../align/sequence.js";
import { matchVersions } from "../align/versions.js";
import { compareKeys, type Passage, type PassageReader } from "./passages.js";

/** What one version of a file did to one passage: a paragraph, list item, table row, key or run of code. */
export interface Edit {
  version: number;
  /** Where the passage is today or, if it is gone, the line that it followed. */
  line: number;
  gone: boolean;
  /** Empty for a new passage. */
  before: string;
  /** Empty for a deleted passage, and equal to `before` for a moved one. */
  after: string;
  /** Only white space changed, here or in all that this version changed. */
  isSpacing: boolean;
  /** In a dictionary, the key that the string has today. It stands in for `line`. */
  key?: string;
  /** In a sample, the passage began a section, and came or went. */
  changesOutline?: boolean;
}

/** Lines that start and end a passage. Re-wrapping a paragraph makes none of these. */
const OPENS_PASSAGE =
  /[ \t>]*(?:[-*+] |\d+[.)] |[|#<]|```|~~~|:::|\{\{[<%]|---|\[[^\]\n]+\]: |["']?[\w.-]+["']? ?[:=][ "'\n])/y;
const CLOSING_ENDS = [">", ">}}", "%}}", "*/}", "```", "---", "+++"];
const BLANK_LINE = /[ \t]*\n/y;

/**
 * Follows every passage of a file back through its versions, and says where each edit lies in today's text.
 * It works on raw text and only as far back as it is asked, because parsing every version costs ten times as much.
 */
export class Trace {
  private readonly edits = new Map<number, Edit[]>();
  private passages: Passage[] | undefined;
  private reached: number;
  private readonly olderKeys = new Set<string>();

  constructor(
    readonly textOf: (version: number) => string,
    readonly latest: number,
    private readonly read?: PassageReader,
  ) {
    this.reached = latest;
  }

  /** The edits that made this version from the one before. */
  editsOf(version: number): Edit[] {
    while (this.reached >= Math.max(version, 1)) this.stepBack();
    return this.edits.get(version) ?? [];
  }

  /** Oldest first. */
  editsAfter(version: number): Edit[] {
    return Array.from({ length: Math.max(0, this.latest - version) }, (_, step) =>
      this.editsOf(version + 1 + step),
    ).flat();
  }

  /** Whether an older version of a dictionary had the key. */
  hadKey(key: string): boolean {
    while (!this.olderKeys.has(key) && this.reached >= 1) this.stepBack();
    return this.olderKeys.has(key);
  }

  private stepBackParsed(version: number, read: PassageReader): void {
    const newer = (this.passages ??= read(this.textOf(version)) ?? []);
    const older = read(this.textOf(version - 1));
    // A version that does not parse is passed over.
    if (!older) return;
    for (const { key } of older) if (key !== undefined) this.olderKeys.add(key);
    const isKeyed = (newer[0] ?? older[0])?.key !== undefined;
    this.edits.set(version, isKeyed ? compareKeys(older, newer, version) : compare(older, newer, version, 1));
    this.passages = older;
  }

  private stepBack(): void {
    const version = this.reached--;
    if (this.read) return this.stepBackParsed(version, this.read);
    const newer = (this.passages ??= splitPassages(this.textOf(version)));
    const text = this.textOf(version - 1);
    const { head, tail, start, end } = sharedEnds(newer, text);
    const older = splitPassages(text.slice(start, end));
    this.edits.set(
      version,
      compare(older, newer.slice(head, newer.length - tail), version, newer[head - 1]?.line ?? 1),
    );
    this.passages = newer.slice(0, head).concat(older, newer.slice(newer.length - tail));
  }
}

function splitPassages(text: string): Passage[] {
  const passages: Passage[] = [];
  const startsAt = (pattern: RegExp, offset: number): boolean => ((pattern.lastIndex = offset), pattern.test(text));
  let [start, startLine, isClosed] = [0, 1, false];
  for (let [offset, line] = [0, 1]; offset < text.length; line++) {
    const lineEnd = text.indexOf("\n", offset);
    const isBlank = lineEnd === offset || (text.charCodeAt(lineEnd - 1) <= 32 && startsAt(BLANK_LINE, offset));
    if (!isBlank && offset > start && (isClosed || startsAt(OPENS_PASSAGE, offset))) {
      passages.push({ text: text.slice(start, offset), line: startLine, gone: false });
      [start, startLine] = [offset, line];
    }
    isClosed = isBlank || text[offset] === "#" || CLOSING_ENDS.some((ending) => text.endsWith(ending, lineEnd));
    offset = lineEnd === -1 ? text.length : lineEnd + 1;
  }
  if (start < text.length) passages.push({ text: text.slice(start), line: startLine, gone: false });
  return passages;
}

/** How many passages at each end are unchanged in `text`, and the range of it between them. */
function sharedEnds(passages: Passage[], text: string): { head: number; tail: number; start: number; end: number } {
  let [head, tail, start, end] = [0, 0, 0, text.length];
  for (
    let next = passages[0];
    next && text.slice(start, start + next.text.length) === next.text;
    next = passages[++head]
  ) {
    start += next.text.length;
  }
  // The last one found may run on in the other text.
  if (head > 0) start -= passages[--head]?.text.length ?? 0;
  for (; head + tail < passages.length; tail++) {
    const next = passages[passages.length - 1 - tail]?.text ?? "";
    if (end - next.length < start || text.slice(end - next.length, end) !== next) break;
    end -= next.length;
  }
  if (tail > 0) end += passages[passages.length - tail--]?.text.length ?? 0;
  return { head, tail, start, end };
}

/** Lists the edits, and hands each older passage the place that it has today. */
function compare(older: Passage[], newer: Passage[], version: number, lineBefore: number): Edit[] {
  const matches = matchVersions(older, newer, {
    keys: [({ text }) => text, ({ text }) => collapseSpace(text)],
    words: ({ text }) => wordsOf(text.toLowerCase()),
    likeness: 0.4,
  });
  const indexOf = new Map(older.map((passage, index) => [passage, index]));
  const partners = newer.map((passage) => indexOf.get(matches.get(passage) ?? passage));
  pairLoneChanges(partners, older.length);
  const pairs = partners.flatMap((partner, index) => (partner === undefined ? [] : [[index, partner] as const]));
  const inOrder = new Set(longestOrderedRun(pairs).map(([index]) => index));

  const edits: Edit[] = [];
  const survivors = new Set<Passage>();
  newer.forEach(({ text, line, gone, opensSection }, index) => {
    const old = older[partners[index] ?? -1];
    if (old) {
      old.line = line;
      old.gone = gone;
      survivors.add(old);
    }
    if (old?.text === text && inOrder.has(index)) return;
    const [before, after] = [old?.text.trimEnd() ?? "", text.trimEnd()];
    if (before === after && (!old || inOrder.has(index))) return;
    edits.push({ version, line, gone, before, after, isSpacing: false, changesOutline: opensSection && !old });
  });
  older.forEach((old, index) => {
    if (survivors.has(old)) return;
    Object.assign(old, { line: older[index - 1]?.line ?? lineBefore, gone: true });
    edits.push({
      version,
      line: old.line,
      gone: true,
      before: old.text.trimEnd(),
      after: "",
      isSpacing: false,
      changesOutline: old.opensSection,
    });
  });
  // Re-wrapping can start a line with what looks like a new passage.
  const joined = (passages: Passage[]): string => passages.map(({ text }) => text).join("");
  const isRewrap =
    edits.some(({ before, after }) => !before || !after) && isSameButForSpace(joined(older), joined(newer));
  for (const edit of edits)
    edit.isSpacing = isRewrap || (edit.before !== edit.after && isSameButForSpace(edit.before, edit.after));
  return edits;
}

/** One passage in place of another, between unchanged neighbours, is a rewrite of it however little they share. */
function pairLoneChanges(partners: (number | undefined)[], olderCount: number): void {
  const taken = new Set(partners);
  partners.forEach((partner, index) => {
    const previous = index === 0 ? -1 : partners[index - 1];
    const next = index === partners.length - 1 ? olderCount : partners[index + 1];
    if (partner !== undefined || previous === undefined || next !== previous + 2 || taken.has(previous + 1)) return;
    partners[index] = previous + 1;
  });
}
