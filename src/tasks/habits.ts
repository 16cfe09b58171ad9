import { decodeText } from "../document/decode.js";
import { loadParser } from "../document/parser.js";
import { readDocument } from "../document/read.js";
import type { Document } from "../document/types.js";
import type { Project } from "../project/project.js";
import type { Snapshot } from "../storage/files/snapshot.js";
import type { Survey } from "../project/survey.js";
import type { PagePlan } from "../project/types.js";
import { siteOf } from "../site/site.js";
import { learnConventions, type Conventions, type Sample } from "../update/conventions.js";

const MOST_SAMPLES = 24;

/** What the pages of a collection do in a locale, or in the other locales if it has none yet. */
export async function readConventions(
  project: Project,
  { layout }: Survey,
  { collection, site: generator }: PagePlan,
  locale: string,
): Promise<Conventions> {
  const parser = await loadParser();
  const site = siteOf(generator);
  const read = async (files: Snapshot, path: string): Promise<Document> =>
    readDocument(path, decodeText((await files.read(path)) ?? new Uint8Array()).text, parser, { site });
  const pages = layout
    .filter(({ name }) => name === collection)
    .flatMap(({ sources, locales }) =>
      locales.flatMap(({ locale: code, translations }) =>
        [...translations].flatMap(([key, { path }]) =>
          sources.has(key) ? { code, path, sourcePath: sources.get(key)?.path ?? "" } : [],
        ),
      ),
    );
  const own = pages.filter(({ code }) => code === locale);
  const pool = own.length > 0 ? own : pages;
  const samples: Sample[] = [];
  for (const { code, path, sourcePath } of pool.filter(
    (_, index) => index % Math.ceil(pool.length / MOST_SAMPLES) === 0,
  )) {
    samples.push({
      locale: code,
      source: await read(project.sourceFiles, sourcePath),
      translation: await read(project.files, path),
    });
  }
  const { sourceLocale, locales, slugs = site.generator.slugs } = project.config;
  return learnConventions(samples, { locale, languages: [sourceLocale, ...locales], slugs });
}
