import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { Repo, tempFolder } from "../support/repo.js";
import { hasTerminal, inTerminal } from "../support/terminal.js";

const EN = "# Kettle\n\nIt holds 20 cups of `water`.\n\nWipe teh `lid` with a damp cloth.\n";
const KO = "# 주전자\n\n`water` 20컵이 들어갑니다.\n\n젖은 천으로 `lid`를 닦으세요.\n";
const FR = "# Bouilloire\n\nElle contient 20 tasses de `water`.\n\nEssuyez le `lid` avec un chiffon humide.\n";
const CONFIG = JSON.stringify({
  locales: ["fr", "ko"],
  collections: [{ source: "en/{path}", translation: "{locale}/{path}" }],
});

function site(sources: string[], name = "a.md", pages = { en: EN, ko: KO, fr: FR }) {
  const repo = new Repo();
  const files = Object.entries(pages).map(([locale, text]) => [`${locale}/${name}`, text]);
  repo.commit({ "transdrift.config.json": CONFIG, ...Object.fromEntries(files) });
  for (const text of sources) repo.commit({ [`en/${name}`]: text });
  return repo;
}
const FIXED = EN.replace("teh", "the");
/** One section, with a typo's fix and then a new number. */
const kettle = (name?: string) => site([FIXED, FIXED.replace("20", "40")], name);

const changesOf = async (repo: Repo) =>
  JSON.parse((await cli(repo.root, ["triage", "--format", "json"])).stdout).changes;
const open = async (repo: Repo) => (await changesOf(repo)).map(({ kind, locales }) => `${kind} ${locales}`);

test("lists each change once for all locales, the most harmful first", async () => {
  const repo = kettle();
  expect(await changesOf(repo)).toMatchObject([
    {
      sourcePath: "en/a.md",
      oldSource: "It holds 20 cups of `water`.",
      newSource: "It holds 40 cups of `water`.",
      locales: ["fr", "ko"],
      kind: "number",
    },
    { kind: "detail", locales: ["fr", "ko"] },
  ]);
  const { code, stdout } = await cli(repo.root, ["triage", "--locale", "fr"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/\[-20-\]\{\+40\+\}.*\n.*fr\/a.md:3\n.*20 tasses[^]*\[-teh-\][^]*2 open changes in 1 locale/);
  expect(existsSync(join(repo.root, ".transdrift"))).toBe(false);
});

test("the changes of one commit stay together", async () => {
  const more = (text: string, fact: string) => `${text}\n${fact}\n`;
  const pages = {
    en: more(EN, "It boils in 3 minutes."),
    fr: more(FR, "Elle bout en 3 minutes."),
    ko: more(KO, "물이 3분 만에 끓습니다."),
  };
  const first = pages.en.replace("teh", "the").replace("20", "40");
  const repo = site([first, first.replace("3", "5")], "a.md", pages);
  expect((await changesOf(repo)).map(({ kind }) => kind)).toEqual(["number", "detail", "number"]);
});

describe.skipIf(!hasTerminal)("in a terminal", () => {
  async function start(repo: Repo, args: string[] = [], env = {}) {
    const terminal = inTerminal(repo.root, ["triage", ...args], env);
    return { terminal, first: await terminal.question() };
  }

  test("an answer clears only the change that was shown, and outlasts Ctrl+C", async () => {
    const repo = kettle();
    const { terminal, first } = await start(repo);
    expect(first).toMatch(/1 of 2: Kettle \(changed number\)[^]*20 tasses[^]*20컵[^]*still right in fr, ko/);
    expect(await terminal.press("s")).toContain("2 of 2");
    expect(await terminal.press("y")).toContain("That was the last change");
    expect(await terminal.end("\x03")).toMatchObject({ code: 0, output: expect.stringContaining("Still open: 1") });
    expect(await open(repo)).toEqual(["number fr,ko"]);

    repo.commit({ "en/a.md": FIXED.replace("20", "40").replace("Wipe", "Do not wipe") });
    expect(await open(repo)).toEqual(["negation fr,ko", "number fr,ko"]);
  });

  test("the last answer of a section records all of it, and undo takes each answer back", async () => {
    const repo = kettle();
    const record = () => JSON.parse(repo.read(".transdrift/fr/a.md.json"));
    const { terminal } = await start(repo, ["--locale", "fr"]);
    await terminal.press("y");
    const partial = record();
    expect(partial.sections).toEqual([]);
    await terminal.press("y");
    expect(record()).toEqual({ version: 1, sections: [expect.objectContaining({ title: "Kettle" })] });
    expect(await open(repo)).toEqual(["number ko", "detail ko"]);
    expect(await terminal.press("u")).toContain("2 of 2");
    expect(record()).toEqual(partial);
    expect(await terminal.press("u")).toContain("1 of 2");
    expect((await terminal.end("\x04")).output).toContain("Settled 0 changes");
    expect(existsSync(join(repo.root, ".transdrift"))).toBe(false);
  });

  test("a waiver holds for the other locales too, is refused for a number, and can be undone", async () => {
    const repo = kettle();
    const { terminal } = await start(repo, ["--locale", "fr"]);
    expect(await terminal.press("w")).toContain("This cannot be waived here. It changes a number.");
    await terminal.press("s");
    expect(await terminal.press("w")).toContain("That was the last change");
    expect(await open(repo)).toEqual(["number fr,ko"]);
    expect(await terminal.press("u")).toContain("2 of 2");
    expect(existsSync(join(repo.root, ".transdrift"))).toBe(false);
  });

  test("a key that is pressed twice does not answer the next change", async () => {
    const repo = kettle();
    const { terminal } = await start(repo);
    expect(await terminal.press("yy")).toContain("2 of 2");
    await terminal.end("q");
    expect(await open(repo)).toEqual(["detail fr,ko"]);
  });

  test("it saves nothing, and shows the page again, if that changed after it was shown", async () => {
    const repo = kettle();
    const { terminal } = await start(repo);
    repo.write({ "ko/a.md": KO.replace("들어갑니다", "담깁니다") });
    expect(await terminal.press("y")).toMatch(/ko\/a.md or its source changed[^]*1 of 2[^]*담깁니다/);
    expect(existsSync(join(repo.root, ".transdrift"))).toBe(false);
  });

  test("edit opens the chosen translation at its line, whatever its name", async () => {
    const name = "a $(b) 'c.md";
    const repo = kettle(name);
    const editor = join(tempFolder(), "editor.cjs");
    writeFileSync(
      editor,
      `const fs = require("fs"), [line, file] = process.argv.slice(2);
       fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("20", "40"));
       console.log("opened at " + line);`,
    );
    const { terminal } = await start(repo, [], { EDITOR: `"${process.execPath}" "${editor}"` });
    expect(await terminal.press("e")).toContain(`[2] ko/${name}:3`);
    expect(await terminal.press("2")).toMatch(/opened at \+3[^]*Your edit settled it[^]*still right in fr /);
    expect(repo.read(`ko/${name}`)).toBe(KO.replace("20", "40"));
  });

  test("with no editor it says so, and goes on", async () => {
    const { terminal } = await start(kettle(), ["fr"]);
    expect(await terminal.press("e")).toMatch(/No editor is set[^]*still right/);
  });

  test("a section that the source dropped is shown, and can be kept", async () => {
    const pages = {
      en: `${EN}\n## Care\n\nRinse the \`tank\` every week.\n`,
      fr: `${FR}\n## Entretien\n\nRincez le \`tank\` chaque semaine.\n`,
      ko: KO,
    };
    const repo = site([EN], "a.md", pages);
    const { terminal, first } = await start(repo);
    expect(first).toMatch(/removed text[^]*Rinse the[^]*Rincez le/);
    await terminal.press("y");
    expect(await open(repo)).toEqual([]);
  });

  test("a new paragraph that the translation can do without is asked about once", async () => {
    const more =
      "Descale the `tank` with vinegar every month, or more often where the water is very hard and leaves white marks. Rinse it twice before you boil water again.";
    const repo = site([`${EN}\n${more}\n`]);
    const { terminal, first } = await start(repo);
    expect(first).toMatch(/1 of 1.*added text[^]*Nothing here matches it yet[^]*Essuyez/);
    expect(await terminal.press("y")).toContain("That was the last change");
    expect(await open(repo)).toEqual([]);
  });

  test("a page cannot drive the terminal", async () => {
    const title = "\x1b]0;owned\x07";
    const repo = site([EN.replace("20", `40${title}`)], "a.md", {
      en: EN,
      fr: FR.replace("tasses", `tasses${title}`),
      ko: KO,
    });
    const { first } = await start(repo);
    expect(first).toContain("tasses<U+001B>]0;owned<U+0007>");
    expect(first).not.toContain("\x1b]");
  });
});
