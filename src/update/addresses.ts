import type { Comparison } from "../compare/types.js";
import type { Block } from "../document/types.js";
import { differenceOf } from "../text/difference.js";

const RELATIVE = /^(?![a-z][a-z\d+.-]*:|[/#{]).*\.\w+$/i;

/**
 * Whether an edit copied a relative address into a page that lies elsewhere than its source. The page shows that: it
 * reaches such files by other paths, as with `../a.png` for `a.png`.
 */
export function copiesAddress(before: Comparison, after: Comparison): boolean {
  const [source = [], was = [], now = []] = [before.source, before.translation, after.translation].map(({ sections }) =>
    sections.flatMap(({ blocks }) => blocks.flatMap(addressesIn)),
  );
  const [own, ownNames] = [new Set(was), new Set(was.map(nameOf))];
  // Images are shared by all languages and pages are not, so each has its own habit.
  const isRewritten = (isPage: boolean): boolean => {
    const shared = source.filter((path) => leadsToPage(path) === isPage && ownNames.has(nameOf(path)));
    return 2 * shared.filter((path) => own.has(path)).length < shared.length;
  };
  const copied = new Set(differenceOf(was, now).added.filter((path) => !own.has(path)));
  return [...new Set(source.filter((path) => copied.has(path)).map(leadsToPage))].some(isRewritten);
}

function addressesIn({ links }: Block): string[] {
  return links.map(({ value }) => value.replace(/^\.\/|#.*/g, "")).filter((path) => RELATIVE.test(path));
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function leadsToPage(path: string): boolean {
  return /\.(?:mdx?|html?)$/.test(path);
}
