import { formatOf } from "./formats.js";
import { readMarkdown } from "./markdown.js";
import type { Parser } from "./parser.js";
import type { Document, TextEdit } from "./types.js";

/** Reads decoded text in the format that its path implies, as if the repairs had been made. */
export function readDocument(path: string, text: string, parser: Parser, repairs: TextEdit[] = []): Document {
  return readMarkdown(text, formatOf(path) ?? "markdown", parser, repairs);
}
