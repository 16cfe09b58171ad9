import type { PagePlan, TranslationPlan } from "../../project/types.js";
import type { PageResult } from "../types.js";

const isAbsent = ({ file, moveTo }: TranslationPlan): boolean => !file && !moveTo;

/** Every locale that lacks a page gets the same result, so the first stands for all. */
export function withOneAbsent(page: PagePlan): PagePlan {
  const first = page.translations.find(isAbsent);
  const translations = page.translations.filter((each) => each === first || !isAbsent(each));
  return translations.length === page.translations.length ? page : { ...page, translations };
}

/** Adds the results of the locales that `withOneAbsent` left out. */
export function withAllAbsent(pages: PagePlan[], results: PageResult[]): PageResult[] {
  const slotOf = (...parts: (string | null)[]): string => parts.join("\n");
  const missing = new Map<string, PageResult>();
  for (const result of results) {
    const { state, collection, sourcePath, locale } = result.report;
    if (state === "missing") missing.set(slotOf(collection, sourcePath, locale), result);
  }
  const copies = pages.flatMap(({ collection, source, translations }) => {
    const [first, ...others] = translations.filter(isAbsent);
    const model = first && missing.get(slotOf(collection, source.path, first.locale));
    // A literal that starts with a spread gets a hidden class of its own, which slows every later read.
    const copy = ({ locale, path }: TranslationPlan): PageResult =>
      Object.assign({}, model, { report: Object.assign({}, model?.report, { locale, path }) });
    return model ? others.map(copy) : [];
  });
  return results.concat(copies);
}
