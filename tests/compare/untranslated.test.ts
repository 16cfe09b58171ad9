import { describe, expect, test } from "vitest";
import { alignBlocks } from "../../src/compare/pair/blocks.js";
import { alignSections } from "../../src/compare/pair/sections.js";
import { findUntranslated } from "../../src/untranslated/find.js";
import { loadParser } from "../../src/document/parser.js";
import { spanOf } from "../../src/document/positions.js";
import { readDocument } from "../../src/document/read.js";
import { untranslated } from "../../src/rules/untranslated.js";

const parser = await loadParser();

function examine(english: string, translated: string, { locale = "ko", sourceLocale = "en", path = "a.md" } = {}) {
  const [source, translation] = [readDocument(path, english, parser), readDocument(path, translated, parser)];
  const originals = new Map([...alignSections(source.sections, translation.sections).pairs].map(([a, b]) => [b, a]));
  const sections = translation.sections.map((section) => {
    const original = originals.get(section) ?? null;
    return { source: original, translation: section, pairs: original ? alignBlocks(original, section) : [] };
  });
  const found = findUntranslated({ locale, sourceLocale, source, translation, sections });
  const context = { source, translation, locale, sections: [], fenceFaults: [], sourceEverHad: () => false };
  const problems = untranslated.check({ ...context, leftovers: found.leftovers });
  return {
    titles: translation.sections.filter((section) => found.sections.has(section)).map(({ title }) => title),
    beside: found.leftovers.map(({ beside }) => beside),
    findings: problems.map((problem) => ({ ...spanOf(translation.lineStarts, problem), ...problem })),
  };
}

const QUIET = { titles: [], beside: [], findings: [] };
const ENGLISH = "You can change the port in the settings file.";
const KOREAN = "설정 파일에서 포트를 바꿀 수 있습니다.";

describe("English left in place", () => {
  test("a path with inline code in it is no sentence", () => {
    const path = "GET /apis/kitchen.example/v1/rooms/`{room}`/kettles/`{name}`/status";
    expect(examine(`# Request\n\n${path}\n`, `# 요청\n\n${path}\n`)).toEqual(QUIET);
  });

  test("an older English body under translated headings is untranslated", () => {
    const { titles } = examine(
      "# Setup\n\nRun the installer.\n\n# Usage\n\nOpen a terminal.\n",
      "# Persiapan\n\nUnpack the archive and move it into your home folder.\n\n# Penggunaan\n\nThere is a shortcut that starts the server for you.\n",
      { locale: "id" },
    );
    expect(titles).toEqual(["Persiapan", "Penggunaan"]);
  });

  test("a copied sentence that is nearly all link is untranslated, and a title that is all link is not", () => {
    const page = (heading: string, line: string) => `# ${heading}\n\n${line}\n`;
    const link = "[the list of ports in the reference](/ports/)";
    expect(examine(page("Ports", `See ${link}.`), page("포트", `See ${link}.`)).titles).toEqual(["포트"]);
    expect(examine(page("Ports", `See ${link}.`), page("포트", `${link}를 보세요.`))).toEqual(QUIET);
    expect(examine(page("Ports", `${link} by Ann`), page("포트", `${link} by Ann`))).toEqual(QUIET);
  });

  test("English in a comment is fine, and the same English outside it is not", () => {
    const english = "## Setup\nInstall it first.\n";
    expect(examine(english, `<!--\n${english}-->\n## 设置\n请先安装。\n`, { locale: "zh" })).toEqual(QUIET);
    expect(examine(english, `${english}## 设置\n请先安装。\n`, { locale: "zh" }).findings).toMatchObject([{ line: 2 }]);
  });

  test("a little English is a finding in a section that is still translated", () => {
    const result = examine(
      `# A\n\n${ENGLISH}\n\n${ENGLISH}\n\nThen restart the server.\n`,
      `# 가\n\n\n${KOREAN}\n\n${KOREAN}\n\nThen restart the server.\n`,
    );
    expect(result).toMatchObject({ titles: [], beside: [false], findings: [{ line: 8, sourceLine: 7 }] });
  });

  test("a copy is untranslated down to its front matter and bare headings", () => {
    const page = `---\ntitle: Ports\n---\n\n# Overview\n\n## Change\n\n${ENGLISH}\n\n## Example\n\n\`\`\`sh\nserve\n\`\`\`\n`;
    expect(examine(page, page, { locale: "fr" }).titles).toEqual(["(front matter)", "Overview", "Change", "Example"]);
  });

  test("one English cell of a table is found", () => {
    const table = (cell: string): string => `| a | b |\n| - | - |\n| ${cell} | ${ENGLISH} |\n`;
    expect(examine(table("Port"), table("포트 번호")).findings).toMatchObject([{ line: 3 }]);
  });

  test("consecutive blocks merge into findings of at most 100 lines", () => {
    const page = `${ENGLISH}\n\n`.repeat(120);
    const spans = examine(page, page).findings.map(({ line, endLine }) => `${line}-${endLine}`);
    expect(spans).toEqual(["1-99", "101-199", "201-239"]);
  });

  test("translated prose ends a finding", () => {
    const { findings } = examine(`${ENGLISH}\n\n`.repeat(3), `${ENGLISH}\n\n${KOREAN}\n\n${ENGLISH}\n`);
    expect(findings.map(({ line }) => line)).toEqual([1, 5]);
  });
});

describe("English beside its translation", () => {
  test.each([
    ["the next line", "Here's an example:\nVeja um exemplo:"],
    ["the same line", "Veja um exemplo. Here's an example:"],
    ["the next paragraph", "Here's an example:\n\nVeja um exemplo:"],
  ])("on %s, it is a finding but leaves nothing to translate", (_, body) => {
    const result = examine("# Lists\n\nHere's an example:\n", `# Listas\n\n${body}\n`, { locale: "pt" });
    expect(result).toMatchObject({ titles: [], beside: [true] });
  });

  test("older English is tied to its translation by their code", () => {
    const list = "- `port` is the number that the server listens on.\n- `port` é o número em que o servidor escuta.\n";
    expect(examine("- `port` sets where the server listens.\n", list, { locale: "pt" }).beside).toEqual([true]);
  });

  test("a half-translated paragraph is not taken for a repeated one", () => {
    const rest = "The server must then be restarted.";
    expect(examine(`${ENGLISH} ${rest}\n`, `${KOREAN} ${rest}\n`).beside).toEqual([false]);
  });
});

describe("what stays quiet", () => {
  const source = "The build server runs type checking for each pull request, and it was in use at the code review.\n";
  test.each([
    ["id", "Build server menjalankan type checking untuk pull request dan code review."],
    ["fr", "Le build server a pour but le type checking, or on a une pull request."],
    ["pt", "O build server faz o type checking do pull request, se for no code review."],
    ["es", "Has de usar el build server a cada pull request o code review."],
    ["de", "Was will der Build Server also in so einem Pull Request?"],
    ["nl", "Of de build server in de pull request is, was over, want we had je review."],
    ["tl", "May type checking at code review ang build server at may pull request."],
    ["pl", "To jest build server, by to on do pull request we wtorek."],
  ])("%s full of English terms", (locale, text) => {
    expect(examine(source, text, { locale })).toEqual(QUIET);
  });

  test.each([
    ["code", "```sh\n# run this from the root of the project\nmake\n```"],
    ["product names", "- Visual Studio Code for the Web\n- Ruby on Rails\n- Internet of Things"],
    ["a file tree", "- src/\n  - pages/\n    - about.md\n    - how-to-use-the-site.md"],
    ["identifiers", "| `a` | `b` |\n| - | - |\n| for_each | string or number |\n| if | any |"],
    ["link text", "[How to set up the server for your team](https://example.com)"],
    ["a heading", "## Azure Static Web Apps"],
    ["a quoted message", "> The file could not be opened."],
    ["a form entry", "- **Title**: This is my first post"],
  ])("a section of only %s", (_, body) => {
    expect(examine(`# A\n\n${ENGLISH}\n\n# B\n\n${body}\n`, `# 가\n\n${KOREAN}\n\n# 나\n\n${body}\n`)).toEqual(QUIET);
  });

  test.each([`“${ENGLISH}” 참고.`, `${KOREAN} (${ENGLISH})`])("a quotation or gloss: %s", (text) => {
    expect(examine(ENGLISH, text)).toEqual(QUIET);
  });

  test("a title in the front matter, or cited by a component", () => {
    const page = (body: string): string =>
      `---\ntitle: How to change the port\n---\n\n${body}\n\n<Cite title="Add the port to the settings" />\n`;
    expect(examine(page(ENGLISH), page(KOREAN), { path: "a.mdx" })).toEqual(QUIET);
  });

  test("a locale of the source's own language", () => {
    expect(examine(ENGLISH, ENGLISH, { locale: "en_GB", sourceLocale: "en-US" })).toEqual(QUIET);
  });
});

test.each([
  ["it is a note", `${KOREAN}\n\n> **Note:** the file must be saved first.\n`, 3],
  ["its neighbour is English", `${ENGLISH}\n\n> The file could not be opened.\n`, 3],
])("a block quote counts when %s", (_, translation, endLine) => {
  expect(examine(ENGLISH, translation).findings).toMatchObject([{ endLine }]);
});

test("with another source language, only copied wording counts", () => {
  const french = "Vous pouvez changer le port dans les réglages.";
  expect(examine(french, french, { locale: "en", sourceLocale: "fr" }).titles).toHaveLength(1);
  expect(examine(french, ENGLISH, { locale: "en", sourceLocale: "fr" })).toEqual(QUIET);
});
