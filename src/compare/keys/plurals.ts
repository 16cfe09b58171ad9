import { languageTagOf } from "../../text/locales.js";

const FORM = /^(.*[._])(zero|one|two|few|many|other)$/s;

/** A key such as `files_one` or `files.few`, with the key of its `other` form. */
export function pluralOf(key: string): { form: string; other: string } | undefined {
  const [, stem, form] = FORM.exec(key) ?? [];
  return stem && form ? { form, other: `${stem}other` } : undefined;
}

/** Undefined for a locale whose forms are not known. */
export function pluralFormsOf(locale: string): string[] | undefined {
  try {
    const [tag] = Intl.PluralRules.supportedLocalesOf(languageTagOf(locale) ?? locale.replaceAll("_", "-"));
    return tag ? new Intl.PluralRules(tag).resolvedOptions().pluralCategories : undefined;
  } catch {
    return undefined;
  }
}
