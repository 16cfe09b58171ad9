import { groupBy } from "../../../support/group-by.js";
import { nameOf, parentOf, SAMPLES, stemOf } from "../pages.js";
import { BOILERPLATE, escapeGlob } from "../scope.js";

const DOCS_FOLDER = /^(?:src|docs?|documentation|content|pages|book|site|website)\/$/i;
/** Beside one of these, a README is the site's first page. */
const CONTENTS = /^(?:SUMMARY|_sidebar)\.md$/;

/** Paths are from the mapped folder. */
export interface ForkScope {
  /** Holds every page that is there to be translated. */
  folder: string;
  kept: string[];
  /** Globs, from `folder`. */
  exclude: string[];
}

export function topOf(path: string): string {
  return path.slice(0, path.indexOf("/") + 1);
}

/** A fork rewrites these to speak of itself, so another language there is no translation. */
export function isAboutRepository(path: string, all: string[]): boolean {
  const stem = stemOf(nameOf(path));
  if (BOILERPLATE.test(stem) || SAMPLES.test(topOf(path))) return true;
  return stem === "README" && parentOf(path) === "" && all.length > 1 && !all.some((each) => CONTENTS.test(each));
}

/** Which of the upstream's pages the fork is there to translate. `worked` are the top folders with a translation. */
export function scopeOfFork(pages: string[], worked: Set<string>): ForkScope {
  const wanted = pages.filter((path) => !isAboutRepository(path, pages));
  const [only = ""] = worked.size === 1 ? worked : [];
  const inWorked = wanted.filter((path) => worked.has(topOf(path)));
  // Where most pages are in folders that people work on, the other folders are chapters that wait for their turn.
  const isWholeSite = !DOCS_FOLDER.test(only) && (worked.has("") || 2 * inWorked.length >= wanted.length);
  const kept = isWholeSite ? wanted : inWorked;
  const folder = isWholeSite ? "" : sharedFolderOf(kept);
  const isKept = new Set(kept);
  const inside = pages.filter((path) => path.startsWith(folder));
  const exclude = [...groupBy(inside, (path) => topOf(path.slice(folder.length)))].flatMap(([top, some]) => {
    const dropped = some.filter((path) => !isKept.has(path));
    return top !== "" && dropped.length === some.length
      ? `${escapeGlob(top)}**`
      : dropped.map((path) => escapeGlob(path.slice(folder.length)));
  });
  return { folder, kept, exclude };
}

function sharedFolderOf(paths: string[]): string {
  let folder = parentOf(paths[0] ?? "");
  while (!paths.every((path) => path.startsWith(folder))) folder = parentOf(folder);
  return folder;
}
