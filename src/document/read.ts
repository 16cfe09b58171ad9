import { messageOf } from "../support/errors.js";
import { once } from "../support/lazy.js";
import { siteOf, type Site } from "../site/site.js";
import { readDictionary } from "./dictionary/dictionary.js";
import { isDictionaryScript } from "./dictionary/script.js";
import { isMarkdown, syntaxOf } from "./formats.js";
import { findExcess } from "./limits.js";
import { readMarkdown } from "./markdown.js";
import type { Parser } from "./parser.js";
import { applyEdits, findLineStarts } from "./positions.js";
import { readRecordedParts } from "./recorded/sections.js";
import { readSample } from "./script/sample.js";
import type { Document, Format, TextEdit } from "./types.js";

/** Ask this of today's English, and read its old versions and its translations in the same format. */
export function detectFormat(path: string, text: string): Format {
  const syntax = syntaxOf(path) ?? "markdown";
  if (isMarkdown(syntax)) return syntax;
  return syntax !== "script" || isDictionaryScript(path, text) ? "dictionary" : "sample";
}

export interface ReadOptions {
  /** The text is read as if these had been made. */
  repairs?: TextEdit[];
  /** A script is read in the format of its source. */
  sourceFormat?: Format;
  /** Without one, the text alone shows its syntax. */
  site?: Site;
}

/** Reads decoded text in the format that its path implies. It never throws: a page that cannot be read has a `problem` and no sections. */
export function readDocument(path: string, text: string, parser: Parser, options: ReadOptions = {}): Document {
  const { repairs = [], sourceFormat, site = siteOf(undefined) } = options;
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
    if (excess) return refuse(excess);
    const document = readMarkdown(text, { parser, site, dialect: site.generator.dialects[format] }, repairs);
    document.recordedParts = once(() => readRecordedParts(text, format === "mdx", parser, repairs));
    return document;
  } catch (error) {
    return refuse(`The page cannot be parsed (${messageOf(error)}). Simplify it, or exclude it in the config.`);
  }
}
