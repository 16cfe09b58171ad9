import type { Position, Range, TextEdit } from "vscode-languageserver";
import { mapToRaw } from "../document/byte-map.js";
import { normalizeText } from "../document/decode.js";
import { findLineStarts } from "../document/positions.js";
import type { Span } from "../document/types.js";
import { hunksOf } from "../update/three-way.js";

/** An editor's text beside the normal form that the analysis reads: no BOM, LF line ends, and composed characters. */
export class PageBuffer {
  readonly text: string;
  readonly #lines: string[];
  readonly #lineEnd: string;
  /** By line, from its first use. Null for a line that is in the normal form. */
  readonly #offsets = new Map<number, Int32Array | null>();

  constructor(raw: string) {
    this.text = normalizeText(raw.replace(/^\uFEFF+/, ""));
    this.#lines = raw.split(/\r\n?|\n/);
    this.#lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? "\n";
  }

  /** From a line and a column of the normal form, both counted from 1. */
  positionAt(line: number, column: number): Position {
    const index = Math.min(Math.max(0, line - 1), this.#lines.length - 1);
    const raw = this.#lines[index] ?? "";
    const start = index === 0 ? raw.length - raw.replace(/^\uFEFF+/, "").length : 0;
    const offsets = this.#offsetsIn(index, raw.slice(start));
    if (!offsets) return { line: index, character: Math.min(raw.length, start + column - 1) };
    let offset = Math.min(Math.max(0, column - 1), offsets.length - 1);
    // No character is cut.
    while (offsets[offset] === -1) offset--;
    return { line: index, character: start + (offsets[offset] ?? 0) };
  }

  #offsetsIn(index: number, line: string): Int32Array | null {
    if (!this.#offsets.has(index)) {
      const normal = normalizeText(line);
      this.#offsets.set(index, normal === line ? null : mapToRaw(line, normal.length));
    }
    return this.#offsets.get(index) ?? null;
  }

  /** Whole lines, without the last one's end. */
  rangeOf({ line, endLine }: Span): Range {
    return { start: this.positionAt(line, 1), end: this.positionAt(endLine, Infinity) };
  }

  /** The edits that give the buffer another normal form. Lines that stay the same are not touched. */
  editsTo(text: string): TextEdit[] {
    const before = this.text.split(/(?<=\n)/);
    const starts = findLineStarts(this.text);
    return hunksOf(before, text.split(/(?<=\n)/)).map(({ start, end, items }) => {
      const at = (line: number): Position =>
        line < starts.length && line < this.#lines.length
          ? this.positionAt(line + 1, 1)
          : this.positionAt(line, Infinity);
      return { range: { start: at(start), end: at(end) }, newText: items.join("").replaceAll("\n", this.#lineEnd) };
    });
  }
}
