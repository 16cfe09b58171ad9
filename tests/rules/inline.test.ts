import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/document/positions.js";
import { findingsOf } from "../support/rules.js";

const OURS = ["inline-code-changed", "link-changed", "markup-broken"];

async function check(source: string, translation: string, more = {}) {
  const findings = await findingsOf({ source: `${source}\n`, translation: `${translation}\n`, ...more });
  return findings.filter(({ rule }) => OURS.includes(rule));
}

describe("markup-broken", () => {
  const [bold, link] = ["Use **Markdown** here.", "See the [container](/container/) page."];

  test.each([
    [bold, "**마크다운(Markdown)**을 쓰세요.", "<strong>마크다운(Markdown)</strong>을 쓰세요.", "warning"],
    [bold, "これは**「重要」**です", "これは<strong>「重要」</strong>です", "warning"],
    [bold, "**甲(a)**和**乙(b)**都行", "<strong>甲(a)</strong>和<strong>乙(b)</strong>都行", "warning"],
    [bold, "**가(a)**와 **나**를 쓰세요.", "<strong>가(a)</strong>와 **나**를 쓰세요.", "warning"],
    ["Use _only_ this.", "これ_だけ_を使います。", "これ<em>だけ</em>を使います。", "warning"],
    [link, "见[容器]（/container/）。", "见[容器](/container/)。", "error"],
    [link, "见［容器］(/container/）。", "见[容器](/container/)。", "error"],
    ["See [it](https://a.example/b).", "见[它]（https://a.example/b）吧。", "见[它](https://a.example/b)吧。", "error"],
    [link, "[컨테이너] (/container/) 문서를 보세요.", "[컨테이너](/container/) 문서를 보세요.", "warning"],
    [link, "[컨테이너]((/container/)) 문서를 보세요.", "[컨테이너](/container/) 문서를 보세요.", "warning"],
    ["## Setup\n\nInstall it.", "##설정\n\n설치하세요.", "## 설정\n\n설치하세요.", "warning"],
    ["- One thing\n- Another", "-하나\n-다른 하나", "- 하나\n- 다른 하나", "warning"],
  ])("mends %j: %j", async (source, translation, fixed, severity) => {
    const findings = await check(source, translation);
    expect(new Set(findings.map((each) => `${each.rule} ${each.severity}`))).toEqual(
      new Set([`markup-broken ${severity}`]),
    );
    expect(
      applyEdits(
        translation,
        findings.flatMap(({ fix }) => fix ?? []),
      ),
    ).toBe(fixed);
    expect(await check(source, fixed)).toEqual([]);
  });

  test.each([
    ["I wrote it (https://example.com).", "（https://example.com）我写的", "swallows"],
    [bold, "**마크다운을 쓰세요.", "no partner"],
    [bold, "여기서 ** 마크다운 ** 쓰세요.", "space"],
    [link, "컨테이너](/container/) 문서를 보세요.", "opening"],
    [link, "(컨테이너)[/container/] 문서를 보세요.", "as a link"],
    ["See [it][a].\n\n[a]: /a", "[이것][가]를 보세요.\n\n[a]: /a", "not defined"],
    ["| Key | Use |\n| --- | --- |\n| a | b |", "| 키 | 용도 |\n| --- |\n| a | b |", "table"],
  ])("warns once, with no fix, on %j: %j", async (source, translation, words) => {
    const findings = await check(source, translation);
    expect(findings).toMatchObject([
      { rule: "markup-broken", severity: "warning", message: expect.stringContaining(words) },
    ]);
    expect(findings[0].fix).toBeUndefined();
  });

  test.each([
    [bold, "**마크다운**을 쓰세요."],
    [bold, "`**가(a)**를` 보고 2 * 3 * 4를 **계산**하세요."],
    [bold, "\\*\\*가(a)\\*\\*를 **그대로** 쓰세요."],
    ["Use _one_ of my_long_name or *.js and *.ts.", "my_long_name 또는 *.js 및 *.ts 중 _하나_ 사용."],
    ["A note (an aside).", "注释（说明）。"],
    ["It is **broken ** here.", "여기서 **깨짐 ** 상태."],
    ['See [it]({{< relref "a" >}}).', '[이것]({{< relref "a" >}})을 보세요.'],
    ["See https://en.wikipedia.org/wiki/Tree", "https://ko.wikipedia.org/wiki/나무 참고"],
  ])("allows %j: %j", async (source, translation) => expect(await check(source, translation)).toEqual([]));
});

describe("link-changed", () => {
  const source = "[A](/a) before [B](/b)";

  test.each([
    [source, "[B](/b) 전에 A", '"/a" is missing'],
    [source, "[B](/b) 전에 [A](/c)", 'points to "/c"'],
    ["See [Go](/go/start).", "[Go](/js/start)를 보세요.", 'points to "/js/start"'],
    ["See [it](/guide/setup).", "[이것](/guide)을 보세요.", 'points to "/guide"'],
    ["Look: ![A map](map.png)", "보세요: 지도", "image"],
    ["[One][a] and [two][a].\n\n[a]: /a", "[하나][a]와 [둘][a].\n\n[a]: /z", 'points to "/z"'],
  ])("finds %j: %j", async (english, translation, words) => {
    expect(await check(english, translation)).toMatchObject([
      { rule: "link-changed", message: expect.stringContaining(words) },
    ]);
  });

  test.each([
    [source, "[B](/b) 전에 [A](/a)"],
    ["See [it](/en/a/#setup) and [this](#top).", "[이것](/ko/a/#설정)과 [저것](#위)을 보세요."],
    ["![A map](img/map.png)", "![지도](../en/img/map.png)"],
    ["![A map](/img/map.png)", "![지도](/img/map-ko.png)"],
    ["See [it](https://a.example/b).", "[이것](https://a.example/b?hl=ko)을 보세요."],
  ])("allows %j: %j", async (english, translation) => expect(await check(english, translation)).toEqual([]));

  test.each(["/old", "/new"])("leaves a URL that the English changed to staleness: %s", async (url) => {
    const later = "Read [the guide](/new) first.\n";
    expect(await check("Read [the guide](/old) first.", `[안내서](${url})를 먼저 읽으세요.`, { later })).toEqual([]);
  });

  test("finds a lost link in a paragraph that is also stale", async () => {
    const later = "Read [the guide](/a) first, and then ask [the team](/b) for an account.\n";
    expect(await check("Read [the guide](/a) first.", "안내서를 먼저 읽으세요.", { later })).toMatchObject([
      { message: expect.stringContaining('"/a"') },
    ]);
  });
});

describe("inline-code-changed", () => {
  const compare = (english: string, found: string) => check(`Use \`${english}\` here.`, `여기서 \`${found}\` 사용.`);

  test.each([
    ["string", "문자열"],
    ["maxRetries", "maxRetry"],
    ["a === b", "a == b"],
    ["npm install", "npm instalar"],
    ["run --dry-run", "run --essai"],
    ["app.config.mjs", "app.config.js"],
    ["port: 80", "port: 81"],
    ["<table>", "<tableau>"],
  ])("finds %j as %j", async (english, found) => {
    expect(await compare(english, found)).toMatchObject([{ rule: "inline-code-changed", line: 1, column: 5 }]);
  });

  test.each([
    ["{ a: 1 }", "{a:1}"],
    ["copy <path>", "copy <경로>"],
    ["r + enter", "r + Entrée"],
    ["my-shop", "ma-boutique"],
    ["/fruit/[name]", "/fruit/[nom]"],
    ["Save all files", "모든 파일 저장"],
  ])("allows %j as %j", async (english, found) => expect(await compare(english, found)).toEqual([]));

  test("allows a name that the samples rename too", async () => {
    const page = (prose: string, name: string) => `${prose} \`${name}\`:\n\n\`\`\`js\nlet ${name};\n\`\`\``;
    expect(await check(page("Declare", "apples"), page("Déclarez", "pommes"), { locale: "fr" })).toEqual([]);
  });

  test("leaves a name that the English changed to staleness", async () => {
    expect(await check("Call `open` now.", "지금 `open`을 호출하세요.", { later: "Call `start` now.\n" })).toEqual([]);
  });
});

describe("names in inline code", () => {
  test.each([
    ["FOLDER", "DOSSIER", 0],
    ["FILE_NAME", "NOM_FICHIER", 0],
    ["<PriceTag />", "<EtiquettePrix />", 0],
    ["parts/PriceTag.vue", "parts/EtiquettePrix.vue", 0],
    ["pages/project.md", "pages/projet.md", 0],
    ["host:<free-port>", "host:<port libre>", 0],
    ["APP_NAME", "APP_NOM", 1],
    ["DEBUG", "DEBUGG", 1],
    ["pages/project.md", "pages/projct.md", 1],
    ["readFile()", "lireFichier()", 1],
  ])("%s as %s gives %i", async (english, french, count) => {
    const findings = await check(`Use \`${english}\` here.`, `Utilisez \`${french}\` dans ce projet.`, {
      locale: "fr",
    });
    expect(findings).toHaveLength(count);
  });
});
