import picocolors from "picocolors";
import { MarkupKind, type Hover } from "vscode-languageserver";
import type { Change } from "../compare/types.js";
import { englishLines } from "../report/diff.js";
import { commitLine } from "../report/reasons.js";
import { visible } from "../report/text.js";
import { termFinder } from "../rules/glossary/english.js";
import { describeTerm } from "../rules/glossary/types.js";
import { sourceName } from "../source-name.js";
import { placeAt, type Look } from "./look.js";

const PLAIN = { colors: picocolors.createColors(false), width: 80 };
const MOST_COMMITS = 3;

/** A block's source, its open changes and its terms. `line` counts from 1. */
export function hoverAt(look: Look, line: number): Hover | null {
  const { session, translation, report, buffer } = look;
  const { section, pair } = placeAt(look, line);
  const [first, last] = [pair?.translation[0], pair?.translation.at(-1)];
  if (!pair || !first || !last) return null;
  const changes =
    section?.changes.filter(({ translation: own }) => own && own.line <= line && line <= own.endLine) ?? [];
  const find = termFinder(session.glossaries[translation.locale]?.terms ?? []);
  const terms = [...new Set(pair.source.flatMap(({ prose }) => find(prose).map(({ term }) => describeTerm(term))))];
  const parts = [
    ...changes.map((change) => `**${change.minor ? "Minor change" : "Changed"}**\n${fenced(linesOf(change))}`),
    ...(pair.source.length > 0
      ? [
          `**${sourceName(report.sourceLocale)}**\n${fenced(
            pair.source.flatMap(({ written, text }) => (written ?? text).split("\n")),
            "markdown",
          )}`,
        ]
      : []),
    ...(terms.length > 0 ? [`**Agreed terms**\n${fenced(terms)}`] : []),
  ];
  if (parts.length === 0) return null;
  return {
    contents: { kind: MarkupKind.Markdown, value: parts.join("\n\n") },
    range: buffer.rangeOf({ line: first.line, endLine: last.endLine }),
  };
}

function linesOf(change: Change): string[] {
  const commits = change.commits.slice(-MOST_COMMITS).map(commitLine);
  const diff = englishLines(change, PLAIN).map((line) => line.replace(/^ {4}/, ""));
  return commits.length > 0 ? [...diff, "", ...commits] : diff;
}

/** Text from a page stays text inside a fence that it cannot close. */
function fenced(lines: string[], language = "text"): string {
  const body = lines.map(visible).join("\n");
  const fence = "`".repeat((body.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return `${fence}${language}\n${body}\n${fence}`;
}
