import picocolors from "picocolors";
import { MarkupKind, type Hover } from "vscode-languageserver";
import type { Change, ComparedPair } from "../compare/types.js";
import { changeLines } from "../report/diff.js";
import { commitLine } from "../report/reasons.js";
import { visible } from "../report/text.js";
import { termFinder } from "../rules/glossary/find-terms.js";
import { describeTerm } from "../rules/glossary/types.js";
import { sourceName } from "../text/source-name.js";
import { textOfLines } from "../update/lines.js";
import { missingAt, placeAt, type Look } from "./look.js";

const PLAIN = { colors: picocolors.createColors(false), width: 80 };
const MOST_COMMITS = 3;

/** A block's source, its open changes and its terms, and what is missing at its line. `line` counts from 1. */
export function hoverAt(look: Look, line: number): Hover | null {
  const { section, pair } = placeAt(look, line);
  const changes =
    section?.changes.filter(({ translation: own }) => own && own.line <= line && line <= own.endLine) ?? [];
  const parts = [...(pair ? describePair(look, pair, changes) : []), ...describeMissing(look, line)];
  if (parts.length === 0) return null;
  const span = { line: pair?.translation[0]?.line ?? line, endLine: pair?.translation.at(-1)?.endLine ?? line };
  return { contents: { kind: MarkupKind.Markdown, value: parts.join("\n\n") }, range: look.buffer.rangeOf(span) };
}

function describePair({ session, translation, report }: Look, { source }: ComparedPair, changes: Change[]): string[] {
  const find = termFinder(session.glossaries[translation.locale]?.terms ?? []);
  const terms = [...new Set(source.flatMap(({ prose }) => find(prose).map(({ term }) => describeTerm(term))))];
  const lines = source.flatMap(({ written, text }) => (written ?? text).split("\n"));
  return [
    ...changes.map((change) => `**${change.minor ? "Minor change" : "Changed"}**\n${fenced(linesOf(change))}`),
    ...(source.length > 0 ? [`**${sourceName(report.sourceLocale)}**\n${fenced(lines, "markdown")}`] : []),
    ...(terms.length > 0 ? [`**Agreed terms**\n${fenced(terms)}`] : []),
  ];
}

function describeMissing(look: Look, line: number): string[] {
  const { comparison } = look;
  if (!comparison) return [];
  const text = missingAt(look, line).map((span) => textOfLines(comparison.source, span).trimEnd());
  return text.length > 0 ? [`**Missing here**\n${fenced(text.join("\n\n").split("\n"), "markdown")}`] : [];
}

function linesOf(change: Change): string[] {
  const commits = change.commits.slice(-MOST_COMMITS).map(commitLine);
  const diff = changeLines(change, PLAIN).map((line) => line.replace(/^ {4}/, ""));
  return commits.length > 0 ? [...diff, "", ...commits] : diff;
}

/** Text from a page stays text inside a fence that it cannot close. */
function fenced(lines: string[], language = "text"): string {
  const body = lines.map(visible).join("\n");
  const fence = "`".repeat((body.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return `${fence}${language}\n${body}\n${fence}`;
}
