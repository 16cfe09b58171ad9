import { isSameLocale } from "../../config/locales.js";
import { groupBy } from "../../support/group-by.js";
import { chooseSource, type Member } from "./choose-source.js";
import { isEnglish, isPlainCode, markOf, type Marked } from "./locales.js";
import { isIndexPage, nameOf, parentOf, stemOf, type Pages } from "./pages.js";
import { siteOf } from "./sites.js";
import type { Match, Reading, Site } from "./types.js";

/** A name that this many folders share tells nothing, and would be slow to follow. */
const MOST_NAMESAKES = 200;
const LEAST_FAR_MATCHES = 3;

/** Readings in which a folder's name holds the locale: its pages map onto another folder's when the name is replaced. */
export function readFolders(pages: Pages, sites: Site[]): Reading[] {
  const marks = new Map<string, Marked | undefined>();
  const places = new Map<string, Member[]>();
  for (const path of pages.paths) {
    let folder = "";
    for (const name of path.split("/").slice(0, -1)) {
      const mark = marks.has(name) ? marks.get(name) : markOf(name);
      marks.set(name, mark);
      const place = mark && `${folder}${mark.form}/`;
      folder += `${name}/`;
      if (!place) continue;
      const member = memberOf(path, folder, mark.code, pages);
      if (!places.get(place)?.push(member)) places.set(place, [member]);
    }
  }
  return [...places].flatMap(([place, members]) => readPlace(place, members, pages, sites));
}

function memberOf(path: string, folder: string, code: string, pages: Pages): Member {
  const key = stemOf(path.slice(folder.length));
  const tail = key.slice(-code.length - 1);
  // A name that other folders have too only happens to end so.
  const isMarked =
    /^[._-]/.test(tail) &&
    isSameLocale(tail.slice(1), code) &&
    pages.namesakesOf(key).every((stem) => stem.startsWith(folder));
  return isMarked
    ? { path, code, key: key.slice(0, -tail.length), ending: `${tail.charAt(0)}{locale}` }
    : { path, code, key, ending: "" };
}

function readPlace(place: string, members: Member[], pages: Pages, sites: Site[]): Reading[] {
  const folderOf = (code: string): string => place.replace("{locale}", code);
  const codes = new Map(members.map(({ code }) => [folderOf(code), code]));
  const votes = countVotes(members, pages, folderOf);
  const home = parentOf(place);
  const outside = [...votes]
    .filter(([folder, voters]) => !codes.has(folder) && isPlausible(folder, voters, home, codes))
    .sort(([a, first], [b, second]) => second.length - first.length || nearness(b, home) - nearness(a, home))
    .map(([folder]) => folder);
  const stated = siteOf(sites, home)?.sourceLocale;
  const { source, doubt } = chooseSource({ home, codes, votes, members, outside: outside[0], stated });
  if (source === undefined) return [];
  const sourceCode = codes.get(source);
  const read = (folder: string, some: Member[], key = "{path}"): Reading[] =>
    Array.from(
      groupBy(some, ({ ending }) => ending),
      ([ending, group]) => {
        const [matches, strays] = [[] as Match[], [] as Member[]];
        for (const member of group) {
          const found = pages.find(folder + member.key, member.path);
          if (found) matches.push({ code: member.code, translation: member.path, source: found });
          else strays.push(member);
        }
        return {
          source: folder + key,
          translation: place + key + ending,
          matches,
          strays: new Map(
            Array.from(
              groupBy(strays, ({ code }) => code),
              ([code, each]) => [code, each.map(({ path }) => path)],
            ),
          ),
          sourceCode: codes.get(folder),
          isTelling: nameOf(place) === "{locale}/",
          doubt,
        };
      },
    ).filter(({ matches }) => matches.length > 0);
  const others = members.filter(({ code }) => code !== sourceCode);
  // A page that the source's folder lacks may translate one further up, such as the top README.
  const left = groupBy(
    others.filter(({ key, path }) => !pages.find(source + key, path)),
    ({ key }) => key,
  );
  const singles = [...left].flatMap(([key, group]) => {
    const above = [home, parentOf(home)].find((folder) => folder !== source && pages.find(folder + key, ""));
    return above === undefined || !isIndexPage(key) || key.includes("/")
      ? []
      : read(above, group, key).map((each) => ({ ...each, isTelling: false }));
  });
  return [...read(source, others), ...singles];
}

/** For each folder, the members that have a page of the same path in it. */
function countVotes(members: Member[], pages: Pages, folderOf: (code: string) => string): Map<string, Member[]> {
  const votes = new Map<string, Member[]>();
  const siblings = [...new Set(members.map(({ code }) => folderOf(code)))];
  for (const [key, group] of groupBy(members, (member) => member.key)) {
    const namesakes = pages.namesakesOf(key);
    const near = (): string[] =>
      [...siblings, ...foldersAbove(siblings[0] ?? "")]
        .map((folder) => folder + key)
        .filter((stem) => pages.find(stem, ""));
    for (const stem of namesakes.length > MOST_NAMESAKES ? near() : namesakes) {
      if (stem !== key && !stem.endsWith(`/${key}`)) continue;
      const folder = stem.slice(0, -key.length);
      const voters = votes.get(folder) ?? [];
      for (const member of group) if (!member.path.startsWith(folder + key)) voters.push(member);
      if (voters.length > 0) votes.set(folder, voters);
    }
  }
  return votes;
}

function foldersAbove(folder: string): string[] {
  return folder === "" ? [] : [parentOf(folder), ...foldersAbove(parentOf(folder))];
}

/** A folder with no locale in its name may be the source if it is near, or if many names agree. */
function isPlausible(folder: string, voters: Member[], home: string, codes: Map<string, string>): boolean {
  if ([...codes.keys()].some((sibling) => folder.startsWith(sibling))) return false;
  if (home.startsWith(folder)) return true;
  const names = folder.slice(nearness(folder, home)).split("/");
  const mark = names.map(markOf).find((each) => each && isPlainCode(each.code));
  if (mark && (!isEnglish(mark.code) || [...codes.values()].some(isEnglish))) return false;
  const telling = new Set(voters.map(({ key }) => key).filter((key) => !isIndexPage(key))).size;
  return telling >= (home.startsWith(parentOf(folder)) ? 1 : LEAST_FAR_MATCHES);
}

/** The length of the folder that two paths share. */
function nearness(folder: string, home: string): number {
  return [folder, ...foldersAbove(folder)].find((each) => home.startsWith(each))?.length ?? 0;
}
