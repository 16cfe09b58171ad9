import { shortHash } from "../project/cache.js";
import { loadGlossaries } from "../project/glossary.js";
import type { Project } from "../project/project.js";
import type { PagePlan, TrackedFile } from "../project/types.js";
import type { Glossaries } from "../rules/glossary/types.js";
import { settingsOf } from "./settings.js";
import type { PageResult } from "./types.js";

/** Compares pages, or takes their results from the cache, where each lies under a hash of all that went into it. */
export class Results {
  readonly #used = new Map<string, PageResult>();
  #isChanged = false;

  private constructor(
    private readonly project: Project,
    private readonly stored: Record<string, PageResult | undefined>,
    private readonly glossaries: Glossaries,
  ) {}

  static async open(project: Project): Promise<Results> {
    const [stored, glossaries] = await Promise.all([project.cache.read("results"), loadGlossaries(project)]);
    // The cache's checksum shows that this build wrote the value.
    return new Results(project, (stored ?? {}) as Record<string, PageResult>, glossaries);
  }

  async of(pages: PagePlan[], onProgress?: (done: number, total: number) => void): Promise<PageResult[]> {
    const settings = settingsOf(this.project);
    const results: PageResult[] = [];
    const keys = new Map<string, string>();
    const glossaryKeys = new Map(
      Object.entries(this.glossaries).map(([locale, each]) => [locale, shortHash(JSON.stringify(each))]),
    );
    const jobs = pages.flatMap((page): PagePlan[] => {
      const pageKey = shortHash(JSON.stringify([settings, page.collection, contentOf(page.source)]));
      const translations = page.translations.filter((translation) => {
        const glossary = glossaryKeys.get(translation.locale);
        const key = shortHash(
          pageKey + JSON.stringify({ ...translation, glossary, file: contentOf(translation.file) }),
        );
        const known = this.stored[key];
        if (known) results.push(known);
        if (known) this.#used.set(key, known);
        else keys.set(translation.path, key);
        return !known;
      });
      return translations.length > 0 ? [{ ...page, translations }] : [];
    });
    if (jobs.length === 0) return results;

    const { runJobs } = await import("./jobs.js");
    let done = 0;
    const keep = (fresh: PageResult[]): void => {
      for (const result of fresh) {
        results.push(result);
        if (isSettled(result)) this.#used.set(keys.get(result.report.path) ?? "", result);
      }
      onProgress?.(++done, jobs.length);
    };
    await runJobs(settings, jobs, keep, this.glossaries);
    this.#isChanged = true;
    return results;
  }

  /** After a run over the whole project, what it did not use is out of date. */
  async save(isComplete: boolean): Promise<void> {
    if (!this.#isChanged) return;
    await this.project.cache.write("results", { ...(!isComplete && this.stored), ...Object.fromEntries(this.#used) });
  }
}

/** A page has the same result on disk as in a commit. */
function contentOf(file: TrackedFile | null): unknown {
  return file && [file.path, file.versions];
}

/** A fetch or a change of permissions can mend these without changing anything in the key. */
function isSettled({ report: { gap, findings } }: PageResult): boolean {
  return gap !== "unknown-pin" && gap !== "shallow" && !findings.some(({ rule }) => rule === "unreadable");
}
