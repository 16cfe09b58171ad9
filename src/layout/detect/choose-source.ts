import { isSameLocale } from "../../config/locales.js";
import { groupBy } from "../../support/group-by.js";
import { languageOf } from "../../text/locales.js";
import { isEnglish } from "./locales.js";
import { isIndexPage, parentOf } from "./pages.js";

/** A page in a folder that is named after a locale. */
export interface Member {
  path: string;
  code: string;
  /** Its stem within that folder, without a second mark of its locale. */
  key: string;
  /** That second mark, such as `-{locale}`. */
  ending: string;
}

const TRANSLATIONS_FOLDER = /(^|\/)(i18n|l10n|lang|locales?|translations?)\/$/i;
/** A folder is a stub beside one with this many times its pages. */
const STUB_RATIO = 3;

interface Rivals {
  /** The folder around the locales' own. */
  home: string;
  /** By the locale's folder. */
  codes: Map<string, string>;
  votes: Map<string, Member[]>;
  members: Member[];
  /** The best folder that is none of those. */
  outside: string | undefined;
  stated: string | undefined;
}

/** The folder that explains the most pages. English and a site's stated language win unless they are only a stub. */
export function chooseSource({ home, codes, votes, members, outside, stated }: Rivals): {
  source?: string;
  doubt?: string;
} {
  const sizes = groupBy(members, ({ code }) => code);
  const sizeOf = (folder: string): number => sizes.get(codes.get(folder) ?? "")?.length ?? 0;
  const votesFor = (folder: string | undefined): Member[] => (folder === undefined ? [] : (votes.get(folder) ?? []));
  const siblings = [...codes.keys()].sort((a, b) => sizeOf(b) - sizeOf(a));
  const named = (test: (code: string) => boolean): string | undefined =>
    siblings.find((folder) => test(codes.get(folder) ?? ""));
  const [largest] = siblings;
  const own =
    stated === undefined
      ? undefined
      : (named((code) => isSameLocale(code, stated)) ?? named((code) => languageOf(code) === languageOf(stated)));
  if (own !== undefined) return { source: own };
  const english = stated === undefined || isEnglish(stated) ? named(isEnglish) : undefined;
  if (english !== undefined && largest !== undefined) {
    const twins = votesFor(outside).filter(({ code, key }) => code === codes.get(english) && !isIndexPage(key));
    const isAbove = outside !== undefined && (home.startsWith(outside) || TRANSLATIONS_FOLDER.test(home));
    const lead = votesFor(outside).filter(({ code }) => code !== codes.get(english)).length - votesFor(english).length;
    // Whether the two are in one language is for the text to tell.
    if (2 * twins.length >= sizeOf(english) && (lead > 0 || (lead === 0 && isAbove))) return { source: outside };
    const isStub =
      sizeOf(largest) >= STUB_RATIO * sizeOf(english) && votesFor(largest).length >= votesFor(english).length;
    return { source: isStub && 2 * votesFor(largest).length > sizeOf(english) ? largest : english };
  }
  const rival = votesFor(largest).filter(({ key }) => !isIndexPage(key));
  if (outside !== undefined && 2 * votesFor(outside).length >= rival.length) return { source: outside };
  if (rival.length === 0) return {};
  const doubt = `${parentOf(largest ?? "") || "The top folder"} holds ${[...codes.values()].join(", ")} and no English. Set "sourceLocale", or "sourceRepository" if the English is in another repository.`;
  return { source: largest, doubt };
}
