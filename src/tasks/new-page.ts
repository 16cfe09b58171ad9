import { fingerprintsOfSection, type PageRecord } from "../compare/record.js";
import { decodeText } from "../document/decode.js";
import { editBytes } from "../document/encode.js";
import { loadParser } from "../document/parser.js";
import { readDocument } from "../document/read.js";
import { UserError } from "../support/errors.js";
import { planSurveyed } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { createFile } from "../project/save.js";
import { surveyProject, type Survey } from "../project/survey.js";
import type { PagePlan, TranslationPlan } from "../project/types.js";
import { siteOf } from "../site/site.js";
import { renameLocaleRoot } from "../update/keys.js";
import { startingEdits } from "../update/start-page.js";
import { readConventions } from "./habits.js";
import { sourceName } from "../text/source-name.js";

/** Starts a translation as a copy of today's source, and records which source that was. It never overwrites. */
export async function createPage(
  project: Project,
  page: string,
  locales: string[] | undefined,
  assumeLocale?: () => string | undefined,
): Promise<{ path: string; words: number }> {
  const survey = await surveyProject(project);
  const { pages } = await planSurveyed(project, survey, { locales, paths: [page] });
  const [plan, translation] = [pages[0], pages[0]?.translations[0]];
  if (!plan || !translation || pages.length > 1)
    throw new UserError(
      `${page} is not one ${sourceName(project.config.sourceLocale)} page. Name the page to translate.`,
    );
  const assumed = plan.translations.length > 1 && !locales ? assumeLocale?.() : undefined;
  if (assumed) return createPage(project, page, [assumed]);
  if (plan.translations.length > 1) throw new UserError(`Say which language, such as --locale ${translation.locale}.`);
  if (translation.file)
    throw new UserError(
      `${translation.path} exists, and is left as it is. \`transdrift update\` brings it up to date.`,
    );

  const { content, record, words } = await startPage(project, survey, plan, translation);
  await createFile(project, translation.path, content, record);
  return { path: translation.path, words };
}

/** The first content of a translation, with its record. */
export async function startPage(
  project: Project,
  survey: Survey,
  plan: PagePlan,
  translation: TranslationPlan,
): Promise<{ content: Uint8Array; record: PageRecord; words: number }> {
  const { path } = translation;
  const bytes = (await project.sourceFiles.read(plan.source.path)) ?? new Uint8Array();
  const { text, problem } = decodeText(bytes);
  const parser = await loadParser();
  const source = readDocument(plan.source.path, text, parser, { site: siteOf(plan.site) });
  if (problem ?? source.problem) throw new UserError(`${plan.source.path}: ${problem ?? source.problem}`);
  const commit = plan.source.versions.findLast((version) => version.commit)?.commit?.id;
  const pins = new Map(commit ? project.config.pinKeys.map((key) => [key, commit]) : []);
  const conventions = await readConventions(project, survey, plan, translation.locale);
  const root = source.format === "dictionary" ? renameLocaleRoot(plan.source.path, source, translation.locale) : [];
  const content = editBytes(bytes, [...root, ...startingEdits(source, conventions, pins)]);

  const copy = readDocument(path, decodeText(content).text, parser, { sourceFormat: source.format, site: source.site });
  const sections = source.sections.map((section, index) => ({
    title: section.title,
    source: fingerprintsOfSection([source, section]),
    translation: fingerprintsOfSection([copy, copy.sections[index] ?? null]),
  }));
  return {
    content,
    record: { version: 1, sections },
    words: source.sections.reduce((sum, { words }) => sum + words, 0),
  };
}
