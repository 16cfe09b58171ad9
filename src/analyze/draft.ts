import { Trace } from "../compare/history/trace.js";
import { loadParser } from "../document/parser.js";
import { Memo } from "../support/memo.js";
import type { Project } from "../project/project.js";
import type { PagePlan, TrackedFile, TranslationPlan, TranslationVersion } from "../project/types.js";
import type { FileVersion } from "../storage/git/history.js";
import { comparePage, type ComparedPage } from "./compare-page.js";
import { settingsOf } from "./jobs/settings.js";
import { PageReader, type FileTexts } from "./page-reader.js";

/** A page and its source, and another pair beside them. */
const FILES_KEPT = 4;
const savedTraces = new Memo<FileTexts, Trace>();

/** A version that is not saved. It carries its text, and the version that is saved in its place, if any. */
type Unsaved = FileVersion & { text: string; over: FileVersion[] };

/** Reads a file as if another text were saved over it. What is stored is read once for many drafts. */
class DraftReader extends PageReader {
  readonly #kept = new Map<string, Promise<FileTexts>>();

  override async read(file: TrackedFile, side: "source" | "translations"): Promise<FileTexts> {
    const last = file.versions.at(-1);
    if (!last || !("text" in last)) return this.#readStored(file, side);
    const { text, over } = last as Unsaved;
    const today = { text, encoding: "utf-8" as const };
    if (over.length === 0) return { today, textOf: () => text, isIncomplete: false };
    const texts = await this.#readStored({ ...file, versions: [...file.versions.slice(0, -1), ...over] }, side);
    const isDraft = (version: number): boolean => version === file.versions.length - 1;
    const saved = savedTraces.get(texts) ?? new Trace(texts.textOf, file.versions.length - 2);
    savedTraces.set(texts, saved);
    const textOf = Object.assign((version: number) => (isDraft(version) ? text : texts.textOf(version)), {
      bytesOf: (version: number) => (isDraft(version) ? undefined : texts.textOf.bytesOf?.(version)),
      saved,
    });
    return { ...texts, today, textOf };
  }

  #readStored(file: TrackedFile, side: "source" | "translations"): Promise<FileTexts> {
    const key = [side, file.path, ...file.versions.map(({ blob, commit }) => `${blob} ${commit?.id}`)].join();
    const texts = this.#kept.get(key) ?? super.read(file, side);
    this.#kept.delete(key);
    this.#kept.set(key, texts);
    for (const old of [...this.#kept.keys()].slice(0, -FILES_KEPT)) this.#kept.delete(old);
    return texts;
  }
}

export type CompareDraft = (page: PagePlan, translation: TranslationPlan, text?: string) => Promise<ComparedPage>;

/** Compares pages as they would be after an edit. Close it when done. */
export interface Drafts {
  /** Without `text`, the translation is compared as it is. */
  compare: CompareDraft;
  /** All translations, with another text of their source. Without `text`, with its last committed one. */
  compareSource: (page: PagePlan, text?: string) => Promise<ComparedPage>;
  close: () => void;
}

export async function openDrafts(project: Project, author: Pick<FileVersion, "isSync"> = {}): Promise<Drafts> {
  const settings = settingsOf(project);
  const reader = new DraftReader(settings);
  const tools = { ...settings, reader, parser: await loadParser() };
  const unsaved = ({ path, versions }: TrackedFile, text: string): Unsaved => ({
    blob: "draft",
    path,
    commit: null,
    bulk: false,
    text,
    over: versions.slice(-1),
  });
  const committed = <Version extends FileVersion>(versions: Version[]): Version[] =>
    versions.filter(({ commit }, index) => commit !== null || index === 0);
  return {
    compare(page, translation, text) {
      if (text === undefined) return comparePage({ ...page, translations: [translation] }, tools);
      const saved = translation.file ?? { path: translation.path, diskPath: null, versions: [] };
      const withDraft = (versions: TranslationVersion[], sources: FileVersion[]): TranslationVersion[] => [
        ...committed(versions),
        { ...unsaved(saved, text), sees: sources.length - 1, ...author },
      ];
      const file = { ...saved, versions: withDraft(saved.versions, page.source.versions) };
      const inheritances = translation.inheritances?.map((each) => ({
        ...each,
        translation: withDraft(each.translation, each.source),
      }));
      return comparePage({ ...page, translations: [{ ...translation, file, inheritances }] }, tools);
    },
    compareSource(page, text) {
      const past = committed(page.source.versions);
      const versions = text === undefined ? past : [...past, unsaved(page.source, text)];
      const diskPath = text === undefined && past.at(-1)?.commit ? null : page.source.diskPath;
      const translations = page.translations.map(({ file, ...rest }) => ({
        ...rest,
        inheritances: undefined,
        file: file && {
          ...file,
          versions: file.versions.map((each) => ({ ...each, sees: Math.min(each.sees, versions.length - 1) })),
        },
      }));
      return comparePage({ ...page, source: { ...page.source, diskPath, versions }, translations }, tools);
    },
    close: () => reader.close(),
  };
}

/** Lets `work` see what an edit would do before it is written. */
export async function withDrafts<Result>(
  project: Project,
  work: (compare: CompareDraft) => Promise<Result>,
  author?: Pick<FileVersion, "isSync">,
): Promise<Result> {
  const drafts = await openDrafts(project, author);
  return work(drafts.compare).finally(drafts.close);
}
