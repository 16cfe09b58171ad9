// A translation that arrives together with its source seems to have seen that source, however old it is. History has
// nothing older to compare, so only the two texts can show that they do not belong together.
import type { BlockPair } from "../../document/block-pair.js";
import { linkKey } from "../../document/link-key.js";
import type { Block, Document } from "../../document/types.js";

export interface Arrival {
  /** The source that history takes the translation to be made from. */
  sourceText: string;
  translation: Document;
  /** The source's history begins in the commit that added the translation. */
  cameTogether: boolean;
}

const FRONT_MATTER = /^\s*(---|\+\+\+)[ \t]*\n[^]*?\n\1/;
const DATE_FIELD = /^([\w-]+) *[:=] *["']?(\d{4}-\d\d-\d\d)/gm;
/** A name that every language writes alike: it has a capital or a digit after its first letter. */
const NAME = /\b[A-Za-z]+[A-Z\d][A-Za-z\d]*\b/g;
/** These look like names, but are often translated: "EU", or "post1" in an example. */
const TRANSLATED = /^(?:[A-Z]+s?|[a-z]+\d+)$/;
const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** One link or name in place of another may be the translator's choice. */
const LEAST_REPLACED = 2;

/**
 * Gives a test of whether a section's translation was made from an older source than history shows.
 *
 * With `updated: 2018-03-20` in the translation and `updated: 2023-11-02` in the source, that is so for the front
 * matter, and for each section that lacks a link or a name. With no such date, most of them must have been replaced.
 */
export function olderThanSource({ sourceText, translation, cameTogether }: Arrival): (pairs: BlockPair[]) => boolean {
  const sourceDates = datesOf(sourceText);
  const olderKeys = Array.from(datesOf(translation.text)).flatMap(([key, date]) =>
    date < (sourceDates.get(key) ?? "") ? key : [],
  );
  if (olderKeys.length === 0 && !cameTogether) return () => false;
  return (pairs) => {
    const [source, own] = [pairs.flatMap((pair) => pair.source), pairs.flatMap((pair) => pair.translation)];
    if (own.some(({ kind }) => kind === "field")) return own.some(({ key = "" }) => olderKeys.includes(key));
    const [wanted, held] = [marksOf(source), marksOf(own)];
    const ownText = own.map(({ text }) => text.toLowerCase()).join("\n");
    // What the source gained later is for history to judge.
    const lacking = [...wanted].filter(
      ([key, written]) => !held.has(key) && !ownText.includes(key) && sourceText.includes(written),
    ).length;
    if (olderKeys.length > 0) return lacking > 0;
    const spare = [...held].filter(([key, written]) => !wanted.has(key) && !sourceText.includes(written)).length;
    const replaced = Math.min(lacking, spare);
    return replaced >= LEAST_REPLACED && 2 * replaced > wanted.size;
  };
}

function datesOf(text: string): Map<string, string> {
  const fields = (FRONT_MATTER.exec(text)?.[0] ?? "").matchAll(DATE_FIELD);
  return new Map(Array.from(fields, ([, key = "", date = ""]) => [key, date]));
}

/** What a translation keeps, each as it is written. Translators swap links to other sites for ones in their language. */
function marksOf(blocks: Block[]): Map<string, string> {
  const marks = new Map<string, string>();
  for (const { links, prose } of blocks) {
    for (const { value } of links) if (!EXTERNAL.test(value)) marks.set(pageOf(value), value);
    for (const name of prose.match(NAME) ?? []) if (!TRANSLATED.test(name)) marks.set(name.toLowerCase(), name);
  }
  marks.delete("");
  return marks;
}

/** The last part of a link's path, which is the same from any folder. */
function pageOf(link: string): string {
  const path = linkKey(link).replace(/(?:\/?(?:index|README))?\.(?:mdx?|html)$/, "");
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}
