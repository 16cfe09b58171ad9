import { existsSync, readdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { readRecord } from "../../src/project/records.js";
import { saveRecord } from "../../src/project/save.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";
import { page, plan, translatedRepo } from "../project/support.js";

let cache = "";
beforeEach(() => void vi.stubEnv("TRANSDRIFT_CACHE_DIR", (cache = join(tempFolder(), "cache"))));
afterEach(() => void vi.unstubAllEnvs());

function cachedFiles() {
  const paths = readdirSync(cache, { recursive: true, encoding: "utf8" }).map((path) => join(cache, path));
  return paths.filter((path) => statSync(path).isFile());
}

/** Each plan has functions of its own, which load the lessons. */
const dataOf = ({ pages }) =>
  pages.map((each) => ({
    ...each,
    translations: each.translations.map((own) => ({ ...own, lessons: own.lessons?.name })),
  }));

describe("the cache", () => {
  test("changes no result when it is shared, corrupt, deleted or unwritable", async () => {
    const repo = translatedRepo();
    repo.commit({ "en/a.md": page("tea", 2) });
    const pages = dataOf(await plan(repo, { cache: false }));
    expect(existsSync(cache)).toBe(false);
    for (const run of await Promise.all([plan(repo), plan(repo), plan(repo)])) expect(dataOf(run)).toEqual(pages);
    expect(cachedFiles().filter((file) => file.includes("history"))).toHaveLength(1);
    const damages = [
      () => undefined,
      () => cachedFiles().forEach((file) => writeFileSync(file, 'abc\n{"commits":7}')),
      () => rmSync(cache, { recursive: true }),
      () => (rmSync(cache, { recursive: true }), writeFileSync(cache, "")),
    ];
    for (const damage of damages) {
      damage();
      expect(dataOf(await plan(repo))).toEqual(pages);
    }
  });

  test("keeps up with new and rewritten commits, outside the working tree", async () => {
    vi.stubEnv("TRANSDRIFT_CACHE_DIR", "");
    const repo = translatedRepo();
    await plan(repo);
    repo.commit({ "en/a.md": page("tea", 2) }, "Second");
    expect((await plan(repo)).english).toEqual(["Start", "Second"]);
    repo.git("commit", "--amend", "--message=Amended");
    expect((await plan(repo)).english).toEqual(["Start", "Amended"]);
    expect(existsSync(join(repo.root, ".git/transdrift"))).toBe(true);
    expect(repo.git("status", "--porcelain")).toBe("");
  });
});

describe("English in another repository", () => {
  function pair(urlOf = (root: string) => pathToFileURL(root).href, ref = "main") {
    const [source, repo] = [new Repo(), new Repo()];
    source.commit({ "en/a.md": page("tea") }, "Start");
    const config = { ...(JSON.parse(CONFIG) as object), sourceRepository: { url: urlOf(source.root), ref } };
    repo.commit({ "transdrift.config.json": JSON.stringify(config), "ko/a.md": page("차") });
    source.commit({ "en/a.md": page("tea", 2) }, "Second");
    return { source, repo };
  }
  const ageCache = () => cachedFiles().forEach((file) => utimesSync(file, 1, 1));

  test("is cloned once, refreshed later and usable offline", async () => {
    const { source, repo } = pair();
    const steps: string[] = [];
    const run = () => plan(repo, { onProgress: (message) => steps.push(message.split(" ")[0] ?? "") });
    expect(await run()).toMatchObject({ english: ["Start", "Second"], sees: [0] });
    source.commit({ "en/a.md": page("tea", 3) }, "Third");
    expect((await run()).english).toHaveLength(2);
    ageCache();
    expect((await run()).english).toHaveLength(3);
    expect(steps.filter((step) => step !== "Reading")).toEqual(["Cloning", "Fetching"]);

    ageCache();
    renameSync(source.root, join(tempFolder(), "away"));
    const offline = await run();
    expect(offline.english).toHaveLength(3);
    expect(offline.project.warnings.join()).toContain("may be out of date");
  });

  test("survives two first runs at once, and a damaged clone", async () => {
    const { repo } = pair();
    for (const run of await Promise.all([plan(repo), plan(repo)])) expect(run.english).toHaveLength(2);
    for (const file of cachedFiles()) if (file.includes("objects")) rmSync(file);
    expect((await plan(repo)).english).toHaveLength(2);
  });

  test("comes from --source, uncommitted work included, with no clone", async () => {
    const { source, repo } = pair((root) => pathToFileURL(join(root, "absent")).href);
    await expect(plan(repo)).rejects.toThrow(/could not be cloned[^]*--source/);
    source.write({ "en/a.md": page("tea", 3) });
    expect((await plan(repo, { source: source.root })).english).toEqual(["Start", "Second", null]);
    expect((await plan(repo, { source: source.clone("--depth=1").root })).translation?.gap).toBe("shallow");
    await expect(plan(repo, { source: "absent" })).rejects.toThrow("Check --source");
  });

  test.each([undefined, (root: string) => root])("is read at a tag, by URL or by path", async (urlOf) => {
    const { source, repo } = pair(urlOf, "v1");
    await expect(plan(repo)).rejects.toThrow("v1");
    source.git("tag", "--message=First", "v1", "HEAD~");
    expect((await plan(repo)).english).toEqual(["Start"]);
  });
});

describe("a record", () => {
  const record = { version: 1 as const, sections: [{ title: "Tea", source: ["a"], translation: ["b"] }] };

  test("is found again, also after its translation moves", async () => {
    const repo = translatedRepo();
    await saveRecord((await plan(repo)).project, "ko/a.md", { before: undefined, after: record });
    expect((await plan(repo)).translation?.record).toEqual(record);
    repo.commit({ "en/a.md": null, "ko/a.md": null, "en/b.md": page("tea"), "ko/b.md": page("차") });
    expect((await plan(repo)).translation?.record).toEqual(record);
  });

  test.each([
    ["<<<<<<< ours", "is damaged"],
    ['{"version":2}', "newer transdrift"],
  ])("that holds %j is ignored and never replaced", async (content, message) => {
    const repo = translatedRepo({ ".transdrift/ko/a.md.json": content });
    const { project } = await plan(repo);
    expect(project.warnings.join()).toContain(message);
    expect(await readRecord(project, "ko/a.md")).toBeUndefined();
    await expect(saveRecord(project, "ko/a.md", { before: undefined, after: record })).rejects.toThrow(message);
    expect(repo.read(".transdrift/ko/a.md.json")).toBe(content);
  });
});
