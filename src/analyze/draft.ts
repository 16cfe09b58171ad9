import { loadParser } from "../document/parser.js";
import type { Project } from "../project/project.js";
import type { PagePlan, TrackedFile, TranslationPlan, TranslationVersion } from "../project/types.js";
import type { FileVersion } from "../storage/git/history.js";
import { comparePage, type ComparedPage } from "./compare-page.js";
import { PageReader, type FileTexts } from "./page-reader.js";
import { settingsOf } from "./jobs/settings.js";

/** In place of a blob id. */
const DRAFT = "draft";

/** Reads a translation as if `text` were saved over it. */
class DraftReader extends PageReader {
  draft?: { saved: FileVersion[]; text: string };
  #source?: { file: TrackedFile; texts: Promise<FileTexts> };

  override async read(file: TrackedFile, side: "source" | "translations"): Promise<FileTexts> {
    if (side === "source") {
      if (this.#source?.file !== file) this.#source = { file, texts: super.read(file, side) };
      return this.#source.texts;
    }
    if (!this.draft || file.versions.at(-1)?.blob !== DRAFT) return super.read(file, side);
    const { saved, text } = this.draft;
    if (saved.length === 0) return { today: { text, encoding: "utf-8" }, textOf: () => text, isIncomplete: false };
    const texts = await super.read({ ...file, versions: [...file.versions.slice(0, -1), ...saved] }, side);
    const textOf = (version: number): string => (version === file.versions.length - 1 ? text : texts.textOf(version));
    return { ...texts, today: { ...texts.today, text }, textOf };
  }
}

export type CompareDraft = (page: PagePlan, translation: TranslationPlan, text?: string) => Promise<ComparedPage>;

/** Lets `work` see what an edit would do before it is written. Without `text`, the translation is compared as it is. */
export async function withDrafts<Result>(
  project: Project,
  work: (compare: CompareDraft) => Promise<Result>,
  author: Pick<FileVersion, "isSync"> = {},
): Promise<Result> {
  const settings = settingsOf(project);
  const reader = new DraftReader(settings);
  const tools = { ...settings, reader, parser: await loadParser() };
  const compare: CompareDraft = (page, translation, text) => {
    const saved = translation.file ?? { path: translation.path, diskPath: null, versions: [] };
    if (text === undefined) return comparePage({ ...page, translations: [translation] }, tools);
    const withDraft = (versions: TranslationVersion[], english: FileVersion[]): TranslationVersion[] => [
      ...versions.filter(({ commit }, index) => commit !== null || index === 0),
      { blob: DRAFT, path: saved.path, commit: null, bulk: false, sees: english.length - 1, ...author },
    ];
    const file = { ...saved, versions: withDraft(saved.versions, page.source.versions) };
    const inheritances = translation.inheritances?.map((each) => ({
      ...each,
      translation: withDraft(each.translation, each.source),
    }));
    reader.draft = { saved: saved.versions.slice(-1), text };
    return comparePage({ ...page, translations: [{ ...translation, file, inheritances }] }, tools);
  };
  try {
    return await work(compare);
  } finally {
    reader.close();
  }
}
