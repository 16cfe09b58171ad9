import { posix } from "node:path";
import { formatOf } from "../../document/formats.js";
import { coveredBy } from "../../document/positions.js";
import type { Document, Literal, Range, TextEdit } from "../../document/types.js";
import { besideFile, decodedPathOf, pathBetween, relativePathOf } from "./paths.js";

/** The ways in which a link spells a page's file. */
const SPELLINGS: ((path: string) => string)[] = [
  (path) => path,
  (path) => withoutExtension(path),
  (path) => `${withoutExtension(path)}.html`,
  (path) => `${routeOf(path)}/`,
  (path) => routeOf(path),
];

/** The relative path of a module, after any loaders. */
const IMPORTED = /(?<=\b(?:from|import|require)[ (]{1,2}["'](?:[^"'\n]{0,80}!)?)\.\.?\/[^"'\n!]+(?=["'])/g;

/** A page's links and imports, each with the range of its address. One that uses a definition is there only as that. */
export function writtenLinks({ text, sections }: Document): Literal[] {
  const blocks = sections.flatMap((section) => section.blocks);
  const isShown = coveredBy(blocks.flatMap((block): Range[] => (block.code ? [block] : block.inlineCode)));
  const imports = [...text.matchAll(IMPORTED)]
    .filter(({ index }) => !isShown(index))
    .map(({ 0: value, index }) => ({ value, start: index, end: index + value.length }));
  const links = [...blocks.flatMap((block) => block.links), ...imports];
  const placed = links.flatMap(({ value, start, end }) => {
    const at = value === "" ? -1 : text.slice(start, end).lastIndexOf(value);
    return at === -1 ? [] : { value, start: start + at, end: start + at + value.length };
  });
  return [...new Map(placed.map((link) => [link.start, link])).values()];
}

/** Where a relative link from `page` must lead once `from` is at `to`, if it names that file. */
export function retarget(url: string, page: string, from: string, to: string): string | undefined {
  const path = relativePathOf(url);
  if (path === undefined) return undefined;
  return SPELLINGS.find((spell) => spell(from) === besideFile(page, path))?.(to);
}

/** The edit that points a relative link of `page` to `target`, in the style that it has. */
export function pointTo({ value, start }: Literal, page: string, target: string): TextEdit {
  const written = value.replace(/[?#].*/s, "");
  const path = pathBetween(page, target) || ".";
  const prefix = written.startsWith(".") && !path.startsWith(".") ? "./" : "";
  const encoded = path.replace(/[ ()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return { start, end: start + written.length, text: prefix + encoded + (target.endsWith("/") ? "/" : "") };
}

/** Whether a link may be the address of the page with this `{path}`. How addresses map to files is the site's secret. */
export function mayAddress(url: string, key: string): boolean {
  const route = routeOf(key);
  if (route === "" || /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return false;
  const path = routeOf(decodedPathOf(url).replace(/\/$|\.html$/, ""));
  return (url.startsWith("/") || url.startsWith("../")) && path.endsWith(`/${route}`);
}

/** Every link to a page holds this, as written or encoded. */
export function stemOf(path: string): string {
  return posix.basename(routeOf(path));
}

function routeOf(path: string): string {
  return withoutExtension(path).replace(/(?:^|\/)(?:_?index|readme)$/i, "");
}

function withoutExtension(path: string): string {
  return formatOf(path) ? path.slice(0, path.lastIndexOf(".")) : path;
}
