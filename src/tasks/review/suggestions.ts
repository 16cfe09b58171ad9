import { isUtf8 } from "node:buffer";
import { diffArrays } from "diff";
import { decodeText } from "../../document/decode.js";
import { projectAt, type Project } from "../../project/project.js";
import type { Finding } from "../../rules/types.js";
import { planFixes } from "../fix.js";
import type { Review } from "./types.js";
import { withNewLocales } from "./new-locales.js";

/** Whole lines of a page, and what `--fix` makes of them. */
export interface Suggestion {
  /** From the top of the repository. */
  path: string;
  line: number;
  endLine: number;
  /** Each line has its line end. */
  before: string;
  after: string;
  messages: string[];
}

/** The lines from `start` up to `end`, counted from 0, and those that replace them. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Trying a page's fixes takes time, and few suggestions are posted. */
const MOST_PAGES = 20;
const MOST_EDITS = 2000;
/** It is not known that GitHub keeps these bytes when it applies a suggestion. */
const UNSAFE = /^\uFEFF|[\0\r]|[^\n]$/;

/** What `--fix` does about the findings that a branch brings in. Pages with an error come first. */
export async function findSuggestions(project: Project, review: Review): Promise<Suggestion[]> {
  const hasError = (findings: Finding[]): number =>
    Number(findings.some(({ fix, severity }) => fix && severity === "error"));
  const wanted = review.pages
    .filter(({ edit, introduced }) => edit !== "affected" && introduced.some(({ fix }) => fix))
    .sort((a, b) => hasError(b.introduced) - hasError(a.introduced))
    .slice(0, MOST_PAGES);
  if (wanted.length === 0) return [];
  const head = await projectAt(project, review.head);
  // A suggestion cannot move a page.
  const pages = wanted.map(({ report }) => ({ ...report, moveTo: undefined }));
  const paths = pages.map(({ path }) => path);
  head.config = await withNewLocales(head, paths);
  const fixes = await planFixes(head, { locales: [], warnings: [], pages });
  const prefix = head.files.repository?.prefix ?? "";
  return wanted.flatMap(({ report: { path }, introduced }) => {
    const { before, after } = fixes.find((fix) => fix.path === path) ?? {};
    return before && after ? suggestionsIn(prefix + path, before, after, introduced) : [];
  });
}

/** All the edits for one finding are in one suggestion, since half of a fix can be worse than none. */
export function suggestionsIn(path: string, before: Uint8Array, after: Uint8Array, findings: Finding[]): Suggestion[] {
  if (!isUtf8(before) || before.includes(0x0d) || before.includes(0)) return [];
  const [old, { text }] = [linesOf(before), decodeText(before)];
  const hunks = hunksOf(old, linesOf(after));
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length - 1;
  const spans = findings.flatMap(({ fix = [], message }) => {
    const edited = fix.map(({ start, end }) => ({ first: lineAt(start), last: lineAt(Math.max(start, end - 1)) }));
    const own = hunks.filter(({ start, end }) =>
      edited.some(({ first, last }) =>
        start === end ? first <= start && start <= last + 1 : first < end && start <= last,
      ),
    );
    if (own.length === 0) return [];
    // New lines need an old one to stand beside.
    const start = Math.min(...own.map((hunk) => (hunk.start === hunk.end ? Math.max(0, hunk.start - 1) : hunk.start)));
    return { start, end: Math.max(start + 1, ...own.map(({ end }) => end)), messages: [message] };
  });
  const joined: typeof spans = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (!last || last.end <= span.start) joined.push(span);
    else Object.assign(last, { end: Math.max(last.end, span.end), messages: [...last.messages, ...span.messages] });
  }
  return joined.flatMap(({ start, end, messages }) => {
    const lines = old.slice(start, end);
    const was = lines.join("");
    // New lines at its start belong to the line above.
    const inside = hunks.filter((hunk) => start <= hunk.start && hunk.end <= end && (hunk.end > start || start === 0));
    for (const hunk of inside.reverse()) lines.splice(hunk.start - start, hunk.end - hunk.start, ...hunk.lines);
    const now = lines.join("");
    // One empty line would read as no line.
    if (UNSAFE.test(was) || UNSAFE.test(now) || now === "\n" || now === was) return [];
    return { path, line: start + 1, endLine: end, before: was, after: now, messages: [...new Set(messages)] };
  });
}

function linesOf(bytes: Uint8Array): string[] {
  return Buffer.from(bytes)
    .toString()
    .split(/(?<=\n)/);
}

function hunksOf(before: string[], after: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { value, added, removed } of diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? []) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, lines: [] });
    if (!added) at += value.length;
    const last = hunks.at(-1);
    if (last && added) last.lines.push(...value);
    if (last && removed) last.end = at;
  }
  // Lines that change side by side are fixed one by one.
  return hunks.flatMap(({ start, end, lines }) =>
    lines.length === end - start
      ? lines.map((line, index) => ({ start: start + index, end: start + index + 1, lines: [line] }))
      : { start, end, lines },
  );
}
