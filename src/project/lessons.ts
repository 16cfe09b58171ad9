import { findLessonPairs } from "../compare/pair/lessons.js";
import { decodeText } from "../document/decode.js";
import type { Lesson } from "../lexicon/lexicon.js";
import { shortHash } from "../storage/cache.js";
import type { FileEntry, Snapshot } from "../storage/files/snapshot.js";
import { once } from "../support/lazy.js";
import type { Project } from "./project.js";
import type { Survey } from "./survey.js";
import type { Lessons } from "./types.js";

/** With fewer pairs, chance explains too much. More than the most add little. */
const PAIRS = { least: 200, most: 2000 };
const MOST_PAGES = 200;
const PAGES_AT_ONCE = 8;
const MARKDOWN = /\.(?:md|mdx|mdoc|markdown)$/i;

interface Page {
  source: FileEntry;
  translation: FileEntry;
}

/** What the cache holds beside the lessons, and all that a run with nothing to compare reads. */
interface Stamp {
  /** How many pages were read. */
  used: number;
  id: string;
}

const bySurvey = new WeakMap<Survey, Map<string, Lessons>>();

/**
 * The sample that a locale's lexicon is learned from. Pages are taken in an order that depends on their paths alone, so
 * the same files give the same sample for one page or all, and most commits leave it as it is.
 */
export function lessonsOf(project: Project, survey: Survey, locale: string, sourceLocale: string): Lessons {
  const known = bySurvey.get(survey) ?? new Map<string, Lessons>();
  bySurvey.set(survey, known);
  const name = `${locale} ${sourceLocale}`;
  const lessons = known.get(name) ?? openLessons(project, survey, { name, locale, sourceLocale });
  known.set(name, lessons);
  return lessons;
}

function openLessons(
  { cache, files, sourceFiles, config }: Project,
  survey: Survey,
  { name, locale, sourceLocale }: { name: string; locale: string; sourceLocale: string },
): Lessons {
  const pages = once(() => samplePages(survey, locale, (own = config.sourceLocale) => own === sourceLocale));
  const idOf = (used: number): string => {
    const describe = ({ source, translation }: Page): string =>
      `${source.path} ${survey.source.scan.blobOf(source)} ${survey.translation.scan.blobOf(translation)}`;
    return shortHash(pages().slice(0, used).map(describe).join("\n"));
  };
  const learn = once(async (): Promise<Stamp & { lessons: Lesson[] }> => {
    const known = cache.read(`lessons ${name}`) as (Stamp & { lessons: Lesson[] }) | undefined;
    if (known && known.id === idOf(known.used)) return known;
    const { used, lessons } = await readLessons(pages(), files, sourceFiles);
    const stamp = { used, id: idOf(used) };
    await Promise.all([cache.write(`lessons ${name}`, { ...stamp, lessons }), cache.write(`lexicon ${name}`, stamp)]);
    return { ...stamp, lessons };
  });
  const id = once(async (): Promise<string> => {
    const known = cache.read(`lexicon ${name}`) as Stamp | undefined;
    return known && known.id === idOf(known.used) ? known.id : (await learn()).id;
  });
  return { name, id, load: async () => (await learn()).lessons };
}

/** The pages of a locale that stand for it, chosen by their paths alone. */
export function samplePages(
  { layout }: Survey,
  locale: string,
  isWanted: (sourceLocale?: string) => boolean = () => true,
): Page[] {
  const pages = layout.flatMap(({ collection, sources, locales }) => {
    const own = isWanted(collection.sourceLocale) ? locales.find((each) => each.locale === locale) : undefined;
    return [...(own?.translations ?? [])].flatMap(([key, translation]) => {
      const source = sources.get(key);
      return source && MARKDOWN.test(source.path) ? { source, translation, rank: rankOf(source.path) } : [];
    });
  });
  return pages.sort((a, b) => a.rank - b.rank).slice(0, MOST_PAGES);
}

async function readLessons(
  pages: Page[],
  files: Snapshot,
  sourceFiles: Snapshot,
): Promise<{ used: number; lessons: Lesson[] }> {
  const read = async (snapshot: Snapshot, { path }: FileEntry): Promise<string> => {
    // The page's own report says why it cannot be read.
    const bytes = await snapshot.read(path).catch(() => null);
    return bytes ? decodeText(bytes).text : "";
  };
  const lessonOf = async ({ source, translation }: Page): Promise<Lesson> => ({
    page: source.path,
    pairs: findLessonPairs(...(await Promise.all([read(sourceFiles, source), read(files, translation)]))),
  });
  const lessons: Lesson[] = [];
  const size = (): number => lessons.reduce((sum, { pairs }) => sum + pairs.length, 0);
  while (lessons.length < pages.length && size() < PAIRS.most)
    lessons.push(...(await Promise.all(pages.slice(lessons.length, lessons.length + PAGES_AT_ONCE).map(lessonOf))));
  // A sample that is not full takes in any new page.
  return { used: size() < PAIRS.most ? MOST_PAGES : lessons.length, lessons: size() < PAIRS.least ? [] : lessons };
}

/** Spreads the sample over the whole site. */
function rankOf(path: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < path.length; at++) hash = Math.imul(hash ^ path.charCodeAt(at), 0x01000193);
  return hash >>> 1;
}
