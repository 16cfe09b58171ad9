import { describe, expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { createPage } from "../../src/tasks/new-page.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { cli } from "../support/cli.js";
import { Repo } from "../support/repo.js";
import { statesOf } from "../support/report.js";

const CONFIG = JSON.stringify({
  locales: ["ko"],
  collections: [{ source: "en/{path}", translation: "{locale}/{path}" }],
});
const INTRO = [
  "# Start\n\nRead the [guide](/en/guide/) before you begin.\n",
  "# 시작\n\n시작하기 전에 [안내서](/ko/guide/)를 읽으세요.\n",
];
const CODE = [
  "\n```js\n// Count the visitors\nlet count = 1;\nshow(count); // once\n```\n",
  "\n```js\n// 방문자를 셉니다\nlet count = 1;\nshow(count); // 한 번만\n```\n",
];
const END = ["\n## Finish\n\nClose the `editor` when you are done.\n", "\n## 마침\n\n다 끝나면 `editor`를 닫으세요.\n"];
const [EN, KO] = [0, 1].map((side) => INTRO[side] + CODE[side] + END[side]);
const NEW = "Every visitor is counted once, and the total is shown to you.";

function behind(later: string, { en = EN, ko = KO, name = "a.md" } = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, [`en/${name}`]: en, [`ko/${name}`]: ko });
  repo.commit({ [`en/${name}`]: later });
  return repo;
}

/** The page after an update, which a second one must leave as it is. */
async function updated(repo: Repo) {
  const plan = async () =>
    (await planUpdates(await openProject({ cwd: repo.root, cache: false }), { paths: ["ko"] }))[0];
  const { path, after } = await plan();
  repo.write({ [path]: after });
  expect((await plan()).taken).toEqual([]);
  return repo.read(path);
}

describe("update", () => {
  test("leaves a front matter list alone when the English put an item in it", async () => {
    const page = (names: string[], body: string, label = "Go to") =>
      `---\ncards:\n${names.map((name) => `  - title: ${label} ${name}\n    link: /${name}/\n`).join("")}---\n\n${body}`;
    const own = page(["one", "two"], KO, "이동");
    expect(await updated(behind(page(["new", "one", "two"], EN), { en: page(["one", "two"], EN), ko: own }))).toBe(own);
  });

  test("does not empty a tab that the English dropped", async () => {
    const tab = (name: string) => `\n{{% tab ${name} %}}\n\n\`\`\`sh\n${name} install\n\`\`\`\n\n{{% /tab %}}\n`;
    const [en, ko] = [EN, KO].map((text) => text + tab("npm") + tab("yarn"));
    expect(await updated(behind(EN + tab("npm"), { en, ko }))).toBe(ko);
  });

  test("inserts a missing section in English, with the locale's links, as untranslated", async () => {
    const section = (locale: string) => `\n## Count\n\n${NEW} See [more](/${locale}/more/).\n`;
    const repo = behind(EN.replace("\n## Finish", `${section("en")}\n## Finish`));
    expect(await updated(repo)).toBe(KO.replace("\n## 마침", `${section("ko")}\n## 마침`));
    expect(await statesOf(repo)).toEqual(["current", "untranslated", "current"]);
  });

  test("inserts a new block, and the section stays behind", async () => {
    const repo = behind(EN.replace("\n```js", `\n${NEW}\n\n\`\`\`js`));
    expect(await updated(repo)).toBe(KO.replace("\n```js", `\n${NEW}\n\n\`\`\`js`));
    expect((await statesOf(repo))[0]).not.toBe("current");
  });

  test("applies code and link changes, and keeps translated comments", async () => {
    const change = (page: string) =>
      page
        .replace("count = 1;", "count = 2;\ncount++;")
        .replace("show(", "print(")
        .replace("/guide/", "/manual/")
        .replace("`editor`", "`window`");
    const repo = behind(change(EN));
    expect(await updated(repo)).toBe(change(KO));
    expect(await statesOf(repo)).toEqual(["current", "current"]);
  });

  test("keeps a translated comment and its code where both changed, and the section stays stale", async () => {
    const repo = behind(EN.replace("Count the visitors", "Add up every guest we had").replace("= 1", "= 2"));
    expect(await updated(repo)).toBe(KO);
    expect(await statesOf(repo)).toEqual(["stale", "current"]);
  });

  test("puts a translated comment in the markers that its English changed to", async () => {
    const change = (page: string) => page.replace(/^\/\/ (.*)/m, "/* $1 */");
    expect(await updated(behind(change(EN)))).toBe(change(KO));
  });

  test("keeps a translated line with its English when code moves around it", async () => {
    const code = (name: string, top = "") =>
      `\n\`\`\`js\n${top}const entry = find("${name}");\nif (${top ? "!entry" : "error"}) {\n  log(1);\n  stop();\n}${top && "\nshow(entry);"}\n\`\`\`\n`;
    const top = "if (error) {\n  log(1);\n  stop();\n}\n";
    const repo = behind(INTRO[0] + code("products", top), {
      en: INTRO[0] + code("products"),
      ko: INTRO[1] + code("상품"),
    });
    expect(await updated(repo)).toBe(INTRO[1] + code("상품", top));
  });

  test("adds no line of code that the translator has added already", async () => {
    const code = (lines: string) => `\n\`\`\`js\nimport a from "a";\n${lines}\n\`\`\`\n`;
    const ko = INTRO[1] + code('\nconst title = "나의 첫 사이트";');
    const repo = behind(INTRO[0] + code('\nconst title = "My first site";\nshow(title);'), {
      en: INTRO[0] + code("const title = 'My first site';"),
      ko,
    });
    expect(await updated(repo)).toBe(ko.replace('사이트";', '사이트";\nshow(title);'));
  });

  test("keeps a new block apart from a paragraph whose English became a list item", async () => {
    const [english, korean] = ["Tags such as `@async` are not supported.", "`@async` 같은 태그는 지원하지 않습니다."];
    const repo = behind(`${INTRO[0]}\nKeep this in mind when you write your own:\n- ${english}\n`, {
      en: `${INTRO[0]}\n${english}\n`,
      ko: `${INTRO[1]}\n${korean}\n`,
    });
    expect(await updated(repo)).toBe(`${INTRO[1]}\nKeep this in mind when you write your own:\n\n${korean}\n`);
  });

  test("keeps tables whole, with a new row or a split", async () => {
    const table = (head: string, ...rows: string[]) =>
      `\n| ${head} | ID |\n| --- | --- |\n${rows.map((row) => `| \`${row}\` | 1 |\n`).join("")}`;
    const pages = { en: INTRO[0] + table("Name", "a", "b"), ko: INTRO[1] + table("이름", "a", "b") };
    const add = (page: string) => page.replace("| `a`", `| \`z\` | ${NEW} |\n$&`);
    expect(await updated(behind(add(pages.en), pages))).toBe(add(pages.ko));
    const split = `${INTRO[0]}${table("Name", "a")}\n${NEW}\n${table("Other", "b")}`;
    expect(await updated(behind(split, pages))).toBe(
      `${INTRO[1]}${table("이름", "a")}\n${NEW}\n${table("Other", "b")}`,
    );
  });

  test("leaves an admonition alone when the English trades it for a quote", async () => {
    const alert = (text: string) => `\n{{% alert %}} ${text} {{% /alert %}}\n`;
    const ko = INTRO[1] + alert("모든 방문자를 한 번씩 세어 합계를 보여 줍니다.");
    const repo = behind(`${INTRO[0]}\n> [!NOTE]\n>\n> ${NEW}\n`, { en: INTRO[0] + alert(NEW), ko });
    expect(await updated(repo)).toBe(ko);
    expect(await statesOf(repo)).toEqual(["minor"]);
  });

  test("inserts after a comment that both pages have, and does not repeat it", async () => {
    const [en, ko] = [0, 1].map((side) => `${INTRO[side]}${CODE[side]}<!-- end -->\n${END[side]}`);
    const add = (page: string) => page.replace("-->\n", `-->\n\n${NEW}\n`);
    expect(await updated(behind(add(en), { en, ko }))).toBe(add(ko));
  });

  test("leaves a front matter name that became a phrase to the translator", async () => {
    const header = (value: string) => `---\ndisplay: ${value}\n---\n\n`;
    const ko = header("watchFile") + KO;
    expect(await updated(behind(header("Watch File") + EN, { en: header("watchFile") + EN, ko }))).toBe(ko);
  });

  test("never changes or deletes translated prose", async () => {
    const repo = behind(`# Start\n\nSkip the [guide](/en/manual/) unless you get stuck.\n`);
    expect(await updated(repo)).toBe(KO.replace("/guide/", "/manual/"));
    expect(await statesOf(repo)).toEqual(["stale", "removed"]);
  });

  test("follows front matter that machines read, and sections that moved", async () => {
    const page = (side: number, header: string, order: string[][]) =>
      `---\n${header}\n---\n\n${INTRO[side]}${order.map((part) => part[side]).join("")}`;
    const MIDDLE = ["\n## Run\n\nCall `run()` from a terminal.\n", "\n## 실행\n\n터미널에서 `run()`을 호출하세요.\n"];
    const repo = behind(page(0, "title: Start\nweight: 2\nbadge: true", [END, MIDDLE]), {
      en: page(0, "title: Start\nweight: 1\ndraft: true", [MIDDLE, END]),
      ko: page(1, "title: 시작\nweight: 1\ndraft: true", [MIDDLE, END]),
    });
    expect(await updated(repo)).toBe(page(1, "badge: true\ntitle: 시작\nweight: 2", [END, MIDDLE]));
  });

  test("adds a tab with its tags and its import", async () => {
    const tab = (name: string) => `  <Tab label="${name}">\n    \`\`\`sh\n    ${name} install\n    \`\`\`\n  </Tab>\n`;
    const page = (names: string, title: string, tabs: string) =>
      `import { ${names} } from "ui";\n\n# ${title}\n\n<Tabs>\n${tabs}</Tabs>\n`;
    const repo = behind(page("Tabs, Tab, Tip", "Install", tab("npm") + tab("pnpm")), {
      name: "a.mdx",
      en: page("Tabs, Tab", "Install", tab("npm")),
      ko: page("Tabs, Tab", "설치", tab("npm")),
    });
    expect(await updated(repo)).toBe(page("Tabs, Tab, Tip", "설치", tab("npm") + tab("pnpm")));
  });

  test("keeps line ends, writes nothing in a dry run, and lists what is left", async () => {
    const saved = KO.replaceAll("\n", "\r\n");
    const repo = behind(EN.replace("= 1", "= 2").replace("Close the", "Never quit the"), { ko: saved });
    const { stdout } = await cli(repo.root, ["update", "ko/a.md", "--dry-run"]);
    expect(stdout).toMatch(/\+let count = 2;[^]*Left for you[^]*\{\+Never quit\+\}/);
    expect(repo.read("ko/a.md")).toBe(saved);
    await cli(repo.root, ["update", "ko/a.md"]);
    expect(repo.read("ko/a.md")).toBe(saved.replace("= 1", "= 2"));
  });
});

describe("new", () => {
  const header = (name: string, locale?: string) =>
    `---\ntitle: A page\npermalink: ${locale ? `/${locale}` : ""}/docs/${name}\n${locale ? `lang: ${locale}\n` : ""}---\n\n`;
  function project() {
    const repo = new Repo();
    repo.commit({
      "transdrift.config.json": CONFIG,
      "en/a.md": header("a") + EN,
      "ko/a.md": header("a", "ko") + KO,
      "en/b.md": header("b") + EN,
    });
    return repo;
  }

  test("follows the locale's conventions, and never overwrites", async () => {
    const repo = project();
    expect((await cli(repo.root, ["new", "en/b.md", "--locale", "ko"])).code).toBe(0);
    expect(repo.read("ko/b.md")).toBe(header("b", "ko") + EN.replace("/en/", "/ko/"));
    const again = await cli(repo.root, ["new", "en/a.md", "--locale", "ko"]);
    expect([again.code, repo.read("ko/a.md")]).toEqual([2, header("a", "ko") + KO]);
  });

  test("remembers its English through a long pull request that is squashed", async () => {
    const repo = project();
    repo.git("checkout", "--quiet", "-b", "work");
    await createPage(await openProject({ cwd: repo.root, cache: false }), "en/b.md", ["ko"]);
    repo.commit({ "ko/b.md": header("b", "ko") + KO, "ko/a.md": null, "en/a.md": null });
    repo.git("checkout", "--quiet", "main");
    repo.commit({ "en/b.md": header("b") + EN.replace("when you are done", "only after everyone has left") });
    repo.git("merge", "--quiet", "--squash", "work");
    repo.commit();
    expect(await statesOf(repo)).toEqual(["current", "current", "stale"]);
  });
});
