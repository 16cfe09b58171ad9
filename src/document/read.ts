import { messageOf } from "../errors.js";
import { readDictionary } from "./dictionary/dictionary.js";
import { isDictionaryScript } from "./dictionary/script.js";
import { isMarkdown, syntaxOf } from "./formats.js";
import { findExcess } from "./limits.js";
import { readMarkdown } from "./markdown.js";
import type { Parser } from "./parser.js";
import { applyEdits, findLineStarts } from "./positions.js";
import { readSample } from "./script/sample.js";
import type { Document, Format, TextEdit } from "./types.js";

/** Ask this of today's English, and read its old versions and its translations in the same format. */
export function detectFormat(path: string, text: string): Format {
  const syntax = syntaxOf(path) ?? "markdown";
  if (isMarkdown(syntax)) return syntax;
  return syntax !== "script" || isDictionaryScript(path, text) ? "dictionary" : "sample";
}

/**
 * Reads decoded text in the format that its path implies, as if the repairs had been made. A script is read in the
 * format of its English, where that is given. It never throws: a page that cannot be read has a `problem` and no sections.
 */
export function readDocument(
  path: string,
  text: string,
  parser: Parser,
  repairs: TextEdit[] = [],
  sourceFormat?: Format,
): Document {
  const format = sourceFormat && syntaxOf(path) === "script" ? sourceFormat : detectFormat(path, text);
  const refuse = (problem: string): Document => ({
    format,
    text,
    lineStarts: findLineStarts(text),
    sections: [],
    problem,
  });
  try {
    if (format === "dictionary") return readDictionary(path, text);
    if (format === "sample") return readSample(path, text);
    const excess = findExcess(applyEdits(text, repairs), format === "mdx");
    return excess ? refuse(excess) : readMarkdown(text, format, parser, repairs);
  } catch (error) {
    return refuse(`The page cannot be parsed (${messageOf(error)}). Simplify it, or exclude it in the config.`);
  }
}
