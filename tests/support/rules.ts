import { Repo } from "./repo.js";
import { pageOf } from "./report.js";

/** The findings on one translation. With `later`, the English changes to that after the page is translated. */
export async function findingsOf({
  source,
  translation,
  locale = "ko",
  extension = "md",
  later = undefined,
  glossary = undefined,
  site = undefined,
}) {
  const collections = [{ source: "en/{path}", translation: "{locale}/{path}" }];
  const repo = new Repo({ git: later !== undefined }).write({
    "transdrift.config.json": JSON.stringify({ locales: [locale], collections, site }),
    [`en/a.${extension}`]: source,
    [`${locale}/a.${extension}`]: translation,
    ...(glossary !== undefined && { [`${locale}/.glossary.yml`]: glossary }),
  });
  if (later !== undefined) {
    repo.commit();
    repo.commit({ [`en/a.${extension}`]: later });
  }
  return (await pageOf(repo)).findings;
}
