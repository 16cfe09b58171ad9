import { slug } from "github-slugger";

export const SLUG_STYLES = ["github", "mkdocs", "vitepress", "doc-builder"] as const;
export type SlugStyle = (typeof SLUG_STYLES)[number];

const withoutAccents = (text: string): string => text.normalize("NFKD").replace(/[\u0300-\u036F]/g, "");

/** How each kind of site turns a heading into an id, and what it puts before the number of a repeated one, if it numbers them. */
const STYLES: Record<SlugStyle, { slugify: (title: string) => string; separator?: string }> = {
  "doc-builder": {
    slugify: (title) =>
      title
        .toLowerCase()
        .replace(/\s+/g, "-")
        .replace(/[^\p{L}\p{N}-]/gu, ""),
  },
  github: { slugify: (title) => slug(title), separator: "-" },
  mkdocs: {
    slugify: (title) =>
      withoutAccents(title)
        .replace(/[^\w\s-]/g, "")
        .trim()
        .toLowerCase()
        .replace(/[-\s]+/g, "-"),
    separator: "_",
  },
  vitepress: {
    slugify: (title) =>
      withoutAccents(title)
        .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, "-")
        .replace(/^-|-$/g, "")
        .replace(/^\d/, "_$&")
        .toLowerCase()
        .normalize("NFC"),
    separator: "-",
  },
};

/** Gives the headings of one page their ids, in order. */
export function createSlugger(style: SlugStyle): (title: string) => string {
  const { slugify, separator } = STYLES[style];
  const seen = new Map<string, number>();
  return (title) => {
    const base = slugify(title);
    const count = seen.get(base) ?? (base === "" ? 1 : 0);
    seen.set(base, count + 1);
    return count === 0 || separator === undefined ? base : `${base}${separator}${count}`;
  };
}
