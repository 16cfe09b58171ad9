import { groupBy } from "../../support/group-by.js";
import { nameOf, stemOf } from "./pages.js";
import type { Layout } from "./types.js";

/** The pages that a source pattern matches. */
export interface Candidates {
  sources: { key: string; path: string }[];
  /** Those that a narrower pattern takes. */
  inner: Set<string>;
}

/** What a repository says about itself, which few projects translate. */
export const BOILERPLATE =
  /^(?:[A-Z_-]*(?:AUTHORS|LICEN[CS]E|CHANGE(?:LOG|S)|HISTORY|CONTRIBUT(?:ING|ORS)|CONDUCT|SECURITY|MAINTAINERS|GOVERNANCE|NOTICE|SUPPORT|TEMPLATE|AGENTS|CLAUDE|RELEASE)[A-Z_-]*)$/;

/** Which pages are there to be translated. A folder that is named for its language holds no others. */
export function scopeOf(
  layout: Layout,
  { sources, inner }: Candidates,
  translated: Set<string>,
): { kept: string[]; exclude: string[] } {
  const paths = sources.map(({ path }) => path);
  const own = paths.filter((path) => !inner.has(path));
  if (layout.sourceCode !== undefined || !layout.source.includes("{path}")) return { kept: own, exclude: [] };
  const isUntouched = (some: string[]): boolean => !some.some((path) => translated.has(path));
  const globs = new Map<string, string[]>();
  if (layout.source.startsWith("{path}")) {
    const wanted = own.filter((path) => !BOILERPLATE.test(stemOf(nameOf(path))));
    // At the top of a repository, a few translated pages do not make all the others sources.
    const isSite = layout.site?.kind === "VitePress" || (translated.size > 1 && 2 * translated.size >= wanted.length);
    for (const [name, some] of groupBy(paths, (path) => path.split("/", 1)[0] ?? "")) {
      const isOutside = !isSite || stemOf(name) === "README" || some.every((path) => inner.has(path));
      const glob = escapeGlob(name) + (some.includes(name) ? "" : "/**");
      if (isOutside && isUntouched(some)) globs.set(glob, some);
    }
  }
  const dropped = new Set([...globs.values()].flat());
  for (const [name, some] of groupBy(
    paths.filter((path) => !dropped.has(path)),
    (path) => stemOf(nameOf(path)),
  )) {
    if (!BOILERPLATE.test(name) || !isUntouched(some)) continue;
    globs.set(`**/${name}.*`, some);
    for (const path of some) dropped.add(path);
  }
  return { kept: own.filter((path) => !dropped.has(path)), exclude: [...globs.keys()] };
}

export function escapeGlob(name: string): string {
  return name.replace(/[()[\]{}*?!+@|]/g, "\\$&");
}
