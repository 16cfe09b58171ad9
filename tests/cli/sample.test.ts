import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { tempFolder } from "../support/repo.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

async function statusOf(folder: string) {
  const { stdout, stderr } = await cli(folder, ["status", "--format", "json"]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("the sample has the gaps that its README lists, and no others", async () => {
  const { pages } = await statusOf(ROOT);
  const gaps = pages.flatMap(({ path, state, sections, findings }) =>
    state === "missing"
      ? [`${path}: missing`]
      : [
          ...sections.filter((s) => s.state !== "current").map((s) => `${path}: ${s.title} is ${s.state}`),
          ...findings.map(({ rule }) => `${path}: ${rule}`),
        ],
  );
  expect(gaps).toEqual([
    "locales/ko/basic-types.md: Values of unknown type is stale",
    "locales/ko/narrowing.md: Covering every case is missing",
    "locales/ko/object-types.md: Read-only properties is stale",
    "locales/id/basic-types.md: Values of unknown type is stale",
    "locales/id/narrowing.md: missing",
    "locales/id/object-types.md: Optional properties is untranslated",
    "locales/id/object-types.md: Read-only properties is stale",
    "locales/id/object-types.md: untranslated",
    "locales/pt-BR/narrowing.md: fence-broken",
    "locales/pt-BR/object-types.md: Read-only properties is stale",
  ]);
});

test("the sample gives the same report without git history", async () => {
  const copy = tempFolder();
  for (const path of ["locales", ".transdrift", "transdrift.config.json"]) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  expect(await statusOf(copy)).toEqual(await statusOf(ROOT));
});
