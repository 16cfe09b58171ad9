import { Memo } from "../support/memo.js";
import { Reading } from "../lexicon/reading.js";
import { languageFor } from "../text/languages/all.js";
import { siteOf } from "../site/site.js";
import { compare } from "../compare/compare.js";
import { findFenceFaults } from "../document/fences/find-faults.js";
import { withoutOverwrites } from "../compare/history/misplaced.js";
import { passageReaderFor } from "../compare/history/passages.js";
import { SourcePage } from "../compare/history/source-page.js";
import type { Comparison, HistoryGap } from "../compare/types.js";
import { isMarkdown } from "../document/formats.js";
import type { Parser } from "../document/parser.js";
import { countUpTo } from "../document/positions.js";
import { detectFormat, readDocument } from "../document/read.js";
import type { Document } from "../document/types.js";
import { messageOf } from "../support/errors.js";
import type { PagePlan, TrackedFile, TranslationPlan } from "../project/types.js";
import { sourceName } from "../text/source-name.js";
import { withInheritedChanges } from "./inherit.js";
import type { FileTexts, PageReader } from "./page-reader.js";

export interface Tools {
  parser: Parser;
  reader: PageReader;
  pinKeys: string[];
}

export interface ComparedPage {
  plan: PagePlan;
  source: SourcePage;
  /** Why the source cannot be read. */
  problem?: string;
  translations: ComparedTranslation[];
}

/** With neither a comparison nor a problem, there is no translation. */
export interface ComparedTranslation {
  plan: TranslationPlan;
  comparison?: Comparison;
  reading?: Reading;
  problem?: string;
  /** Where the translation stops parsing. */
  problemLine?: number;
}

/** Drafts of one page are compared with the same source, whose old versions are then parsed once. */
const sourcePages = new Memo<FileTexts, SourcePage>();

/** Reads one source page and its translations, and compares them. A fault in one file stays with that file. */
export async function comparePage(plan: PagePlan, tools: Tools): Promise<ComparedPage> {
  try {
    return await withInheritedChanges(plan, tools.reader.translations, (each) => readAndCompare(each, tools));
  } catch (error) {
    const { path, versions } = plan.source;
    const problem = `The ${sourceName(plan.sourceLocale)} page ${path} cannot be compared (${messageOf(error)}). Simplify it, or exclude it in the config.`;
    const format = detectFormat(path, "");
    const source = new SourcePage(
      versions,
      () => "",
      (text) => readDocument(path, text, tools.parser, { sourceFormat: format }),
      passageReaderFor(path, format),
    );
    const translations = plan.translations.map((each) => ({ plan: each, problem: each.file ? problem : undefined }));
    return { plan, source, problem, translations };
  }
}

export function describeFailure(error: unknown): string {
  return `The page cannot be compared (${messageOf(error)}). Simplify it, or exclude it in the config.`;
}

async function readAndCompare(plan: PagePlan, tools: Tools): Promise<ComparedPage> {
  const { reader, parser } = tools;
  const [sourceTexts, ...texts] = await Promise.all([
    reader.read(plan.source, "source"),
    ...plan.translations.map(async ({ file }) => file && reader.read(file, "translations")),
  ]);
  const format = detectFormat(plan.source.path, sourceTexts.today.text);
  const options = { sourceFormat: format, site: siteOf(plan.site, sourceTexts.today.text) };
  const source =
    sourcePages.get(sourceTexts) ??
    new SourcePage(
      plan.source.versions,
      withoutOverwrites(plan.source.versions, sourceTexts.textOf),
      (text) => readDocument(plan.source.path, text, parser, options),
      passageReaderFor(plan.source.path, format),
    );
  sourcePages.set(sourceTexts, source);
  const sourceProblem = sourceTexts.today.problem ?? source.document.problem;
  const sourceLine = faultLineOf(source.document);
  const place = sourceLine ? `${plan.source.path}:${sourceLine}` : plan.source.path;
  const problem =
    sourceProblem && `The ${sourceName(plan.sourceLocale)} page ${place} cannot be compared. ${sourceProblem}`;
  const translations: ComparedTranslation[] = [];
  for (const [index, translation] of plan.translations.entries()) {
    const [file, text] = [translation.file, texts[index]];
    const cause = problem ?? text?.today.problem;
    if (!file || !text || cause) {
      translations.push({ plan: translation, problem: file ? cause : undefined });
      continue;
    }
    try {
      const fenceFaults = isMarkdown(format)
        ? findFenceFaults(text.today.text, sourceTexts.today.text, options.site)
        : [];
      const repairs = fenceFaults.flatMap((fault) => fault.repairs);
      const document = readDocument(file.path, text.today.text, parser, { ...options, repairs });
      if (document.problem) {
        translations.push({ plan: translation, problem: document.problem, problemLine: faultLineOf(document) });
        continue;
      }
      const pin = await resolvePin(document, plan.source, tools);
      const lessons = (await translation.lessons?.load()) ?? [];
      const reading = new Reading(lessons, plan.source.path, languageFor(plan.sourceLocale));
      const comparison = compare(source, {
        reading,
        locale: translation.locale,
        sourceLocale: plan.sourceLocale,
        document,
        fenceFaults,
        versions: file.versions,
        textOf: text.textOf,
        readPassages: passageReaderFor(file.path, format),
        record: translation.record,
        waivers: plan.waivers,
        pin: pin ?? undefined,
        gap: findGap(translation, pin, [sourceTexts, text]),
      });
      translations.push({ plan: translation, comparison, reading });
    } catch (error) {
      translations.push({ plan: translation, problem: describeFailure(error) });
    }
  }
  return { plan, source, problem, translations };
}

function faultLineOf({ fault, lineStarts, text }: Document): number | undefined {
  return fault && countUpTo(lineStarts, Math.min(fault.offset, text.trimEnd().length));
}

function findGap({ gap }: TranslationPlan, pin: number | null | undefined, files: FileTexts[]): HistoryGap | undefined {
  if (files.some(({ isIncomplete }) => isIncomplete)) return "partial-clone";
  return gap ?? (pin === null ? "unknown-pin" : undefined);
}

/** The source version that the front matter names. Null when git does not know it, and undefined with no pin. */
async function resolvePin(
  { frontMatter }: Document,
  source: TrackedFile,
  tools: Tools,
): Promise<number | null | undefined> {
  const field = frontMatter?.fields.find(
    ({ key, value }) => tools.pinKeys.includes(key) && value !== null && value !== "",
  );
  if (!field) return undefined;
  const commit = (field.raw ?? String(field.value)).trim();
  for (const path of new Set([source.path, ...source.versions.map((version) => version.path).reverse()])) {
    const blob = await tools.reader.source.resolve(commit, path);
    const version = source.versions.findLastIndex((each) => each.blob === blob);
    if (version !== -1) return version;
  }
  return null;
}
