import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/document/positions.js";
import { findDifference } from "../../src/rules/code/difference.js";
import { findProseInCode } from "../../src/rules/code/index.js";
import { findingsOf } from "../support/rules.js";

const fence = (info: string, code: string): string => `\`\`\`${info}\n${code}\n\`\`\`\n`;

const french = { language: "fr", isNative: (word: string) => word === "objets" };

describe("code", () => {
  test.each([
    ["py", "x = 1 # set x", "x = 1 # x 설정"],
    ["diff", "- size = 1 # the old size\n+ size = 2", "- size = 1 # 예전 크기\n+ size = 2"],
    ["js", 'say("Hello, " + name);', 'say(name + "님, 안녕하세요");'],
    ["js", "say(`From ${a} to ${b}`);", "say(`${b}까지 ${a}부터`);"],
    ["js", "all.map((x) => x, [1, 2,]);", "all.map(x => x, [1, 2])"],
    ["js", 'on("my-app", run);', 'on("mon-appli", run);'],
    ["js", 'go("/old-page");', 'go("/ancienne-page");'],
    ["tsx", "<p>Open the <b>door</b> now</p>", "<p>C'est l'heure d'ouvrir la <b>porte</b></p>"],
    [
      "astro",
      '---\nconst a = 1;\n---\n<html lang="en">Hi {a}</html>',
      '---\nconst a = 1;\n---\n<html lang="fr">Salut {a}</html>',
    ],
    ["html", '<img alt="A cat"><!-- pet -->', '<img alt="고양이"><!-- 동물 -->'],
    ["yaml", "a:\n  title: First steps", "a:\n    title: 첫걸음"],
    ["yaml", "name: Build and ship", "name: Compiler, tester et livrer"],
    ["astro", "<p>See the <a>guide</a></p>", "<p><a>안내서</a>를 보세요</p>"],
    ["sh", "tool --name your-name", "tool --name ton-nom"],
    ["console", "$ make\nAll done", "$ make\n완료"],
    ["sql", "SELECT 1; -- one", "SELECT 1; -- 하나"],
    ["html", `<a onclick="warn('It broke')">x</a>`, `<a onclick="warn('C\\'est cassé')">x</a>`],
    ["vue", '<img :alt="`${pet} photo`" />', '<img :alt="`Photo de ${pet}`" />'],
    ["yaml", "skip:\n  <names of the jobs\n  to skip>", "skip:\n  <noms des tâches\n  à ignorer>"],
    ["yaml", "tags:\n  - first-steps", "tags:\n  - début"],
    ["sh", "lint docs/de/intro", "lint docs/fr/intro"],
    ["sh", "cat notes/shopping.md", "cat notes/courses.md"],
    ["js", 'import a from "./front-door.js";', 'import a from "./porte-avant.js";'],
    ["js", 'import a from "example-theme";', 'import a from "theme-exemple";'],
    ["js", 'go({ "/objects": 1 });', 'go({ "/objets": 1 });'],
    ["py", 'span("job.name")', 'span("tache.nom")'],
    ["unheard-of", "a b", "c d"],
  ])("allows in %s: %s", (language, english, translated) => {
    expect(findDifference(english, translated, language, french)).toBeUndefined();
  });

  test.each([
    ["py", "x = 1 # set x", "x = 2 # x 설정", "2"],
    ["js", 'get("https://a");', 'get("https://b");', "https://b"],
    ["js", 'import a from "door";', 'import a from "porte";', "porte"],
    ["js", 'typeof a === "string"', 'typeof a === "chaîne"', "chaîne"],
    ["json", '{ "size": 1 }', '{ "taille": 1 }', "taille"],
    ["yaml", "a:\n  b: 1", "a:\nb: 1", "⇥"],
    ["sh", "npm install", "npm installer", "installer"],
    ["go", "size := 1", "taille := 1", "taille"],
    ["rust", "let a = 1;", "let b = 1;", "b"],
    ["css", "a { color: red }", "a { color: rouge }", "rouge"],
    ["vue", "<p>{{ size }}</p>", "<p>{{ taille }}</p>", "taille"],
    ["js", 'import a from "./door.js";', 'import a from "./dor.js";', "./dor.js"],
    ["js", 'import a from "./door.js";', 'import a from "./porte.ts";', "./porte.ts"],
    ["html", `<a onclick="warn('It broke')">x</a>`, `<a onclick="avertir('Cassé')">x</a>`, "avertir('Cassé')"],
    ["sh", "lint docs/de/intro", "lint docs/es/intro", "es"],
    ["tsx", "class A<T> extends B<T> {} <p>a</p>", "class A<T> extends C<T> {} <p>b</p>", "C"],
    ["js", "/** @type {number} */\nlet a;", "/** @type {nombre} */\nlet a;", "nombre"],
    ["diff", "+ run(1)", "+ run(2)", "2"],
  ])("finds in %s: %s", (language, english, translated, token) => {
    expect(findDifference(english, translated, language, french)?.added[0]?.value).toBe(token);
  });

  test("gives the ranges of comments and readable strings", () => {
    const code = 'get("https://a", "Try again"); // once';
    const parts = findProseInCode(code, "ts")?.map(({ kind, start, end }) => [kind, code.slice(start, end)]);
    expect(parts).toEqual([
      ["string", '"Try again"'],
      ["comment", "// once"],
    ]);
  });
});

describe("pages", () => {
  test("a rename is named, and inline code may follow it", async () => {
    const page = (name: string, text: string): string =>
      `${fence("js", `export const ${name} = 1;\nfeed(${name});`)}\n${text} \`${name}\`.\n`;
    const findings = await findingsOf({
      locale: "fr",
      source: page("cats", "Now feed"),
      translation: page("chats", "Nourrissez"),
    });
    expect(findings).toMatchObject([{ message: expect.stringContaining("renames `cats` to `chats`"), sourceLine: 2 }]);
  });

  test("a rename hides no other change, and the message quotes the matching English line", async () => {
    const source = fence("js", "const cats = load();\nwait(10);");
    const translation = fence("js", "// 하나\n// 둘\nconst pets = load();\nwait(20);");
    expect(await findingsOf({ source, translation })).toMatchObject([
      { line: 5, sourceLine: 3, message: expect.stringContaining("English has `wait(10);`") },
    ]);
  });

  test("a later change to the English is no finding", async () => {
    const [source, translation] = ["one", "하나"].map((word) => fence("ts", `// @errors: 1\nrun(1); // ${word}`));
    expect(await findingsOf({ source, translation, later: fence("tsx", "// @errors: 2\nrun(2); // one") })).toEqual([]);
  });

  test.each([
    ["directive-changed", fence("ts", "// @errors: 2322\nrun();"), fence("ts", "// @errors: 2323\nrun();")],
    ["directive-changed", fence("ts", "run(); // [!code ++]\nstop();"), fence("ts", "run();\nstop();")],
    ["directive-changed", fence("ts", "let a;\n//  ^?"), fence("ts", "let a;")],
    ["fence-info", fence("ts twoslash {1}", "run();"), fence("", "run();")],
  ])("%s restores %j", async (rule, source, translation) => {
    const findings = await findingsOf({ source, translation });
    expect(findings).toMatchObject([{ rule }]);
    expect(applyEdits(translation, findings[0]?.fix ?? [])).toBe(source);
  });
});
