import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { historyOf } from "../support/fixtures.js";
import { pageOf, statesOf } from "../support/report.js";

const page = (...blocks: string[]) => `${blocks.join("\n\n")}\n`;
const EN = [
  "Unplug the kettle and wipe the inside with a soft cloth.",
  "Vinegar removes the scale from the bottom of the kettle.",
];
const FR = [
  "Débranchez la bouilloire et essuyez l'intérieur avec un chiffon.",
  "Le vinaigre enlève le tartre au fond de la bouilloire.",
];
const ONE = { "en/a.md": page("# Care", ...EN), "fr/a.md": page("# Entretien", ...FR) };
const TWO = {
  "en/a.md": page("# Care", EN[0], "## Scale", EN[1]),
  "fr/a.md": page("# Entretien", FR[0], "## Tartre", FR[1]),
};

test("a heading put over translated text is all that is behind, and update does not repeat the text", async () => {
  const repo = historyOf(ONE, { "en/a.md": TWO["en/a.md"] });
  expect((await pageOf(repo)).sections).toMatchObject([
    { state: "current", translation: { line: 1, endLine: 3 } },
    { state: "stale", translation: { line: 5, endLine: 5 }, changes: [{ after: "Scale", insertAt: 5 }] },
  ]);
  const [{ after }] = await planUpdates(await openProject({ cwd: repo.root, cache: false }), { paths: ["fr"] });
  expect(Buffer.from(after).toString()).toBe(ONE["fr/a.md"]);
  repo.commit({ "fr/a.md": TWO["fr/a.md"] });
  expect(await statesOf(repo)).toEqual(["current", "current"]);
});

test("a heading that the source drops is minor, and its text is not to be deleted", async () => {
  expect(await statesOf(historyOf(TWO, { "en/a.md": ONE["en/a.md"] }))).toEqual(["minor"]);
});

test("text keeps its staleness when its heading is dropped", async () => {
  const changed = (text: string) => ({ "en/a.md": text.replace("Vinegar removes", "Never let acid touch") });
  expect(await statesOf(historyOf(TWO, changed(TWO["en/a.md"]), changed(ONE["en/a.md"])))).toEqual(["stale"]);
});

test("a heading that the translator left out is behind, and one of their own is not", async () => {
  expect(await statesOf(historyOf({ ...TWO, "fr/a.md": ONE["fr/a.md"] }))).toEqual(["current", "stale"]);
  expect(await statesOf(historyOf({ ...ONE, "fr/a.md": TWO["fr/a.md"] }))).toEqual(["current"]);
});

test("a heading written in HTML is a heading", async () => {
  expect(
    await statesOf(historyOf({ ...TWO, "fr/a.md": TWO["fr/a.md"].replace("## Tartre", "<h2>Tartre</h2>") })),
  ).toEqual(["current", "current"]);
});

test("a new section does not take a translator's note for its text", async () => {
  const repo = historyOf(
    {
      "en/a.md": page("# Care", EN[0]),
      "fr/a.md": page("# Entretien", FR[0], "En France, l'eau du robinet est très souvent calcaire."),
    },
    { "en/a.md": TWO["en/a.md"] },
  );
  expect(await statesOf(repo)).toEqual(["current", "missing"]);
});

test("equal outlines pair by position, unless their code says otherwise", async () => {
  const sections = (a: string, b: string) => ({
    "en/a.md": page("## One", `${EN[0]} ${EN[0]} ${EN[0]}`, "Run `fill`.", "## Two", "Run `pour`."),
    "fr/a.md": page("## Un", `Lancez \`${a}\`.`, "## Deux", `${FR[0]} ${FR[0]} ${FR[0]}`, `Lancez \`${b}\`.`),
  });
  const linesOf = async (files) =>
    (await pageOf(historyOf(files))).sections.map(({ translation }) => translation?.line);
  expect(await linesOf(sections("fill", "pour"))).toEqual([1, 5]);
  expect(await linesOf(sections("pour", "fill"))).toEqual([5, 1]);
});

test("steps that the source reordered are behind until the translator moves them", async () => {
  const steps = (texts: string[]) => `${texts.map((text) => `1. ${text}`).join("\n")}\n`;
  const repo = historyOf({ "en/a.md": steps(EN), "fr/a.md": steps(FR) }, { "en/a.md": steps(EN.toReversed()) });
  expect((await pageOf(repo)).sections).toMatchObject([
    { state: "stale", changes: [{ cause: "reordered", minor: false }] },
  ]);
  repo.commit({ "fr/a.md": steps(FR.toReversed()) });
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("a rebase does not let a translation see what was written long after it", async () => {
  const repo = historyOf(
    { "en/a.md": ONE["en/a.md"] },
    { "en/a.md": page("# Care", EN[0], "Never let any acid touch the metal of the kettle.") },
  );
  repo.write({ "fr/a.md": ONE["fr/a.md"] }).git("add", "--all");
  repo.git("commit", "--quiet", "--message", "Translate", "--date", "2023-06-01T00:00:00Z");
  expect(await statesOf(repo)).toEqual(["stale"]);
});

test("a translation made from newer source than its branch had starts from that", async () => {
  const repo = historyOf({ "en/a.md": page("# Care", EN[0]) });
  repo.git("branch", "work");
  repo.commit({ "en/a.md": page("# Care", EN[0], "## Scale", EN[1], "Then run `kettle rinse`.") });
  repo.git("checkout", "--quiet", "work");
  repo.commit({ "fr/a.md": page("# Entretien", FR[0], "## Tartre", FR[1], "Lancez ensuite `kettle rinse`.") });
  repo.git("checkout", "--quiet", "main");
  repo.git("merge", "--quiet", "--no-edit", "work");
  expect(await statesOf(repo)).toEqual(["current", "current"]);
});

test.each([1, 2])(
  "%i reworded headings with no text of their own are stale, and are not added again",
  async (count) => {
    const over = (titles: string[]) =>
      titles.slice(0, count).map((title, index) => `${"#".repeat(2 + index)} ${title}`);
    const english = (...titles: string[]) => page("# Care", EN[0], ...over(titles), "#### Scale", EN[1]);
    const french = page("# Entretien", FR[0], ...over(["Chaque semaine", "Dedans"]), "#### Tartre", FR[1]);
    const repo = historyOf(
      { "en/a.md": english("Every week", "Inside"), "fr/a.md": french },
      { "en/a.md": english("Once a month or so", "Hard water") },
    );
    expect(await statesOf(repo)).toEqual(["current", ...Array(count).fill("stale"), "current"]);
    const [{ after }] = await planUpdates(await openProject({ cwd: repo.root, cache: false }), { paths: ["fr"] });
    expect(Buffer.from(after).toString()).toBe(french);
  },
);
