import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/document/positions.js";
import { decodeAs, WINDOWS_1252 } from "../../src/rules/page/code-pages.js";
import { findMojibake } from "../../src/rules/page/mojibake.js";
import { findingsOf } from "../support/rules.js";

const only =
  (name) =>
  async (source, translation, rest = {}) =>
    (await findingsOf({ source, translation, ...rest })).filter(({ rule }) => rule === name);
const fixed = (text, findings) =>
  applyEdits(
    text,
    findings.flatMap(({ fix }) => fix ?? []),
  );

describe("bad-character", () => {
  const check = (text, locale = "ko") => only("bad-character")("Open it.\n", text, { locale });
  const latin1 = (text) => Buffer.from(text).toString("latin1");
  const western = (text) => latin1(text).replace(/[\x80-\x9f]/g, (each) => WINDOWS_1252[each.charCodeAt(0) - 128]);
  const mend = (text) =>
    applyEdits(
      text,
      findMojibake(text, "fr").map((run) => ({ ...run, text: run.meant ?? "?" })),
    );

  test.each([
    ["\b", "0008", "error"],
    ["\x1d", "001D", "error"],
    ["\u202e", "202E", "error"],
    ["\u200b", "200B", "warning"],
  ])("locates and removes character %#", async (character, code, severity) => {
    const text = `파일을${character} 여세요.\n`;
    const findings = await check(text);
    expect(findings).toMatchObject([{ line: 1, column: 4, severity, message: expect.stringContaining(`U+${code}`) }]);
    expect(fixed(text, findings)).toBe("파일을 여세요.\n");
  });

  test.each([
    "a\tb",
    "Voir\u00a0: «\u00a0café\u00a0»",
    "می\u200cشود",
    "👩\u200d💻 ❤️\u200d🔥",
    "NÃO SÃO âge",
    "“IRMÃ” AMANHÃ…",
    "ÉTÉ\u00a0: „Spaß“",
    "«её» Він РІК",
    "ไป\u200bมา",
    "**「重要」**\u200bです",
    "├──┐ 2√π",
    "KÖŠ Úžasný píšš",
  ])("allows %s", async (text) => expect(await check(`${text}\n`)).toEqual([]));

  test("a fix touches only the broken run", async () => {
    const text = "NÃO mude a configuraÃ§Ã£o, é útil.\n";
    expect(fixed(text, await check(text, "pt"))).toBe("NÃO mude a configuração, é útil.\n");
  });

  test.each([
    "파일을 열 수 있습니다",
    "設定を開きます。",
    "Откройте файл",
    "Déjà l’été à Paris",
    "Otwórz część",
    "ok 🎉",
  ])("recovers %s", (text) => {
    for (const garble of [latin1, western, (each) => western(western(each))]) expect(mend(garble(text))).toBe(text);
  });

  test.each([
    ["Windows-1251", "Откройте"],
    ["KOI8-R", "Откройте"],
    ["Macintosh", "préférences"],
    ["Windows-1250", "otevřete"],
    ["GBK", "你好"],
    ["Shift_JIS", "こんにちは世界"],
  ])("recognises UTF-8 read as %s", (codePage, text) =>
    expect(findMojibake(decodeAs(codePage, [...Buffer.from(text)]), "fr")).not.toEqual([]),
  );

  test("finds EUC-KR read as Latin-1, and bytes that are not UTF-8", async () => {
    expect(await check("¾È³çÇÏ¼¼¿ä\n")).toMatchObject([{ message: expect.stringContaining("EUC-KR") }]);
    const bytes = Buffer.concat([Buffer.from("파일을 열고 내용을 확인한 다음 저장하세요"), Buffer.of(0xff, 0x0a)]);
    expect(await check(bytes)).toMatchObject([{ message: expect.stringContaining("U+FFFD") }]);
  });

  test("leaves what the English has too", async () => {
    expect(await only("bad-character")("It shows \ufffd.\n", "\ufffd 문자가 보입니다.\n")).toEqual([]);
  });
});

describe("frontmatter", () => {
  const page = (fields) => `---\n${fields}\n---\n\n본문입니다.\n`;
  const english = (fields) => `---\n${fields}\n---\n\nThe body.\n`;
  const check = only("frontmatter");

  test.each([
    ["layout: home", "layout: ホーム"],
    ["layout: home", "layout: accueil"],
    ["title: Home", "titre: Accueil"],
    ["title: A\ndescription: Some text", "title: A\ndescripción: Texto"],
    ["sidebar:\n  order: 1\n  label: A", "사이드바:\n  order: 1\n  label: A"],
    ["title: A\nlayout: home", "title: 가"],
    ["draft: false", "draft: faux"],
    ["permalink: /docs/x", "permalink: /ko//docs/x"],
    ["title: A", 'title: "가'],
  ])("finds %j as %j", async (source, translation) => {
    expect(await check(english(source), page(translation))).toMatchObject([{ severity: "error" }]);
  });

  test.each([
    ["permalink: /docs/x", "permalink: /ko/docs/x"],
    ["title: A\nslug: start", "title: 가\nslug: 시작"],
    ["title: A\ni18nReady: true\ncSpell:ignore: abc", "title: 가\ntranslator: 나"],
    ["title: A\ntags: [guide]\nweight: 1", "title: 가\ntags: [안내]\nweight: 2"],
  ])("allows %j as %j", async (source, translation) => {
    expect(await check(english(source), page(translation))).toEqual([]);
  });

  test.each(["title: A\nlayout: wide\ntemplate: splash", "title: A\nlayout: wide"])(
    "a later change is staleness: %j",
    async (later) => {
      const fields = "title: A\nlayout: home";
      expect(await check(english(fields), page("title: 가\nlayout: home"), { later: english(later) })).toEqual([]);
    },
  );

  test.each(["---\n# 見出し\n", "---\n# 見出し\n\n本文です。\n\n---\n"])(
    "finds a stray opening line in %j",
    async (text) => {
      expect(await check("# Heading\n", text)).toMatchObject([{ line: 1, severity: "error" }]);
    },
  );

  test.each(["title: 가\n---\n", "\n---\ntitle: 가\n---\n", "---\ntitle: 가\n\n본문\n", "본문입니다.\n"])(
    "finds front matter lost in %j",
    async (text) => {
      expect(await check(english("title: A"), text)).toMatchObject([{ line: 1 }]);
    },
  );

  test("suggests quotes", async () => {
    expect(await check(english("title: Guide"), page("title: Guide : démarrage"))).toMatchObject([
      { line: 2, message: expect.stringMatching(/YAML.*quotes/) },
    ]);
  });
});

describe("component-changed", () => {
  const check = only("component-changed");

  test.each([
    ["mdx", "<Tip>\nSave it.\n</Tip>\n", "<Astuce>\n저장하세요.\n</Astuce>\n"],
    ["mdx", '<Aside type="tip">\nSave it.\n</Aside>\n', '<Aside type="팁">\n저장하세요.\n</Aside>\n'],
    ["mdx", '<Card title="Save" />\n', '<Card 제목="저장" />\n'],
    ["mdx", '<Card title="Save" />\n', '<Card titre="Garder" />\n'],
    ["mdx", "Use {version} now.\n", "{버전} 버전을 쓰세요.\n"],
    ["md", "{{< hint >}}\nSave it.\n{{< /hint >}}\n", "{{< 힌트 >}}\n저장하세요.\n{{< /hint >}}\n"],
    ["md", "Use {{< version >}} now.\n", "{{< version >} 버전을 쓰세요.\n"],
    ["md", "{% if a %}\nSave it.\n{% endif %}\n", "{% if a %}\n저장하세요.\n"],
    ["md", ":::tip\nSave it.\n:::\n\nThen quit.\n", ":::tip\n저장하세요.\n\n그런 다음 종료하세요.\n"],
    ["md", "> [!NOTE]\n> Save it.\n", "> [!참고]\n> 저장하세요.\n"],
    ["md", "/// tip\n\nSave it.\n\n///\n", "/// 팁\n\n저장하세요.\n\n///\n"],
    ["md", "/// tip\n\nSave it.\n\n///\n\nThen quit.\n", "/// tip\n\n저장하세요.\n\n그런 다음 종료하세요.\n"],
    ["md", 'Use a {{< term term_id="disk" >}} now.\n', '{{< term term_id="디스크" >}}를 쓰세요.\n'],
    ["md", 'Use a {{< term text="disk" >}} now.\n', "{{< term text=“디스크” >}}를 쓰세요.\n"],
  ])("finds %s %j as %j", async (extension, source, translation) => {
    expect(await check(source, translation, { extension })).toMatchObject([{ severity: "error" }]);
  });

  test.each([
    ["md", "/// tip | Good to know\n\nSave it.\n\n///\n", "/// tip | 알아 두기\n\n저장하세요.\n\n///\n"],
    ["md", "{{SideBar}}\n\nSave it.\n", "{{sidebar}}\n\n저장하세요.\n"],
    ["md", "Type <Name> here.\n", "여기에 <이름> 입력.\n"],
    ["md", "Write `{{ name }}`.\n", "`{{ 이름 }}`을 쓰세요.\n"],
    ["md", "{{% banner %}}\n\nSave it.\n", "{{% ko/banner %}}\n\n저장하세요.\n"],
    ["md", "{{% banner %}}\n\nSave it.\n", "저장하세요.\n\n{{% translators %}}\n"],
    ["mdx", "<DoNotEdit />\n\nSave it.\n", 'import Credit from "./c.js";\n\n<Credit />\n\n저장하세요.\n'],
  ])("allows %s %j as %j", async (extension, source, translation) => {
    expect(await check(source, translation, { extension })).toEqual([]);
  });

  test("a name that the English changed later is staleness", async () => {
    const later = "{{< callout >}}\nSave it.\n{{< /callout >}}\n";
    expect(
      await check(later.replaceAll("callout", "hint"), "{{< hint >}}\n저장하세요.\n{{< /hint >}}\n", { later }),
    ).toEqual([]);
  });
});

test("a conflict is one finding, also inside code", async () => {
  const translation = "```sh\n<<<<<<< HEAD\nls\n||||||| base\npwd\n=======\ncd\n>>>>>>> topic\n```\n";
  expect(await findingsOf({ source: "```sh\nls\n```\n", translation })).toMatchObject([
    { rule: "conflict-marker", line: 2, endLine: 8 },
  ]);
});
