import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/document/positions.js";
import { findingsOf } from "../support/rules.js";

const F = "```";
const fence = (info, ...lines) => `${F}${info}\n${lines.join("\n")}\n${F}\n`;
const kinds = async (source, translation, options = {}) =>
  (await findingsOf({ source, translation, ...options })).map(({ rule, severity }) => `${severity} ${rule}`);

describe("found", () => {
  test.each([
    [
      "a translated shortcode in a comment",
      "error component-changed",
      "Save it.\n",
      "<!-- {{< 메모 >}} -->\n\n저장하세요.\n",
      { site: "hugo" },
    ],
    [
      "a Liquid tag that lost its raw",
      "error component-changed",
      `{% raw %}\n${fence("html", "{% if a %}b{% endif %}")}{% endraw %}\n`,
      fence("html", "{% if a %}b{% endif %}"),
      { site: "jekyll" },
    ],
    [
      "a callout type that MkDocs shows plainly",
      "warning component-changed",
      "!!! note\n\n    Save it.\n",
      "!!! remarque\n\n    저장하세요.\n",
      {},
    ],
    [
      "a callout type that Starlight lacks",
      "warning component-changed",
      ":::caution\nSave it.\n:::\n",
      ":::warning\n저장하세요.\n:::\n",
      { site: "starlight" },
    ],
    [
      "a title that Starlight needs",
      "error frontmatter",
      "---\ntitle: Tea\nhide: true\n---\n\nBoil it.\n",
      "---\nhide: true\n---\n\n# 차\n\n끓이세요.\n",
      { site: "starlight" },
    ],
    [
      "a number in a prop, with no history",
      "warning component-changed",
      "<Quiz unit={3} />\n",
      "<Quiz unit={4} />\n",
      { extension: "mdx" },
    ],
    [
      "an element left open",
      "warning markup-broken",
      "<details>\n\nSave it.\n\n</details>\n",
      "<details>\n\n저장하세요.\n",
      {},
    ],
    ["escaped emphasis", "warning markup-broken", "Save it **now**.\n", "\\*\\*지금\\*\\* 저장하세요.\n", {}],
    [
      "steps that start again",
      "warning structure-changed",
      `1. Fill it.\n\n   Wait.\n\n2. Boil it.\n`,
      `1. 채우세요.\n\n기다리세요.\n\n1. 끓이세요.\n`,
      {},
    ],
    [
      "a lost cell",
      "warning structure-changed",
      "| A | B |\n| - | - |\n| Tea | Hot |\n",
      "| 가 | 나 |\n| - | - |\n| 차 뜨거움 |\n",
      {},
    ],
    [
      "a changed version",
      "warning content-changed",
      "It needs version 4.2.1 or later.\n",
      "4.1.2 버전 이상이 필요합니다.\n",
      {},
    ],
    [
      "a changed number in other digits",
      "warning content-changed",
      "Wait for 45 minutes.\n",
      "५५ मिनट रुकें।\n",
      { locale: "hi" },
    ],
    [
      "Russian in Ukrainian",
      "warning wrong-language",
      "These are new files.\n",
      "Это новые файлы, которые вы открыли.\n",
      { locale: "uk" },
    ],
    [
      "a no-break space in inline code",
      "warning inline-code-changed",
      "Run `brew tea` now.\n",
      "`brew\u00A0tea` 명령을 실행하세요.\n",
      {},
    ],
    [
      "curly quotes in code",
      "warning code-changed",
      fence("js", 'load("tea.json");'),
      fence("js", "load(“tea.json”);"),
      {},
    ],
    [
      "a comment that runs into the next",
      "warning comment-broken",
      "One.\n\nTwo.\n",
      "<!-- One. ->\n하나.\n\n<!-- Two. -->\n둘.\n",
      {},
    ],
  ])("%s", async (_, kind, source, translation, options) => {
    expect([...new Set(await kinds(source, translation, options))]).toEqual([kind]);
  });

  test("a mistyped rule in an ignore comment", async () => {
    const findings = await findingsOf({
      source: "Save it.\n",
      translation: "<!-- transdrift-ignore code-chnaged -->\n\n저장하세요.\n",
    });
    expect(findings).toMatchObject([
      { severity: "warning", line: 1, message: expect.stringContaining('"code-changed"?') },
    ]);
  });

  test("untranslated alt text, once for a page", async () => {
    const images = ["![A kettle that is on the stove.](/a.png)", "![The cups that we fill with it.](/b.png)"];
    const source = `${images[0]}\n\nPour the water.\n\n${images[1]}\n`;
    const findings = await findingsOf({
      source,
      translation: source.replace("Pour the water.", "물을 천천히 부으세요."),
    });
    expect(findings).toMatchObject([{ rule: "untranslated", message: expect.stringMatching(/^2 images/) }]);
  });

  test("untranslated text, quoted as it is written", async () => {
    const source = "# Tea\n\nCall `boil()` when the kettle is full.\n";
    const [{ message }] = await findingsOf({ source, translation: source.replace("Tea", "차") });
    expect(message).toContain('"Call `boil()` when the kettle is full."');
  });
});

describe("left alone", () => {
  test.each([
    [
      "a key in another case on Hugo",
      "---\ntitle: Tea\n---\n\nBoil it.\n",
      "---\nTitle: 차\n---\n\n끓이세요.\n",
      { site: "hugo" },
    ],
    [
      "tabs whose values agree",
      '<Tabs defaultValue="tea">\n<Tab value="tea" />\n</Tabs>\n',
      '<Tabs defaultValue="cha">\n<Tab value="cha" />\n</Tabs>\n',
      { extension: "mdx" },
    ],
    ["another width", "<Chart width={300} />\n", "<Chart width={400} />\n", { extension: "mdx" }],
    ["a word that a shortcode prints", "{{% include note.md vendor %}}\n", "{{% include note.md 공급자 %}}\n", {}],
    [
      "fences shown in a longer one",
      `\`${F}md\nSome text.\n\`${F}\n`,
      `\`${F}md\n글입니다.\n\n${fence("js", "a();")}\`${F}\n`,
      {},
    ],
    [
      "fences shown in a longer one with no language",
      `\`${F}\nIt says:\n${fence("", "{}")}\`${F}\n\nGo on.\n\n${fence("", "done")}`,
      `\`${F}\n이렇게 말합니다:\n\n${fence("", "{}")}\n끝입니다.\n\`${F}\n\n계속하세요.\n\n${fence("", "done")}`,
      {},
    ],
    ["a Buddhist year", "It began in 2020 in Oslo.\n", "เริ่มต้นในปี 2563 ที่ออสโล\n", { locale: "th" }],
    ["Persian digits", "Wait for 45 minutes.\n", "۴۵ دقیقه صبر کنید.\n", { locale: "fa" }],
    ["SQL in lower case", fence("sql", "SELECT name FROM teas;"), fence("sql", "select name from teas;"), {}],
    ["a time in another zone", "It opens at 14:00 UTC.\n", "23:00 KST에 열립니다.\n", {}],
    [
      "a repeated key on Jekyll",
      "---\ntitle: Tea\n---\n\nBoil it.\n",
      "---\ntitle: Tea\ntitle: 차\n---\n\n끓이세요.\n",
      { site: "jekyll" },
    ],
    ["the files of a made-up project", "- cups.md\n- pots.md\n", "- tasses.md\n- pots.md\n", { locale: "fr" }],
    ["prices", "It costs $5 or $7 a cup.\n", "한 잔에 5달러 또는 7달러입니다.\n", {}],
  ])("%s", async (_, source, translation, options) => {
    expect(await kinds(source, translation, options)).toEqual([]);
  });

  test("a Python docstring is no fence", async () => {
    const source = fence("python", '"""', "A note.", '"""', "", "boil()");
    const translation = `${fence("python", '"""', "Một ghi chú.", "", "Đây là một câu khá dài trong ghi chú.", '"""', "", "boil()")}\n\`\`\n`;
    const findings = await findingsOf({ source, translation, locale: "vi" });
    expect(
      applyEdits(
        translation,
        findings.flatMap(({ fix }) => fix ?? []),
      ),
    ).toContain('ghi chú.\n"""\n');
  });
});

describe("not mended", () => {
  const fixesOf = async (source, translation) =>
    (await findingsOf({ source, translation, locale: "de" })).map(({ rule, fix }) => [rule, fix]);

  test("a link to an id that the page's habit calls for", async () => {
    const source = "See [two](#two).\n\n## One\n\nA.\n\n## Two\n\nB.\n";
    const translation = "Siehe [zwei](#two).\n\n## Eins {#one}\n\nA.\n\n## Zwei\n\nB.\n";
    expect(await fixesOf(source, translation)).toEqual([["anchor-broken", undefined]]);
  });

  test("a link to a malformed id", async () => {
    const source = "See [two](#two).\n\n## Two\n\nB.\n";
    const fixes = await fixesOf(source, "Siehe [zwei](#two).\n\n## Zwei {##two}\n\nB.\n");
    expect(fixes).toEqual([["anchor-broken", undefined]]);
  });

  test("the options of a translator's own sample", async () => {
    const fixes = await fixesOf(fence("js", "boil(water);"), fence("js {1}", "kochen(wasser);"));
    expect(fixes.filter(([, fix]) => fix)).toEqual([]);
  });
});
