import { expect, test } from "vitest";
import { testCases } from "../support/cases.js";
import { configFor } from "../support/fixtures.js";
import { Repo } from "../support/repo.js";
import { reportOf } from "../support/report.js";

testCases("unwanted-warnings.jsonl");

const ts = (code: string) => `\`\`\`ts\n${code}\n\`\`\``;

test.each([
  ["a name inside a longer one", "Set `size` now.", "Réglez max_size_kb maintenant.", "inline-code-changed"],
  ["a value", "It gives `true` then.", "Il donne alors `vrai`.", "inline-code-changed"],
  ["half of a command", "Run `make clean` now.", "Lancez `make propre` maintenant.", "inline-code-changed"],
  [
    "an everyday word that a sample uses",
    `Set \`secure\` now.\n\n## Example\n\n${ts("open({ secure: 1 });")}`,
    `Réglez \`protégé\` maintenant.\n\n## Exemple\n\n${ts("open({ secure: 1 });")}`,
    "inline-code-changed",
  ],
  [
    "a variable in one place only",
    ts("let total = 0;\nshow(total);"),
    ts("let somme = 0;\nshow(total);"),
    "code-changed",
  ],
  ["an exported name", ts("export const total = 0;"), ts("export const somme = 0;"), "code-changed"],
  [
    "a variable that is a key",
    ts("const port = 1;\nopen({ port });"),
    ts("const quai = 1;\nopen({ quai });"),
    "code-changed",
  ],
])("still warns when a translation changes %s", async (_, source, translation, rule) => {
  const repo = new Repo().write(configFor(["fr"]));
  repo.commit({ "en/a.md": `# Pump\n\n${source}\n`, "fr/a.md": `# Pompe\n\n${translation}\n` });
  const { pages } = await reportOf(repo);
  expect(pages[0].findings.map((finding) => finding.rule)).toContain(rule);
});

test.each([
  ["mkdocs.yml", []],
  ["hugo.toml", ["markup-broken"]],
])("a heading with no space after its signs, on a site with %s", async (marker, rules) => {
  const repo = new Repo().write({ ...configFor(["fr"]), [marker]: "\n" });
  repo.commit({ "en/a.md": "# Pump\n\n## Care\n\nOil it.\n", "fr/a.md": "# Pompe\n\n##Entretien\n\nHuilez-la.\n" });
  const { pages } = await reportOf(repo);
  expect(pages[0].findings.map(({ rule }) => rule)).toEqual(rules);
});
