import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { historyOf } from "../support/fixtures.js";

const EN =
  "# Care\n\nWipe the **inside** with a cloth.\n\n## Scale\n\nUse vinegar once a month.\n\n## Parts\n\nThe filter is at teh back.\n";
const FR =
  "# Entretien\n\nEssuyez l'**intérieur** avec un chiffon.\n\n## Tartre\n\nUtilisez du vinaigre une fois par mois.\n\n## Pièces\n\nLe filtre est à l'arrière.\n";

function drifted() {
  const repo = historyOf({ "en/a.md": EN, "fr/a.md": FR });
  const edit = (path: string, from: string, to: string, subject: string) =>
    repo.commit({ [path]: repo.read(path).replace(from, to) }, subject);
  edit("en/a.md", "**inside** with a cloth.", "**lid** with a dry sponge.\n\nLet it cool down first.", "Use a sponge");
  edit("en/a.md", "vinegar once a month", "lemon juice every week", "Use lemon");
  edit("fr/a.md", "du vinaigre une fois par mois", "du jus de citron chaque semaine", "Suivre \x1b[31mle citron");
  edit("fr/a.md", "chiffon", "chifon", "Coquille");
  edit("en/a.md", "teh back.\n", "the back.\n\n## Storage\n\nKeep it dry.\n", "Add storage");
  return repo;
}

test("--format json gives each changed block as it is written, and where to insert what is missing", async () => {
  const { stdout } = await cli(drifted().root, ["diff", "fr/a.md", "--format", "json"]);
  const { version, pages } = JSON.parse(stdout);
  expect(version).toBe(1);
  expect(pages[0].sections).toMatchObject([
    {
      title: "Care",
      changes: [
        {
          kind: "changed",
          oldSource: "Wipe the **inside** with a cloth.",
          newSource: "Wipe the **lid** with a dry sponge.",
          source: { line: 3, endLine: 3 },
          translation: { line: 3, endLine: 3, text: "Essuyez l'**intérieur** avec un chifon." },
          commits: [{ subject: "Use a sponge" }],
        },
        { kind: "added", oldSource: "", newSource: "Let it cool down first.", translation: null, insertAt: 4 },
      ],
    },
    { title: "Parts", minor: true, changes: [{ minor: true }] },
    {
      title: "Storage",
      state: "missing",
      changes: [{ kind: "added", newSource: "## Storage\n\nKeep it dry.", insertAt: 12 }],
    },
  ]);
});

test("--explain tells where each section starts, each later change, and what answered it or why nothing did", async () => {
  const { stdout } = await cli(drifted().root, ["diff", "fr/a.md", "--explain"]);
  expect(stdout.replace(/\d{4}-\d\d-\d\d\s+[\da-f]{7}\s+/g, "").replace(/\n(?! *[─→T]|\n) */g, " "))
    .toMatchInlineSnapshot(`
      "fr/a.md Source: en/a.md
      The translation starts from the source of "Edit", the newest that its translator could see in "Edit".

      ── Care (stale)
         Then "Use a sponge" changed the text at line 3: Wipe the [-**inside**-]{+**lid**+} with a [-cloth.-]{+dry sponge.+}
           → Not updated.
           → "Coquille" edited its translation, but too little for this change.
         Then "Use a sponge" added the text at line 5: Let it cool down first.
           → Not updated.

      ── Scale (current)
         Then "Use lemon" changed the text at line 9: Use [-vinegar once a month.-]{+lemon juice every week.+}
           → Updated by "Suivre <U+001B>[31mle citron".

      ── Parts (stale, minor)
         Then "Add storage" changed the text at line 13: The filter is at [-teh-]{+the+} back.
           → Not updated, but it misleads no reader.

      ── Storage (missing) No part of the translation matches it. The source has had it since "Add storage". "
    `);
});

test("minor changes stand apart, and count as reliable", async () => {
  const repo = historyOf({ "en/a.md": EN, "fr/a.md": FR }, { "en/a.md": EN.replace("teh", "the") });
  const run = async (...args: string[]) => (await cli(repo.root, args)).stdout;
  expect(await run("status")).toMatch(/Reliable +Minor +Stale.*\nfr +█+▓+ +100% +1 +0 /);
  expect(JSON.parse(await run("status", "--format", "json"))).toMatchObject({
    locales: [{ words: { total: 20, current: 13, stale: 7, minor: 7 } }],
    pages: [{ state: "stale", minor: true }],
  });
  expect(await run("next")).toContain("Readers of fr miss nothing. Minor changes, in 1 page, come last.");
  expect(await run("issues", "--dry-run")).toMatch(/\*\*100%\*\*[^]*### With minor changes only \(1\)[^]*- minor: /);
  expect(await run("status", "--format", "html")).toContain('"state":"minor"');
});

test("a stub is work for update, since new would refuse it", async () => {
  const repo = historyOf({ "en/a.md": `---\ntitle: Care\n---\n\n${EN}`, "fr/a.md": "---\ndraft: true\n---\n" });
  expect((await cli(repo.root, ["check"])).code).toBe(0);
  expect((await cli(repo.root, ["next"])).stdout).toContain("transdrift update fr/a.md");
});
