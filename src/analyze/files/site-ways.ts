import { posix } from "node:path";
import { hasMarker } from "../../layout/generator.js";
import type { CollectionFiles } from "../../layout/types.js";
import type { Project } from "../../project/project.js";
import { besideFile, relativePathOf } from "../../rules/files/paths.js";
import { generatorNamed } from "../../site/generators.js";
import type { AbsentFiles } from "../../site/types.js";
import type { FileIndexes } from "./file-index.js";

const IMAGE = /!\[[^\]\n]*\]\(([^\s()]+)|\ssrc="([^"\n]+)"/g;
/** Fewer pages than this show no habit. */
const FEWEST_PAGES = 4;
const NEARLY_ALL = 0.8;
/** Pages are read in batches, until enough of them show images. */
const BATCH = 50;
const ENOUGH_PAGES = 20;
const MOST_READ = 500;

/** What a site does about a file that a locale lacks. It is worked out only once such a file is found. */
export class SiteWays {
  readonly #known = new Map<string, Promise<AbsentFiles>>();

  constructor(
    private readonly project: Project,
    private readonly indexes: FileIndexes,
  ) {}

  of(files: CollectionFiles, locale: string): Promise<AbsentFiles> {
    const key = `${files.collection.translation} ${locale}`;
    const ways = this.#known.get(key) ?? this.#find(files, locale);
    this.#known.set(key, ways);
    return ways;
  }

  /** Whether nearly every translation of a page has this link and lacks its file. The build then supplies it. */
  async isLackedByAll({ sources, locales }: CollectionFiles, sourcePage: string, path: string): Promise<boolean> {
    if (locales.length < FEWEST_PAGES) return false;
    const [key = ""] = [...sources].find(([, entry]) => entry.path === sourcePage) ?? [];
    const { own } = this.indexes;
    const lacks = async (page: string): Promise<boolean[]> => {
      const text = await own.textOf(page);
      if (!text.includes(posix.basename(path))) return [];
      const isSameLink = ["(", '"', " "].some((opening) => text.includes(opening + path));
      return [isSameLink && !(await own.has(besideFile(page, path)))];
    };
    const pages = locales.flatMap(({ translations }) => translations.get(key)?.path ?? []);
    return isHabit((await Promise.all(pages.map(lacks))).flat());
  }

  async #find(files: CollectionFiles, locale: string): Promise<AbsentFiles> {
    const own = await this.#sample(files, locale);
    const pages = own.length >= FEWEST_PAGES ? own : await this.#sample(files);
    // Nobody leaves nearly every image broken: the build lays each locale over a copy of the source.
    if (isHabit(pages)) return { fallsBack: ["page", "asset"] };
    for (const ways of generatorNamed(files.collection.site).absentFiles ?? [])
      if (!ways.when || (await hasMarker(ways.when, files.collection, this.project))) return ways;
    return {};
  }

  /**
   * For some pages with relative images, whether they lack one that the source has. The pages do not depend on which
   * were asked for, so that one page checked alone gets the same findings.
   */
  async #sample({ sources, locales }: CollectionFiles, only?: string): Promise<boolean[]> {
    const pages = locales
      .filter(({ locale }) => (only ?? locale) === locale)
      .flatMap(({ translations }) => [...translations].map(([key, { path }]) => [path, sources.get(key)?.path]));
    const batches = Math.ceil(pages.length / BATCH);
    const verdicts: boolean[] = [];
    for (let batch = 0; batch < Math.min(batches, MOST_READ / BATCH) && verdicts.length < ENOUGH_PAGES; batch++) {
      const spread = pages.filter((_, index) => index % batches === batch);
      const found = await Promise.all(spread.map(([path = "", source]) => this.#lacksImage(path, source)));
      verdicts.push(...found.filter((verdict) => verdict !== undefined));
    }
    return verdicts;
  }

  async #lacksImage(page: string, sourcePage: string | undefined): Promise<boolean | undefined> {
    if (sourcePage === undefined) return undefined;
    const { own, source } = this.indexes;
    let verdict: boolean | undefined;
    for (const [, inMarkdown, inTag] of (await own.textOf(page)).matchAll(IMAGE)) {
      const path = relativePathOf(inMarkdown ?? inTag ?? "");
      if (path === undefined) continue;
      if (await own.has(besideFile(page, path))) verdict = false;
      else if (await source.has(besideFile(sourcePage, path))) return true;
    }
    return verdict;
  }
}

function isHabit(pages: boolean[]): boolean {
  return pages.length >= FEWEST_PAGES && pages.filter(Boolean).length >= NEARLY_ALL * pages.length;
}
