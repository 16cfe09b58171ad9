import type { Project } from "../project/project.js";
import type { Survey } from "../project/survey.js";
import { isEnglishSource, nameSource } from "../text/source-name.js";
import type { PageReport } from "./types.js";

/** Gives each page its source locale, and names that language in its findings. */
export function withSourceLanguage(pages: PageReport[], { config }: Project, { layout }: Survey): PageReport[] {
  const locales = new Map(layout.map(({ name, collection }) => [name, collection.sourceLocale]));
  return pages.map((page) => {
    const sourceLocale = locales.get(page.collection) ?? config.sourceLocale;
    if (isEnglishSource(sourceLocale)) return page;
    const findings = page.findings.map((finding) => {
      const { message, lineText = "", sourceText = "" } = finding;
      return { ...finding, message: nameSource(message, sourceLocale, `${lineText}\n${sourceText}`) };
    });
    return { ...page, sourceLocale, findings };
  });
}
