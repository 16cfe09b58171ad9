import { isProseField } from "../document/front-matter.js";
import { spanOf } from "../document/positions.js";
import type { Document, Field, FrontMatter, TextEdit } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";
import type { Step, UpdateContext } from "./types.js";

/** A site may compare such a value across languages, to warn readers of a translation that is behind. */
const FRESHNESS_KEY = /^(?:version|rev(?:ision)?|lastmod|(?:last[_-]?)?(?:updated|modified)(?:[_-]?at)?)$/i;

/** Front matter that the source added, changed or dropped since the translator saw it. Translated values stay. */
export function carryFields({ source, translation, sections, earlier, localizeField }: UpdateContext): Step[] {
  const [original, own] = [source.frontMatter, translation.frontMatter];
  if (!original || !own || original.fault || own.fault || source.text[0] !== translation.text[0]) return [];
  const find = (document: Document, key: string): Field | undefined =>
    document.frontMatter?.fields.find((field) => field.key === key);
  const replaced = sections.flatMap((each) => (each.source?.kind === "frontmatter" ? each.changes : []));
  const wasInSource = ({ key, value }: Field): boolean =>
    replaced.some(({ before }) => before === `${key}: ${String(value)}`) ||
    earlier.some((document) => {
      const old = find(document, key)?.value;
      return old !== undefined && (old === value || (typeof old === "string" && localizeField(key, old) === value));
    });
  const written = (field: Field): string => {
    const text = source.text.slice(field.start, field.end);
    return typeof field.value === "string"
      ? text.replace(field.value, () => localizeField(field.key, String(field.value)))
      : text;
  };
  const isAlone = (document: Document, field: Field): boolean =>
    !field.key.includes(".") &&
    textOfLines(document, spanOf(document.lineStarts, field)).trim() === document.text.slice(field.start, field.end);

  const isBehind = sections.some(
    ({ source: section, state, changes }) =>
      section?.kind !== "frontmatter" &&
      (state === "missing" || state === "untranslated" || changes.some(({ minor }) => !minor)),
  );
  const edits = own.fields.flatMap((field): TextEdit | [] => {
    const today = find(source, field.key);
    if (isBehind && FRESHNESS_KEY.test(field.key)) return [];
    if (isProseField(field) || today?.value === field.value || !wasInSource(field)) return [];
    if (!today)
      return isAlone(translation, field) ? replaceLines(translation, spanOf(translation.lineStarts, field), "") : [];
    // A name that became a phrase now has something to translate.
    if (isProseField(today) || /^\p{Lu}\S* \p{L}/u.test(String(today.value))) return [];
    if (isInShiftedList(field, original, own)) return [];
    const isSame =
      written(today) === translation.text.slice(field.start, field.end) ||
      localizeField(field.key, String(today.value)) === field.value;
    return isSame || !isInCopiedList(field, source, translation, earlier)
      ? []
      : { start: field.start, end: field.end, text: written(today) };
  });
  const added = original.fields.filter(
    (field) =>
      isAlone(source, field) &&
      !(isBehind && FRESHNESS_KEY.test(field.key)) &&
      !own.fields.some(({ key }) => key.split(".")[0] === field.key) &&
      earlier.some((document) => !find(document, field.key)),
  );
  // A key at the top is in no table or map of the translator's.
  if (added.length > 0)
    edits.push(
      replaceLines(translation, { line: 2, endLine: 1 }, added.map((field) => `${written(field)}\n`).join("")),
    );
  return edits.map((edit) => ({ kind: "field", title: "(front matter)", edits: [edit] }));
}

/** True outside a plain list. Inside one, the locale must have left every item as it was, and the list must be as long. */
function isInCopiedList({ key }: Field, source: Document, translation: Document, earlier: Document[]): boolean {
  const list = /^.*\.(?=\d+$)/.exec(key)?.[0];
  if (!list) return true;
  const itemsOf = ({ frontMatter }: Document): string[] =>
    frontMatter?.fields.flatMap((field) => (field.key.startsWith(list) ? String(field.value) : [])) ?? [];
  const [original, own] = [itemsOf(source), itemsOf(translation)];
  // Empty items do not show whether the locale translates them, and one that moved would be there twice.
  const isInPlace = own.every((item, at) => item === "" || item === original[at] || !original.includes(item));
  return (
    own.length === original.length &&
    own.some((item) => item !== "") &&
    isInPlace &&
    earlier.some((older) => itemsOf(older).join("\n") === own.join("\n"))
  );
}

/** A list's item is known by its place, which shifts when another one comes, goes or moves. */
function isInShiftedList({ key, value }: Field, source: FrontMatter, own: FrontMatter): boolean {
  const list = /^.*?\.(?=\d+\.)/.exec(key)?.[0];
  if (!list) return false;
  const itemsOf = ({ fields }: FrontMatter): Field[] => fields.filter((field) => field.key.startsWith(list));
  const keysOf = (side: FrontMatter): string =>
    itemsOf(side)
      .map((field) => field.key)
      .join();
  return keysOf(source) !== keysOf(own) || itemsOf(source).some((field) => field.value === value);
}
