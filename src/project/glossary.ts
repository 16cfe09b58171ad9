import { decodeText } from "../document/decode.js";
import { UserError } from "../support/errors.js";
import { glossaryPath, stylePath } from "../layout/patterns.js";
import type { Glossaries, Glossary, Term } from "../rules/glossary/types.js";
import type { Project } from "./project.js";

/** They go out with every block. */
const LONGEST_STYLE_NOTES = 2000;

/** Each locale's glossaries, from all collections together. A broken one gives a warning, and counts as absent. */
export async function loadGlossaries(project: Project): Promise<Glossaries> {
  const { locales, collections } = project.config;
  const patterns = collections.map(({ translation }) => translation).filter((pattern) => pattern.includes("{path}"));
  const entries = await Promise.all(
    locales.map(async (locale): Promise<[string, Glossary][]> => {
      const paths = patterns.flatMap((pattern) => folderNamesOf(locale).map((name) => glossaryPath(pattern, name)));
      const found: Glossary[] = [];
      // A disk that ignores case shows one file under several names.
      const seen = new Set<string>();
      for (const path of new Set(paths)) {
        const glossary = seen.has(path.toLowerCase()) ? undefined : await readGlossary(project, path);
        if (glossary !== undefined) seen.add(path.toLowerCase());
        if (glossary) found.push(glossary);
      }
      return found.length > 0 ? [[locale, merge(found)]] : [];
    }),
  );
  return Object.fromEntries(entries.flat());
}

/** What a locale's team asks of its translators, if it has written that down. */
export async function loadStyleNotes({ config, files }: Project, locale: string): Promise<string | undefined> {
  for (const { translation } of config.collections.filter((each) => each.translation.includes("{path}"))) {
    for (const name of new Set(folderNamesOf(locale))) {
      const bytes = await files.read(stylePath(translation, name));
      if (!bytes) continue;
      const { text, problem } = decodeText(bytes);
      if (problem) throw new UserError(`${stylePath(translation, name)}: ${problem}`);
      return text.trim().slice(0, LONGEST_STYLE_NOTES);
    }
  }
  return undefined;
}

/** The usual ways to spell a locale in a path: `pt-BR`, `pt-br`, `pt_BR`, `zh-Hans`. */
function folderNamesOf(locale: string): string[] {
  const lower = locale.toLowerCase();
  const standard = lower.replace(/(?<=[-_])(?:[a-z]{2}|[a-z](?=[a-z]{3}))(?=[a-z]{3}|[-_]|$)/g, (part) =>
    part.toUpperCase(),
  );
  return [locale, lower, standard].flatMap((name) => [name, name.replaceAll("-", "_"), name.replaceAll("_", "-")]);
}

/** Undefined when there is no such file, and null when it is broken. */
async function readGlossary(project: Project, path: string): Promise<Glossary | null | undefined> {
  try {
    const bytes = await project.files.read(path);
    if (!bytes) return undefined;
    const { text, problem } = decodeText(bytes);
    if (problem) throw new UserError(`${path}: ${problem}`);
    const { parseGlossary } = await import("../rules/glossary/parse.js");
    return parseGlossary(text, path);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    project.warnings.push(`${error.message} Until then this glossary is ignored.`);
    return null;
  }
}

/** A term that is listed twice accepts the renderings of both entries. */
function merge(glossaries: Glossary[]): Glossary {
  const terms = new Map<string, Term>();
  for (const term of glossaries.flatMap((glossary) => glossary.terms)) {
    const key = term.source.toLowerCase();
    const known = terms.get(key) ?? term;
    const use = [...new Set([...known.use, ...term.use])];
    const avoid = [...new Set([...known.avoid, ...term.avoid])].filter((wording) => !use.includes(wording));
    terms.set(key, {
      source: known.source,
      use,
      avoid,
      keep: known.keep && term.keep,
      note: known.note ?? term.note,
    });
  }
  const avoid = new Map(glossaries.flatMap((glossary) => glossary.avoid).map((entry) => [entry.wording, entry]));
  return { terms: [...terms.values()], avoid: [...avoid.values()] };
}
