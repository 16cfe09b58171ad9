import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rulesPage } from "../../scripts/rules-page.js";
import { RULES } from "../../src/rules/all.js";
import { ORPHAN } from "../../src/rules/orphan.js";

test("docs/rules.md is what `npm run docs` writes", async () => {
  expect(readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8")).toBe(
    await rulesPage([...RULES, ORPHAN]),
  );
});
