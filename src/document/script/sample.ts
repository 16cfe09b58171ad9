import { extensionOf } from "../formats.js";
import { plainContent } from "../plain-text.js";
import { findLineStarts, spanOf } from "../positions.js";
import { coverLines } from "../sections.js";
import type { Block, Document, Range, Section } from "../types.js";
import { collapseSpace, OBJECT } from "../../text/words.js";
import { classifyLines, guessComments, type SampleLine } from "./lines.js";
import { parseScript } from "./parse.js";

const TITLE_LENGTH = 50;
/** A line of code that is commented out, or a JSDoc tag with its type. */
const NOT_PROSE = /^(?:[ -~\uFFFC]*[=(:][ -~\uFFFC]{0,200}[;{]|[})\];, ]+)$|^@\w+(?: \{.*\})?/gm;

/** Reads a commented code sample. A section is a run of top-level comments with the code that they introduce. */
export function readSample(path: string, text: string): Document {
  const { file, fault } = parseScript(path, text);
  const lineStarts = findLineStarts(text);
  const comments = file?.comments?.map(({ start = 0, end = 0 }) => ({ start, end })) ?? guessComments(text);
  const blocks = runsOf(classifyLines(text, lineStarts, comments)).map((run): Block => {
    const range = { start: run[0]?.start ?? 0, end: run.at(-1)?.end ?? 0 };
    const content = run[0]?.kind === "code" ? codeOf(text, range, extensionOf(path)) : proseOf(text, range, run);
    return { container: null, ...range, ...spanOf(lineStarts, range), ...content };
  });
  return { format: "sample", text, lineStarts, sections: coverLines(text, lineStarts, divide(text, blocks)), fault };
}

/** A gap ends a run of prose. Only prose or a comment's marker ends a run of code. */
function runsOf(lines: SampleLine[]): SampleLine[][] {
  const runs: SampleLine[][] = [];
  let run: SampleLine[] | undefined;
  for (const line of lines) {
    if (line.kind === "gap") {
      if (run?.[0]?.kind === "prose") run = undefined;
    } else if (run?.[0]?.kind === line.kind) run.push(line);
    else runs.push((run = [line]));
  }
  return runs;
}

type Body = Omit<Block, "container" | "start" | "end" | "line" | "endLine">;

function codeOf(text: string, { start, end }: Range, language: string): Body {
  const value = text.slice(start, end);
  const lines = value.split("\n").map((line) => line.trimEnd());
  const code = { language, options: "", value, fenced: false };
  return {
    kind: "code",
    text: lines.filter(Boolean).join("\n"),
    prose: "",
    words: 0,
    inlineCode: [],
    links: [],
    samples: [],
    fixed: [],
    code,
  };
}

function proseOf(text: string, range: Range, lines: SampleLine[]): Body {
  const said = lines.map((line) => line.said).join("\n");
  const withoutCode = (prose: string): string => (prose.length > 20_000 ? prose : prose.replace(NOT_PROSE, OBJECT));
  return { kind: "paragraph", ...plainContent(said, text.slice(range.start, range.end), range, withoutCode) };
}

function divide(text: string, blocks: Block[]): Section[] {
  const sections: Section[] = [];
  blocks.forEach((block, index) => {
    const { line, endLine, code } = block;
    const opens =
      !code && blocks[index - 1]?.kind !== "paragraph" && text[block.start] !== "\t" && !isIndented(text, block);
    let section = sections.at(-1);
    if (opens || !section) {
      const name = opens
        ? ({ kind: "heading", title: titleOf(block), depth: 1 } as const)
        : ({ kind: "intro", title: "(introduction)", depth: 0 } as const);
      sections.push(
        (section = { ...name, line: opens ? openingLine(text, block) : line, endLine, blocks: [], words: 0 }),
      );
    }
    section.blocks.push(block);
    section.words += block.words;
    // The first line of code is the same in every language, so it names the section as a heading's id would.
    if (code && section.kind === "heading") section.id ??= firstStatement(block);
  });
  return sections;
}

/** One space is the margin of a block comment. */
function isIndented(text: string, { start }: Block): boolean {
  return text.startsWith("  ", start);
}

/** A block comment often has its opening mark on a line of its own. */
function openingLine(text: string, { start, line }: Block): number {
  return text.endsWith("/**\n", start) || text.endsWith("/*\n", start) ? line - 1 : line;
}

function firstStatement({ text }: Block): string | undefined {
  const line = text.split("\n").find((each) => !each.trimStart().startsWith("/"));
  return line && collapseSpace(line.replace(/\/[/*].*|["'`].*|;/g, ""));
}

function titleOf({ text }: Block): string {
  const [sentence = text] = text.split(/(?<=[.!?:]) /, 1);
  if (sentence.length <= TITLE_LENGTH) return sentence.replace(/[.:]$/, "");
  return `${sentence.slice(0, TITLE_LENGTH).replace(/ \S*$|[\uD800-\uDBFF]$/, "")}…`;
}
