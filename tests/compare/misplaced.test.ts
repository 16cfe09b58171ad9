import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { historyOf } from "../support/fixtures.js";
import { pageOf, statesOf } from "../support/report.js";

const page = (...blocks: string[]) => `${blocks.join("\n\n")}\n`;
const EN = page(
  "# Care",
  "Unplug the kettle and wipe the inside with a soft cloth.",
  "## Scale",
  "Vinegar removes the scale from the bottom of the kettle.",
);
const FR = page(
  "# Entretien",
  "Débranchez la bouilloire et essuyez l'intérieur avec un chiffon.",
  "## Tartre",
  "Le vinaigre enlève le tartre du fond de la bouilloire pour vous.",
);
const CHANGED = { "en/a.md": EN.replace("Vinegar removes", "Never let acid touch") };

test.each([
  ["later", [{ "en/a.md": EN }, { "fr/a.md": FR }]],
  ["in the same commit", [{ "en/a.md": EN, "fr/a.md": FR }]],
])("a source that was translated in place and restored, with the translation added %s", async (_, steps) => {
  const repo = historyOf({ "en/a.md": EN }, { "en/a.md": FR }, ...steps);
  expect(await statesOf(repo)).toEqual(["current", "current"]);
  repo.commit(CHANGED);
  expect(await statesOf(repo)).toEqual(["current", "stale"]);
  const [{ after }] = await planUpdates(await openProject({ cwd: repo.root, cache: false }), { paths: ["fr"] });
  expect(Buffer.from(after).toString()).toBe(FR);
});

test.each([
  ["was moved out of it", [{ "en/a.md": FR }, { "en/a.md": EN, "fr/a.md": FR }]],
  ["stood in both places", [{ "en/a.md": FR, "fr/a.md": FR }, { "en/a.md": EN }]],
])("a source written over the translation, which %s, leaves it unverified", async (_, steps) => {
  const repo = historyOf(...steps);
  expect(await pageOf(repo)).toMatchObject({
    gap: "older-than-source",
    sections: [{ state: "unverified" }, { state: "unverified" }],
  });
  repo.commit(CHANGED);
  expect(await statesOf(repo)).toEqual(["unverified", "stale"]);
});

test("a page that began as a copy of the source still starts from it", async () => {
  expect(await statesOf(historyOf({ "en/a.md": EN, "fr/a.md": EN }, { "fr/a.md": FR }, CHANGED))).toEqual([
    "current",
    "stale",
  ]);
});

test("a translation of a rewrite that was undone is stale", async () => {
  const rewrite = EN.replace("Unplug the kettle", "Never touch the plug").replace("Vinegar removes", "No acid lifts");
  const repo = historyOf({ "en/a.md": EN }, { "en/a.md": rewrite }, { "fr/a.md": FR }, { "en/a.md": EN });
  expect(await statesOf(repo)).toEqual(["stale", "stale"]);
});

test("a translation made before the source was overwritten and restored stays current", async () => {
  const other = page("# Pflege", "Ziehen Sie den Stecker und wischen Sie die Kanne aus.", "## Kalk", "Essig hilft.");
  const repo = historyOf({ "en/a.md": EN, "fr/a.md": FR }, { "en/a.md": other }, { "en/a.md": EN });
  expect(await statesOf(repo)).toEqual(["current", "current"]);
});
