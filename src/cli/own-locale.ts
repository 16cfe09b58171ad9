import { isSameLocale } from "../config/locales.js";
import type { Project } from "../project/project.js";
import type { SharedOptions } from "./options.js";
import { printError } from "./terminal.js";

const ENTRY = "own-locale";

/** Keeps a choice of one locale for the translator's later commands. Call it once the choice has proved valid. */
export async function rememberLocale({ cache }: Project, { locale = [] }: SharedOptions): Promise<void> {
  if (new Set(locale).size === 1 && cache.read(ENTRY) !== locale[0]) await cache.write(ENTRY, locale[0]);
}

/** The locale for a command that needs one and was given none. A remembered one is announced. */
export function assumeLocale(project: Project): string | undefined {
  if (process.env.TRANSDRIFT_LOCALE) return process.env.TRANSDRIFT_LOCALE;
  const locale = knownLocale(project);
  if (locale !== undefined) printError(`Using --locale ${locale}, as last time.`);
  return locale;
}

/** The reader's locale in the config's spelling, if the project has it. */
export function knownLocale({ cache, config }: Project): string | undefined {
  const chosen = process.env.TRANSDRIFT_LOCALE || cache.read(ENTRY);
  return typeof chosen === "string" ? config.locales.find((locale) => isSameLocale(locale, chosen)) : undefined;
}
