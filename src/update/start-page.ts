import { spanOf } from "../document/positions.js";
import type { Document, TextEdit } from "../document/types.js";
import type { Conventions } from "./conventions.js";
import { addId, idsOf } from "./ids.js";
import { linkEdits, replaceLines, retarget } from "./lines.js";

/** The edits that turn a source page into the start of its translation. `pins` gives the value of each pin key. */
export function startingEdits(source: Document, conventions: Conventions, pins: Map<string, string>): TextEdit[] {
  const { frontMatter, lineStarts, text } = source;
  const edits = source.sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => linkEdits(source, block, conventions.link)),
  );
  for (const [heading, { id, kind }] of idsOf(source, conventions.ids.slugs))
    if (conventions.ids.kept.has(kind)) edits.push(...addId(source, heading, id, conventions.ids));
  if (!frontMatter || frontMatter.fault) return edits;
  for (const field of frontMatter.fields) {
    const value = typeof field.value === "string" ? field.value : undefined;
    const edit = conventions.dropped.has(field.key)
      ? replaceLines(source, spanOf(lineStarts, field), "")
      : value && retarget(source, { ...field, value }, conventions.field(field.key, value));
    if (edit) edits.push(edit);
  }
  const isToml = text.startsWith("+");
  const added = [...conventions.added].flatMap(([key, shared]) => {
    const value = pins.get(key) ?? shared;
    if (value === undefined || frontMatter.fields.some((field) => field.key === key)) return [];
    const written =
      /^(?:true|false|\d{1,6})$/.test(value) || (!isToml && /^[a-z][\w-]*$/i.test(value) && value !== "no")
        ? value
        : JSON.stringify(value);
    return `${key}${isToml ? " =" : ":"} ${written}\n`;
  });
  // In TOML, a key at the end would join the last table.
  const line = isToml ? 2 : spanOf(lineStarts, frontMatter).endLine;
  return added.length > 0 ? [...edits, replaceLines(source, { line, endLine: line - 1 }, added.join(""))] : edits;
}
