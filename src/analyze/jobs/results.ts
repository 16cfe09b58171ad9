import { once } from "../../support/lazy.js";
import { Reading } from "../../lexicon/reading.js";
import { languageFor } from "../../text/languages/all.js";
import { shortHash } from "../../storage/cache.js";
import { loadGlossaries } from "../../project/glossary.js";
import type { Project } from "../../project/project.js";
import type { PagePlan, TrackedFile, TranslationPlan } from "../../project/types.js";
import { withAllAbsent, withOneAbsent } from "./absent.js";
import { Pool } from "./pool.js";
import { settingsOf, type WorkerSetup } from "./settings.js";
import { ResultStore } from "./store.js";
import type { PageResult } from "../types.js";

type OnProgress = (done: number, total: number) => void;

/** Compares pages, or takes their results from the cache. Close it when done. */
export class Results {
  readonly pool: Pool;
  readonly #store: ResultStore;
  readonly #settingsKey: string;
  readonly #glossaryKeys: Map<string, string>;

  private constructor(
    project: Project,
    private readonly setup: WorkerSetup,
  ) {
    this.pool = new Pool(setup);
    this.#store = new ResultStore(project.cache);
    this.#settingsKey = shortHash(JSON.stringify([setup.settings, project.config.ignoredKeywords]));
    this.#glossaryKeys = new Map(
      Object.entries(setup.glossaries).map(([locale, each]) => [locale, shortHash(JSON.stringify(each))]),
    );
  }

  static async open(project: Project, forNotices?: true): Promise<Results> {
    const settings = { ...settingsOf(project), forNotices };
    return new Results(project, { settings, glossaries: await loadGlossaries(project) });
  }

  get hasRunBefore(): boolean {
    return this.#store.isFilled;
  }

  has(page: PagePlan): boolean {
    return this.#keysOf(withOneAbsent(page)).every(({ translation, key }) =>
      this.#store.get(this.#slotOf(translation.path), key),
    );
  }

  async of(pages: PagePlan[], onProgress?: OnProgress): Promise<PageResult[]> {
    return withAllAbsent(pages, await this.#ofEach(pages.map(withOneAbsent), onProgress));
  }

  async #ofEach(pages: PagePlan[], onProgress?: OnProgress): Promise<PageResult[]> {
    const results: PageResult[] = [];
    const keys = new Map<string, { key: string; translation: TranslationPlan }>();
    const jobs: PagePlan[] = [];
    const lexiconIds = new Map<string, string | undefined>();
    for (const page of pages) {
      const translations: TranslationPlan[] = [];
      for (const { translation, key } of this.#keysOf(page)) {
        const known = this.#store.get(this.#slotOf(translation.path), key);
        if (known && (!known.readingNotes || (await this.#isStillTrue(known, page, translation)))) {
          results.push(known);
          continue;
        }
        // A translation that stayed behind shares its path with the one that the new page lacks.
        keys.set(`${page.source.path}\n${translation.path}`, { key, translation });
        translations.push(translation);
      }
      if (translations.length > 0) jobs.push({ ...page, translations });
    }
    const lessons = new Set(jobs.flatMap(({ translations }) => translations.flatMap((each) => each.lessons ?? [])));
    for (const each of lessons) lexiconIds.set(each.name, await each.id());
    let done = 0;
    await this.pool.run(jobs, (fresh) => {
      for (const result of fresh) {
        const { path, sourcePath } = result.report;
        results.push(result);
        const { key = "", translation } = keys.get(`${sourcePath}\n${path}`) ?? {};
        if (result.readingNotes) result.lexiconId = lexiconIds.get(translation?.lessons?.name ?? "");
        if (isSettled(result)) this.#store.set(this.#slotOf(path), key, result);
      }
      onProgress?.(++done, jobs.length);
    });
    return results;
  }

  async close(): Promise<void> {
    this.pool.close();
    await this.#store.save();
  }

  /** The lexicon is learned from other pages, so it is no part of the key. A result lasts while its answers do. */
  async #isStillTrue(known: PageResult, page: PagePlan, { path, lessons }: TranslationPlan): Promise<boolean> {
    const id = await lessons?.id();
    if (id === known.lexiconId) return true;
    const reading = new Reading((await lessons?.load()) ?? [], page.source.path, languageFor(page.sourceLocale));
    if (!reading.agreesWith(known.readingNotes ?? "[]")) return false;
    known.lexiconId = id;
    this.#store.touch(this.#slotOf(path));
    return true;
  }

  /** Results with notices are kept apart, or a site's build and `status` would keep evicting each other's. */
  #slotOf(path: string): string {
    return this.setup.settings.forNotices ? `notices:${path}` : path;
  }

  /** For each translation, a hash of all that goes into its result. */
  #keysOf(page: PagePlan): { translation: TranslationPlan; key: string }[] {
    const source = once(() => shortHash(JSON.stringify(contentOf(page.source))));
    return page.translations.map((translation) => {
      const { locale, path, stamp, record, moveTo, rules, inheritances } = translation;
      const history = stamp ?? [source(), contentOf(translation.file), translation.gap];
      const glossary = this.#glossaryKeys.get(locale);
      const inherited = inheritances?.map((each) => each.stamp);
      const inputs = [
        this.#settingsKey,
        page.collection,
        page.site,
        page.sourceLocale,
        page.waivers,
        locale,
        path,
        history,
        inherited,
        record,
        moveTo,
        rules,
        glossary,
      ];
      return { translation, key: shortHash(JSON.stringify(inputs)) };
    });
  }
}

/** A page has the same result on disk as in a commit. A commit's id stands for its date and subject. */
function contentOf(file: TrackedFile | null): unknown {
  const describe = (version: TrackedFile["versions"][number]): string =>
    `${version.blob} ${version.commit?.id} ${version.commit?.sync} ${version.isSync} ${version.bulk} ${version.parents?.join("+")} ${"sees" in version ? String(version.sees) : ""}`;
  return file && [file.path, file.versions.map(describe).join()];
}

/** A fetch or a change of permissions can mend these without changing anything in the key. */
function isSettled({ report: { gap, findings } }: PageResult): boolean {
  return (
    gap !== "unknown-pin" &&
    gap !== "shallow" &&
    gap !== "partial-clone" &&
    !findings.some(({ rule }) => rule === "unreadable")
  );
}
