import { describe, expect, test } from "vitest";
import { RULES } from "../../src/rules/run.js";
import { Repo } from "../support/repo.js";
import { pageOf } from "../support/report.js";

async function rulesFound({ source, translation, locale = "ko", extension = "md" }) {
  const collections = [{ source: "en/{path}", translation: "{locale}/{path}" }];
  const repo = new Repo({ git: false }).write({
    "transdrift.config.json": JSON.stringify({ locales: [locale], collections }),
    [`en/a.${extension}`]: source,
    [`${locale}/a.${extension}`]: translation,
  });
  return [...new Set((await pageOf(repo)).findings.map(({ rule }) => rule))];
}

describe.each(RULES)("$name", ({ name, failing, passing }) => {
  test.each(failing)("finds: $about", async (example) => expect(await rulesFound(example)).toEqual([name]));
  test.each(passing)("allows: $about", async (example) => expect(await rulesFound(example)).toEqual([]));
});
