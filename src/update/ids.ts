import { toString } from "mdast-util-to-string";
import { readHeadingId, writeHeadingId } from "../document/markup/heading-ids.js";
import type { Block, Document, TextEdit } from "../document/types.js";
import { createSlugger, type SlugStyle } from "../site/slugs.js";
import type { IdHabit, IdKind, Step, UpdateContext } from "./types.js";

export const ID = "\0";

/** Each heading of a page, with the id that it answers to. */
export function idsOf({ sections }: Document, style: SlugStyle): Map<Block, { id: string; kind: IdKind }> {
  const slug = createSlugger(style);
  const ids = new Map<Block, { id: string; kind: IdKind }>();
  for (const block of sections.flatMap(({ blocks }) => blocks)) {
    const { node, key } = block;
    if (node?.type !== "heading") continue;
    const id = key ?? slug(toString(node, { includeHtml: false }).trim());
    ids.set(block, { id, kind: key !== undefined ? "written" : node.depth === 1 ? "title" : "heading" });
  }
  return ids;
}

/** A heading's first line, cut where its attributes start. The space before them goes with them. */
export function splitHeading({ text }: Document, { start, end, site }: Block): { words: string; attributes: string } {
  const [line = ""] = text.slice(start, end).split("\n");
  const words = line.slice(0, site && readHeadingId(line, site)?.start).trimEnd();
  return { words, attributes: line.slice(words.length) };
}

/** Gives a heading with no attributes an id. */
export function addId(document: Document, heading: Block, id: string, { form }: IdHabit): TextEdit[] {
  const { words, attributes } = splitHeading(document, heading);
  const plain = heading.site && writeHeadingId(id, heading.site);
  const text = form?.replace(ID, () => id) ?? (plain && ` ${plain}`);
  if (!text || id === "" || attributes !== "") return [];
  // An id stands before the marks that may close a heading.
  const at = heading.start + words.replace(/\s+#+$/, "").length;
  return [{ start: at, end: at, text }];
}

/** Adds the source's ids where the locale keeps them, and follows one that the source changed. */
export function carryIds({ source, translation, sections, earlier, idHabit }: UpdateContext): Step[] {
  if (!source.tree) return [];
  const ids = idsOf(source, idHabit.slugs);
  const inUse = new Set([...idsOf(translation, idHabit.slugs).keys()].map(({ key }) => key));
  const today = new Set([...ids.values()].map(({ id }) => id));
  const wasWritten = (id: string): boolean =>
    earlier.some((older) => older.sections.some((section) => section.id === id));
  return sections.flatMap(({ source: section, pairs }) =>
    pairs.flatMap(({ source: [original], translation: [own] }): Step | [] => {
      const wanted = original && ids.get(original);
      if (!wanted || own?.node?.type !== "heading" || inUse.has(wanted.id)) return [];
      let edits: TextEdit[] = [];
      if (own.key === undefined) {
        if (idHabit.kept.has(wanted.kind)) edits = addId(translation, own, wanted.id, idHabit);
      } else if (wanted.kind === "written" && !today.has(own.key) && wasWritten(own.key)) {
        const { words, attributes } = splitHeading(translation, own);
        const start = own.start + words.length + attributes.indexOf(own.key);
        edits = [{ start, end: start + own.key.length, text: wanted.id }];
      }
      return edits.length > 0 ? { kind: "id", title: section?.title ?? "", edits } : [];
    }),
  );
}
