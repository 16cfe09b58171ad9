import { groupBy } from "../../support/group-by.js";
/** Only Markdown is evidence of a layout: folders of code and data have two-letter names for other reasons. */
export function isPage(path: string): boolean {
  return /\.(md|mdx|mdoc|markdown)$/i.test(path) && !path.includes(".vitepress/");
}

/** Any two folders can both have one of these. */
export function isIndexPage(path: string): boolean {
  return /(?:^|\/)(?:_?index|readme)(?:[._-][^/]*)?$/i.test(path);
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
}

export function nameOf(path: string): string {
  return path.slice(parentOf(path).length);
}

export function stemOf(path: string): string {
  return path.slice(0, path.lastIndexOf("."));
}

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".")).toLowerCase();
}

/** A project's pages, by their paths without the extension, since `.md` may translate `.mdx`. */
export class Pages {
  readonly paths: string[];
  readonly #byStem: Map<string, string[]>;
  readonly #stemsByName: Map<string, string[]>;

  constructor(paths: string[]) {
    this.paths = paths.filter(isPage);
    this.#byStem = groupBy(this.paths, stemOf);
    this.#stemsByName = groupBy(this.#byStem.keys(), nameOf);
  }

  /** The one with the extension of `like`, if there are two. */
  find(stem: string, like: string): string | undefined {
    const paths = this.#byStem.get(stem);
    return paths?.find((path) => extensionOf(path) === extensionOf(like)) ?? paths?.[0];
  }

  /** The stems that have this one's file name. */
  namesakesOf(stem: string): string[] {
    return this.#stemsByName.get(nameOf(stem)) ?? [];
  }

  /** The pages that a pattern with no extension matches, by the value of its `{path}`. */
  matching(pattern: string): { key: string; path: string }[] {
    const [start = "", end] = pattern.split("{path}");
    if (end === undefined) return (this.#byStem.get(start) ?? []).map((path) => ({ key: "", path }));
    return this.paths.flatMap((path) => {
      const stem = path.startsWith(start) ? stemOf(path) : "";
      return stem.length > start.length + end.length && stem.endsWith(end)
        ? { key: stem.slice(start.length, stem.length - end.length), path }
        : [];
    });
  }
}

/** Folders whose pages are there to test or show something else. */
export const SAMPLES =
  /(^|\/)(_*(tests?|fixtures?)_*|testdata|e2e|examples?|exampleSite|templates?|themes|vendor|third[-_]party)\//;
