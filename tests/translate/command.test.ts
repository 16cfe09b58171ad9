import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { backTranslate } from "../../src/translate/back-translate.js";
import { KEY, projectWith } from "./support.js";

const node = (script: string): string[] => [process.execPath, "-e", script];
const replacing = (word: string, expression: string): string[] =>
  node(`process.stdout.write(fs.readFileSync(0, "utf8").replace("${word}", ${expression}))`);

function run(steps: string[][], settings = {}, locale = "pt_br"): Promise<unknown> {
  const project = projectWith({ provider: "command", commands: { "pt-BR": steps }, ...settings });
  const env = { PATH: process.env.PATH, GITHUB_TOKEN: KEY, DEEPL_AUTH_KEY: KEY };
  return backTranslate([{ locale, text: "gato" }], project, env);
}

it("chains programs, with no shell and no keys", async () => {
  const steps = [
    [...replacing("gato", "`chat ${process.argv[1]}`"), "$HOME"],
    replacing("chat", `Object.values(process.env).includes("${KEY}")`),
  ];
  expect(await run(steps)).toEqual([{ text: "false $HOME" }]);
});

it.each([
  [node("process.exit(3)"), {}, "failed (exit code 3)"],
  [node("0"), {}, "gave no translation"],
  [["./no-such-program"], {}, "could not be started"],
  [node("setInterval(() => {}, 1000)"), { timeoutSeconds: 0.1 }, "timed out"],
  [node("process.stdout.write('x'.repeat(6e6))"), {}, "sent too long a reply"],
])("reports the failure of %j", async (argv, settings, reason) => {
  expect(await run([argv], settings)).toEqual([{ unavailable: `The translation command ${reason}` }]);
});

it("names a locale that has no command", async () => {
  expect(await run([node("0")], {}, "ko")).toEqual([{ unavailable: "The translation command is not set for ko" }]);
});

const listed = spawnSync("apertium", ["-l"], { encoding: "utf8" });
const modes = listed.error ? [] : listed.stdout.split(/\s+/);
const hasApertium = ["fr-es", "pt-es", "spa-eng"].every((mode) => modes.includes(mode));
if (!hasApertium) process.stderr.write("Skipped the Apertium test: see docs/back-translation.md to install it.\n");

it.skipIf(!hasApertium)("translates French and Portuguese through Apertium", async () => {
  const chain = (mode: string): string[][] => [mode, "spa-eng"].map((m) => ["apertium", "-u", "-f", "html-noent", m]);
  const project = projectWith({ provider: "command", commands: { fr: chain("fr-es"), "pt-BR": chain("pt-es") } });
  const passages = [
    { locale: "fr", text: "Le compilateur vérifie [les types](/fr/maison) avec `la maison`." },
    { locale: "pt-BR", text: "A função `casa` não aceita [um número](/pt/casa)." },
    { locale: "fr", text: "Une maison | `maison` | Un chien |" },
  ];
  const results = await backTranslate(passages, project);
  expect(results?.map((result) => Object.values(result).join())).toEqual([
    "The compiler verifies [the types](/fr/maison) with `la maison`.",
    expect.stringMatching(/^The function `casa` .*not? accept.* \[a number\]\(\/pt\/casa\)\.$/),
    "A house | `maison` | A dog |",
  ]);
});
