import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { Report } from "../../src/analyze/types.js";
import { linkPrefixes } from "../../src/project/urls.js";
import { openProject } from "../../src/project/project.js";
import { formatHtml } from "../../src/report/html/page.js";
import { BROWSER_MODULES } from "../../src/report/html/script.js";
import { cli, DIST } from "../support/cli.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";
import { change, finding, page, report, section } from "./fixtures.js";

const CHROMIUM = process.env.CHROMIUM_PATH ?? "/usr/bin/chromium";
const hasChromium = existsSync(CHROMIUM);
if (!hasChromium) console.warn(`Skipped the dashboard's browser tests: ${CHROMIUM} is absent. Set CHROMIUM_PATH.`);

const SITE = "https://git.example/team/site";
const stale = section({ state: "stale", changes: [change()] });
const SMALL = report(
  page({ path: "ko/a.md", sections: [stale] }),
  page({ path: "ko/b.md", sourcePath: "en/b.md", state: "current", sections: [section()] }),
  page({ locale: "fr", path: "fr/a.md", state: "missing", sections: [section({ state: "missing" })] }),
  page({ locale: "fr", path: "fr/b.md", sourcePath: "en/b.md", state: "current", findings: [finding()] }),
);

function html(data: Report) {
  const read = (url: URL) => readFileSync(join(DIST, "report/html/browser", basename(url.pathname)), "utf8");
  return formatHtml(data, { edit: `${SITE}/edit/main/` }, BROWSER_MODULES.map(read));
}

test("links use the default branch and the project's folder, and hold no password", async () => {
  const origin = new Repo();
  origin.git("branch", "-m", "trunk");
  origin.commit({ "site/transdrift.config.json": CONFIG });
  const clone = origin.clone();
  clone.git("switch", "-c", "topic");
  clone.git("remote", "set-url", "origin", "https://user:secret@git.example/team/site.git");
  expect(await linkPrefixes(await openProject({ cwd: join(clone.root, "site"), cache: false }))).toEqual({
    edit: `${SITE}/edit/trunk/site/`,
    create: `${SITE}/new/trunk?filename=site/`,
    issues: `${SITE}/issues?q=is%3Aissue+is%3Aopen+transdrift`,
    source: `${SITE}/blob/trunk/site/`,
    commit: `${SITE}/commit/`,
  });
  expect(await linkPrefixes(await openProject({ cwd: join(origin.root, "site"), cache: false }))).toEqual({});
});

describe.skipIf(!hasChromium)("in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--host-resolver-rules=MAP * ~NOTFOUND"] });
  });
  afterAll(() => browser?.close());

  /** Any script error, policy violation or further request fails the test. */
  async function open(content: string, hash = "", options: BrowserContextOptions = {}) {
    const file = join(tempFolder(), "index.html");
    writeFileSync(file, content);
    const tab = await browser.newPage({ offline: true, ...options });
    const faults: string[] = [];
    tab.on("pageerror", (error) => faults.push(error.message));
    tab.on("console", (message) => faults.push(message.text()));
    tab.on("request", (request) => request.url().startsWith(pathToFileURL(file).href) || faults.push(request.url()));
    onTestFinished(async () => {
      await tab.close();
      expect(faults).toEqual([]);
    });
    await tab.goto(pathToFileURL(file).href + hash);
    return tab;
  }
  const names = (tab: Page) => tab.locator("tbody th").allTextContents();
  const focused = (tab: Page) => tab.locator(":focus").getAttribute("href");
  const link = (tab: Page, name: string) => tab.getByRole("link", { name }).getAttribute("href");

  test("shows a repository's stale section with its diff, commit and links", async () => {
    const repo = new Repo();
    repo.git("remote", "add", "origin", `${SITE}.git`);
    const english = (times: string) => `# Install\n\nRun the installer ${times} before you start.\n`;
    const korean = "# 설치\n\n시작하기 전에 설치 프로그램을 한 번 실행하세요.\n";
    repo.commit({ "transdrift.config.json": CONFIG, "en/a #1.md": english("once"), "en/b.md": "# Other\n" });
    repo.commit({ "ko/a #1.md": korean });
    const id = repo.commit({ "en/a #1.md": english("twice") }, "Run it twice");
    const tab = await open((await cli(repo.root, ["status", "--format", "html"])).stdout);

    expect(await tab.locator("#cards").textContent()).toMatch(/0%.*1 stale.*1 missing/);
    await tab.locator("td a", { hasText: "◐ stale" }).click();
    expect(await tab.locator("del, ins").allTextContents()).toEqual(["once", "twice"]);
    expect(await tab.locator("[lang=ko]").textContent()).toContain("한 번 실행하세요");
    expect(await link(tab, "Edit line 3")).toBe(`${SITE}/edit/main/ko/a%20%231.md#L3`);
    expect(await link(tab, id.slice(0, 7))).toBe(`${SITE}/commit/${id}`);
    await tab.locator("td a", { hasText: "○ missing" }).click();
    expect(await link(tab, "Start this translation")).toBe(`${SITE}/blob/main/en/b.md?plain=1`);
    expect(await link(tab, "Paste it into the new file")).toBe(`${SITE}/new/main?filename=ko/b.md`);
    expect(await tab.locator("#detail code").allTextContents()).toEqual([
      "/transdrift new ko/b.md",
      "transdrift new",
      "/transdrift claim ko/b.md",
    ]);
  });

  test.each([
    { width: 1280, height: 720 },
    { width: 375, height: 667 },
  ])("has the search and the grid at hand with 25 locales, at $width px", async (viewport) => {
    const locales = "ar bg cs da de el es fa fi fr he hi hu id it jp ko nl pl pt_br ro ru sv tr uk".split(" ");
    const pages = locales.map((locale) => page({ locale, path: `${locale}/a.md`, sections: [stale] }));
    const tab = await open(html(report(...pages)), "", { viewport });
    const cell = await tab.locator("td a").first().boundingBox();
    expect(cell!.y + cell!.height).toBeLessThan(viewport.height);
    expect(await tab.locator("#cards").textContent()).toContain("日本語");
    for (const key of ["Tab", "ArrowRight"]) await tab.keyboard.press(key);
    expect(await focused(tab)).toBe("#locale=bg");
    await tab.keyboard.press("Tab");
    expect(await tab.locator(":focus").getAttribute("id")).toBe("q");
    await tab.keyboard.press("Tab");
    expect(await focused(tab)).toBe("#page=ar/a.md");
  });

  test("names a source that is not English", async () => {
    const tab = await open(
      html(report(page({ path: "ko/a.md", sourceLocale: "cn", sections: [stale] }))),
      "#page=ko/a.md",
    );
    expect(await tab.locator("#detail").textContent()).toContain("What changed in the Chinese");
    expect(await tab.locator("#detail").textContent()).not.toContain("English");
    expect(await tab.locator("[lang=zh-CN]").count()).toBe(1);
  });

  test("keeps filters, search and the open page in the URL", async () => {
    const tab = await open(html(SMALL), "#locale=gone&state=unknown&page=gone.md");
    expect(await names(tab)).toEqual(["b.md", "a.md"]);
    await tab.selectOption("#state", "error");
    expect(await names(tab)).toEqual(["b.md"]);
    await tab.locator("#cards a").first().click();
    expect(await tab.locator("#count").textContent()).toContain("No page matches");
    await tab.selectOption("#state", "work");
    await tab.fill("#q", "INSTALL");
    await tab.locator("td a").click();
    expect(new URL(tab.url()).hash).toBe("#q=INSTALL&locale=ko&state=work&page=ko/a.md");
    await tab.reload();
    expect([await tab.inputValue("#q"), await tab.textContent("h2")]).toEqual(["INSTALL", "ko/a.md"]);
    await tab.goBack();
    await tab.locator("#detail").waitFor({ state: "hidden" });
    expect(await names(tab)).toEqual(["a.md"]);
  });

  test("works by keyboard, with visible focus", async () => {
    const tab = await open(html(SMALL));
    for (const key of ["/", "Tab"]) await tab.keyboard.press(key);
    expect(await focused(tab)).toBe("#page=ko/b.md");
    for (const key of ["ArrowRight", "ArrowDown", "ArrowDown", "Home", "Enter", "Tab"]) await tab.keyboard.press(key);
    expect([await tab.textContent("h2"), await tab.textContent(":focus")]).toEqual(["ko/a.md", "Close"]);
    await tab.keyboard.press("Escape");
    expect(await focused(tab)).toBe("#page=ko/a.md");
    expect(await tab.locator(":focus").evaluate((node) => getComputedStyle(node).outlineStyle)).toBe("solid");
  });

  test("keeps hostile text as text", async () => {
    const text = `</script><!--<script>document.title="x"</script><img src=x onerror="document.title='x'">$&`;
    const translation = { line: 1, endLine: 1, text: `${text}\u202e` };
    const changes = [change({ after: text, translation, commits: [{ id: text, time: 0, subject: text }] })];
    const sections = [section({ title: text, state: "stale", changes })];
    const findings = [finding({ message: text, lineText: text, sourceText: text })];
    const tab = await open(html(report(page({ locale: text, path: text, sourcePath: text, sections, findings }))));
    await tab.locator("td a").click();
    expect([await tab.textContent("h2"), await tab.textContent("ins")]).toEqual([text, text]);
    expect(await tab.textContent("#detail")).toContain(`${text}<U+202E>`);
    expect([await tab.title(), await tab.locator("img, script").count()]).toEqual(["Translation status", 2]);
    expect(await tab.getAttribute("meta[http-equiv]", "content")).toMatch(/^default-src 'none'; script-src 'sha256-/);
  });

  test("fits a phone, in dark mode", async () => {
    const path = `ko/${"long".repeat(40)}.md`;
    const content = html(report(...SMALL.pages, page({ path, sourcePath: path, sections: [stale] })));
    const tab = await open(content, "", { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    const width = () => tab.evaluate(() => document.documentElement.scrollWidth);
    expect(await width()).toBe(320);
    expect(await tab.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(15, 19, 24)");
    await tab.locator("td a[href*=long]").click();
    expect([await width(), await tab.isVisible("table"), await tab.isVisible("ins")]).toEqual([320, false, true]);
    await tab.getByRole("link", { name: "Close" }).click();
    expect(await focused(tab)).toBe(`#page=${path}`);
  });

  test("renders 10,000 pages in batches, and finds the last", async () => {
    const pages = Array.from({ length: 10_000 }, (_, index) =>
      page({ path: `ko/${index}.md`, sourcePath: `en/${index}.md`, sections: [stale] }),
    );
    const content = html(report(...pages));
    expect(content.length / pages.length).toBeLessThan(300);
    const tab = await open(content);
    expect(await names(tab)).toHaveLength(100);
    await tab.locator("tbody tr").last().scrollIntoViewIfNeeded();
    await expect.poll(() => names(tab), { timeout: 30_000 }).toHaveLength(200);
    await tab.fill("#q", "9999");
    expect(await names(tab)).toEqual(["9999.md"]);
  });

  test("opens with no pages", async () => {
    expect(await (await open(html(report()))).textContent("#count")).toContain("No page matches");
  });
});
