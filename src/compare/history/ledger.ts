import { countUpTo } from "../../document/positions.js";
import { hasComment } from "../../document/raw-text.js";
import type { Block, Document, Section } from "../../document/types.js";
import type { Edit } from "./edit.js";
import type { Trace } from "./trace.js";

/** A file's edits, filed under the blocks and sections that it has today. */
export class Ledger {
  readonly #edits = new Map<Block | Section, Edit[]>();
  readonly #blocks: Block[];
  readonly #blockLines: number[];
  readonly #sectionLines: number[];
  #blocksByKey: Map<string, Block | undefined> | undefined;
  #filedAfter: number;

  constructor(
    private readonly document: Document,
    private readonly trace: Trace,
  ) {
    this.#blocks = document.sections.flatMap(({ blocks }) => blocks);
    this.#blockLines = this.#blocks.map(({ line }) => line);
    this.#sectionLines = document.sections.map(({ line }) => line);
    this.#filedAfter = trace.latest;
  }

  /** Oldest first. A section stands for the passages that are gone from it, and not for its blocks. */
  editsOf(places: readonly (Block | Section)[], after: number): Edit[] {
    for (; this.#filedAfter > Math.max(0, after); this.#filedAfter--) {
      for (const edit of this.trace.editsOf(this.#filedAfter)) this.#file(edit);
    }
    const edits: Edit[] = [];
    for (const place of places) this.#edits.get(place)?.forEach((edit) => edit.version > after && edits.push(edit));
    return edits.length > 1 ? edits.sort((a, b) => a.version - b.version) : edits;
  }

  #file(edit: Edit): void {
    const place = edit.key === undefined ? this.#placeByLine(edit) : this.#placeByKey(edit.key);
    if (!place) return;
    const edits = this.#edits.get(place);
    if (edits) edits.push(edit);
    else this.#edits.set(place, [edit]);
  }

  #placeByKey(key: string): Block | undefined {
    this.#blocksByKey ??= new Map(this.document.sections.map(({ title, blocks }) => [title, blocks[0]]));
    return this.#blocksByKey.get(key);
  }

  #placeByLine(edit: Edit): Block | Section | undefined {
    const nearest = this.#blocks[countUpTo(this.#blockLines, edit.line) - 1];
    const block = nearest && edit.line <= nearest.endLine ? nearest : undefined;
    const section = this.document.sections[Math.max(0, countUpTo(this.#sectionLines, edit.line) - 1)];
    const isInsideCode = block?.kind === "code" && edit.line < block.endLine && this.document.format !== "sample";
    if (edit.isSpacing && block?.kind !== "code") return undefined;
    // Outside blocks lie closing tags and rules, which say nothing, and comments, which may hide what was there.
    if (!block && !edit.gone && !hasComment(edit.before + edit.after)) return undefined;
    return block && (!edit.gone || isInsideCode) ? block : section;
  }
}
