import type { Draft, Inferred } from "../../../config/config.js";
import { UserError } from "../../../support/errors.js";
import { groupBy } from "../../../support/group-by.js";
import type { Listing } from "../list.js";
import { listOf } from "../notes.js";
import { extensionOf, isPage } from "../pages.js";
import { guessLanguage } from "../../../text/identify.js";
import { commonestOf, readLanguages, spreadOver } from "./languages.js";
import { findForkLocale, type LocaleClues } from "./locale.js";
import { findMapping, type Mapping } from "./mapping.js";
import { isAboutRepository, scopeOfFork, topOf } from "./scope.js";

const MOST_READ = { source: 20, perFolder: 12 };

export interface ForkClues extends Pick<LocaleClues, "given" | "names"> {
  sourceRepository: NonNullable<Draft["sourceRepository"]>;
  /** What the user calls the upstream. */
  label: string;
}

/** Works out a config from a fork's pages and its upstream's. Null where these do not translate those. */
export async function detectFork(own: Listing, upstream: Listing, clues: ForkClues): Promise<Inferred | null> {
  const [ownPages, upstreamPages] = [sitePagesOf(own), sitePagesOf(upstream)];
  const mapping = findMapping(ownPages, upstreamPages);
  if (!mapping) return null;
  const keys = upstreamPages.flatMap((path) =>
    path.startsWith(mapping.upstream) ? path.slice(mapping.upstream.length) : [],
  );
  const present = new Set(ownPages);
  const shared = keys.filter((key) => present.has(mapping.own + key) && !isAboutRepository(key, keys));
  const sample = spreadOver(shared, MOST_READ.source).map((key) => mapping.upstream + key);
  const sourceLanguage = commonestOf(await readLanguages(upstream, sample)) ?? "en";
  const sourceLocale = sourceLanguage === "other" ? "en" : sourceLanguage;

  const languages = new Map<string, string[]>();
  for (const [top, some] of groupBy(shared, topOf)) {
    const found = await readTranslatedLanguages({ own, upstream }, mapping, some, sourceLocale);
    if (found.length > 0) languages.set(top, found);
  }
  if (languages.size === 0) return null;
  const language = commonestOf([...languages.values()].flat());
  const locale = await findForkLocale(own, { ...clues, language, sourceLocale });
  if (locale === undefined)
    throw new UserError(
      `This is a fork of ${clues.label}, in a language that cannot be told. Name it, as in --locale sv.`,
    );

  const { folder, kept, exclude } = scopeOfFork(keys, new Set(languages.keys()));
  const collections = [...groupBy(kept, extensionOf).keys()].map((extension) => ({
    source: `${mapping.upstream}${folder}{path}${extension}`,
    translation: `${mapping.own}${folder}{path}${extension}`,
    ...(exclude.length > 0 && { exclude: exclude.map((glob) => mapping.upstream + folder + glob) }),
  }));
  const describe = ({ source, translation }: (typeof collections)[number]): string =>
    source === translation ? source : `${translation} from ${source}`;
  const left = [...new Set(keys.map(topOf))].filter((top) => top && !kept.some((key) => key.startsWith(top)));
  const { sourceRepository, label } = clues;
  return {
    draft: { ...(sourceLocale !== "en" && { sourceLocale }), locales: [locale], sourceRepository, collections },
    notes: [
      `Detected a fork of ${label}, in ${locale}: ${collections.map(describe).join(", ")}. That covers ${kept.length} ${kept.length === 1 ? "page" : "pages"}.`,
      ...(left.length > 0 ? [`Left out, since nothing there is translated: ${listOf(left, 4)}.`] : []),
    ],
    coverage: kept.filter((key) => present.has(mapping.own + key)).length / ownPages.length,
  };
}

export function sitePagesOf({ paths }: Listing): string[] {
  return paths.filter((path) => isPage(path) && !/(?:^|\/)\./.test(path));
}

/** The languages of the first few pages that are not in their source's. A fork that has just begun has one or two. */
async function readTranslatedLanguages(
  { own, upstream }: Record<keyof Mapping, Listing>,
  mapping: Mapping,
  keys: string[],
  sourceLocale: string,
): Promise<string[]> {
  const found: string[] = [];
  for (const key of new Set([...spreadOver(keys, MOST_READ.perFolder), ...keys])) {
    const language = guessLanguage(await own.textOf(mapping.own + key));
    if (language === undefined || language === sourceLocale) continue;
    if (language !== guessLanguage(await upstream.textOf(mapping.upstream + key))) found.push(language);
    if (found.length >= MOST_READ.perFolder) break;
  }
  return found;
}
