import { messageOf } from "../errors.js";
import { formatOf } from "./formats.js";
import { findExcess } from "./limits.js";
import { readMarkdown } from "./markdown.js";
import type { Parser } from "./parser.js";
import { applyEdits, findLineStarts } from "./positions.js";
import type { Document, TextEdit } from "./types.js";

/**
 * Reads decoded text in the format that its path implies, as if the repairs had been made.
 * It never throws: a page that cannot be read has a `problem` and no sections.
 */
export function readDocument(path: string, text: string, parser: Parser, repairs: TextEdit[] = []): Document {
  const format = formatOf(path) ?? "markdown";
  const refuse = (problem: string): Document => ({
    format,
    text,
    lineStarts: findLineStarts(text),
    sections: [],
    problem,
  });
  try {
    const excess = findExcess(applyEdits(text, repairs), format === "mdx");
    return excess ? refuse(excess) : readMarkdown(text, format, parser, repairs);
  } catch (error) {
    return refuse(`The page cannot be parsed (${messageOf(error)}). Simplify it, or exclude it in the config.`);
  }
}
