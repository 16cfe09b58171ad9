import { isSameLocale } from "../../config/locales.js";
import { groupBy } from "../../support/group-by.js";
import { isEnglish, markOf } from "./locales.js";
import { nameOf, parentOf, stemOf, type Pages } from "./pages.js";
import { siteOf } from "./sites.js";
import type { Match, Reading, Site } from "./types.js";

/** A page whose own name holds a locale. */
interface Member {
  path: string;
  code: string;
  /** Its stem without the mark. */
  base: string;
  /** The mark, such as `.{locale}`, or `/{locale}` for a page that is named after its locale alone. */
  ending: string;
}

type Found = Match &
  Pick<Reading, "sourceCode"> & { patterns: [source: string, translation: string]; isTelling: boolean };

const MOST_LEVELS_UP = 3;

/** Readings in which a file's name holds the locale: taking it out, or putting the source's in, names another page. */
export function readFileNames(paths: string[], pages: Pages, sites: Site[]): Reading[] {
  const members = paths.flatMap((path): Member | [] => {
    const stem = stemOf(path);
    const mark = markOf(nameOf(stem));
    if (!mark?.form.endsWith("{locale}") || stem === mark.code) return [];
    const base = stem.slice(0, -mark.code.length - 1);
    return { path, code: mark.code, base, ending: `${stem.charAt(base.length)}{locale}` };
  });
  const byBase = groupBy(members, ({ base, ending }) => base + ending);
  const found = members.flatMap(
    (member) => findSource(member, byBase.get(member.base + member.ending) ?? [], pages, sites) ?? [],
  );
  const paired = new Set(found.flatMap(({ source, translation }) => [source, translation]));
  return Array.from(groupBy(found, ({ patterns }) => patterns.join("\n")).values()).flatMap((matches) => {
    const [first] = matches;
    if (!first) return [];
    const [source, translation] = first.patterns;
    const [scope = "", ending] = translation.split("{path}");
    const strays = members.filter(
      (each) => each.ending === ending && each.path.startsWith(scope) && !paired.has(each.path),
    );
    const byCode = Array.from(
      groupBy(strays, ({ code }) => code),
      ([code, each]) => [code, each.map(({ path }) => path)] as const,
    );
    return {
      source,
      translation,
      matches,
      strays: new Map(byCode),
      sourceCode: first.sourceCode,
      isTelling: first.isTelling,
    };
  });
}

function findSource(member: Member, fellows: Member[], pages: Pages, sites: Site[]): Found | undefined {
  const { path, code, base, ending } = member;
  const stated = siteOf(sites, path)?.sourceLocale;
  const own = fellows.find((each) => (stated ? isSameLocale(each.code, stated) : isEnglish(each.code)));
  const bare = ending.startsWith("/") ? undefined : pages.find(base, path);
  const match = (source: string, patterns: Found["patterns"], more: Partial<Found> = {}): Found => ({
    code,
    translation: path,
    source,
    patterns,
    // `how-to.md` may stand beside `how.md`, so there the text must decide.
    isTelling: ending.startsWith("."),
    ...more,
  });
  const scope = `${contentFolder(base, sites)}{path}`;
  if (bare) return match(bare, [scope, scope + ending]);
  if (own && own !== member)
    return match(own.path, [scope + ending.replace("{locale}", own.code), scope + ending], { sourceCode: own.code });
  const source = ending.startsWith("/") || (own && fellows.length > 1) ? undefined : findAbove(base, path, pages);
  if (!source) return undefined;
  // As with `lesson/translations/README.ko.md`, which many lessons may have.
  const [home, name] = [parentOf(source), nameOf(base)];
  const top = contentFolder(source, sites);
  const lead = home.length > top.length ? `${top}{path}/` : home;
  return match(source, [lead + name, lead + base.slice(home.length) + ending], { isTelling: false });
}

/** A page of the same name in a folder above. */
function findAbove(base: string, like: string, pages: Pages): string | undefined {
  let folder = parentOf(base);
  for (let level = 0; level < MOST_LEVELS_UP && folder !== ""; level++) {
    folder = parentOf(folder);
    const source = pages.find(folder + nameOf(base), like);
    if (source) return source;
  }
  return undefined;
}

/** The folder that holds a page and its untranslated fellows: the site's content, or else the outermost. */
function contentFolder(path: string, sites: Site[]): string {
  const site = siteOf(sites, path);
  if (site?.kind === "VitePress" && site.folder) return site.folder;
  const start = site?.folder ?? "";
  const rest = path.slice(start.length);
  const named = /(?<=^|\/)(content\/docs|docs?|content)\//.exec(rest);
  if (named?.[0] === "content/docs/" && site?.kind === "Hugo") return `${start}${rest.slice(0, named.index)}content/`;
  return start + rest.slice(0, named ? named.index + named[0].length : rest.indexOf("/") + 1);
}
