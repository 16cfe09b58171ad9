import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import type { Report } from "../src/analyze/types.js";
import { DIST, DOCS_SYNC } from "./support/cli.js";
import {
  english,
  filesIn,
  killedBefore,
  korean,
  readOnly,
  run,
  runUnharmed,
  site,
  type Fault,
} from "./support/faults.js";
import { CONFIG, Repo, tempFolder } from "./support/repo.js";

const STATUS = ["status", "--format", "json"];
const NO_SPACE = { shell: 'ulimit -f 0; exec "$@"' };
const CLOSED_PORT = "http://127.0.0.1:1";
const WRITERS = [
  ["check", "--fix"],
  ["update", "ko/p1.md"],
  ["accept", "ko/p1.md"],
  ["new", "en/new.md", "--locale", "ko"],
];

const pagesOf = (json: string) => (JSON.parse(json) as Report).pages;
const statesOf = (json: string) => Object.fromEntries(pagesOf(json).map(({ path, state }) => [path, state]));
const leftovers = (folder: string) => Object.keys(filesIn(folder)).filter((path) => path.includes(".tmp"));

describe.skipIf(process.platform !== "linux")("faults", () => {
  describe.each(WRITERS)("%s %s", (...args) => {
    it("loses nothing when it is killed, and the next run finishes and tidies up", async () => {
      const repo = site();
      const [before, unharmed] = [filesIn(repo.root), repo.clone()];
      await runUnharmed(unharmed.root, args);
      expect(run(repo.root, args, { preload: killedBefore(/\/ko\//) }).code).toBeNull();
      expect(filesIn(repo.root)).toMatchObject(before);
      expect(leftovers(repo.root)).toHaveLength(1);
      expect(run(repo.root, args).code).toBe(0);
      expect(filesIn(repo.root)).toEqual(filesIn(unharmed.root));
    });

    it.each(["full disk", "read-only folder"])("names the file and changes nothing on a %s", (fault) => {
      const repo = site();
      const before = filesIn(repo.root);
      const { code, stderr } = run(repo.root, args, fault === "full disk" ? NO_SPACE : readOnly(repo.root));
      expect(stderr).toMatch(/ko\/\S+ could not be written and is unchanged/);
      expect(code).toBe(2);
      expect(filesIn(repo.root)).toEqual(before);
    });
  });

  it("lets `new` run again after it stopped between a record and its page", () => {
    const { root } = site();
    const args = ["new", "en/new.md", "--locale", "ko"];
    expect(run(root, args, { preload: killedBefore(/new\.md$/) }).code).toBeNull();
    expect(run(root, args).code).toBe(0);
    expect(
      Object.keys(filesIn(root))
        .filter((path) => /ko\/(new|\.)/.test(path))
        .sort(),
    ).toEqual([".transdrift/ko/new.md.json", "ko/new.md"]);
  });

  it("gives the same report whatever happens to the cache", async () => {
    const { root } = site();
    const cache = tempFolder();
    const env = { TRANSDRIFT_CACHE_DIR: cache };
    const expected = await runUnharmed(root, [...STATUS, "--no-cache"]);
    expect(run(root, STATUS, { env, ...NO_SPACE })).toEqual(expected);
    expect(run(root, STATUS, { env, preload: killedBefore(/history-/) }).code).toBeNull();
    expect(run(root, STATUS, { env })).toEqual(expected);
    expect(leftovers(cache)).toEqual([]);
    Object.entries(filesIn(cache)).forEach(([path, text], index) =>
      writeFileSync(join(cache, path), index % 2 ? text.slice(0, -9) : text.replace(/"\w/g, '"x')),
    );
    expect(run(root, STATUS, { env })).toEqual(expected);
    expect(run(root, STATUS, readOnly(root))).toEqual(expected);
  });

  it.each([
    ["a full device", 'exec "$@" >/dev/full'],
    ["a disk that fills half way", 'ulimit -f 1; exec "$@" >report.json'],
  ])("fails when the report goes to %s", (_, shell) => {
    const { code, stderr } = run(site().root, STATUS, { shell });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^Could not write the result: .*\n$/)]);
  });

  it("finishes its work quietly when the pipe is closed", () => {
    const repo = site();
    expect(run(repo.root, ["update", "ko/p1.md"], { shell: 'set -o pipefail; "$@" | true' })).toMatchObject({
      code: 0,
      stderr: "",
    });
    expect(repo.read("ko/p1.md")).toContain("launch(1)");
  });

  it("says that git is missing, and calls nothing current", () => {
    const { code, stdout, stderr } = run(site().root, STATUS, { env: { PATH: tempFolder() } });
    expect([code, stderr]).toEqual([0, expect.stringContaining("Check that it is installed")]);
    expect(Object.values(statesOf(stdout))).not.toContain("current");
  });

  describe.each(["blob:none", "tree:0"])("a partial clone with %s", (filter) => {
    function partial() {
      const origin = site(8);
      origin.commit({ "en/p2.md": null, "en/moved.md": `${english(2)}\nMore.\n` });
      origin.git("config", "uploadpack.allowFilter", "true");
      return { origin, clone: origin.clone(`--filter=${filter}`) };
    }

    it("gets what it lacks in two fetches at most", async () => {
      const { origin, clone } = partial();
      const packs = () =>
        readdirSync(join(clone.root, ".git/objects/pack")).filter((name) => name.endsWith(".pack")).length;
      const before = packs();
      expect(await runUnharmed(clone.root, STATUS)).toEqual(await runUnharmed(origin.root, STATUS));
      expect(packs() - before).toBeLessThanOrEqual(2);
    });

    it("calls no stale page current offline, and recovers online", async () => {
      const { origin, clone } = partial();
      const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
      clone.git("remote", "set-url", "origin", `${CLOSED_PORT}/site.git`);
      const { code, stdout, stderr } = await runUnharmed(clone.root, STATUS, { env });
      if (filter === "tree:0") expect([code, stderr]).toEqual([2, expect.stringContaining("partial clone")]);
      else expect(statesOf(stdout)["ko/p1.md"]).toMatch(/unverified|stale/);
      clone.git("remote", "set-url", "origin", `file://${origin.root}`);
      expect(await runUnharmed(clone.root, STATUS, { env })).toEqual(await runUnharmed(origin.root, STATUS));
    });
  });

  describe("a source repository", () => {
    function twoRepositories() {
      const source = new Repo();
      source.commit({ "en/p1.md": english(1) });
      const url = `${CLOSED_PORT}/site.git`;
      const repo = new Repo();
      repo.commit({
        "ko/p1.md": korean(1),
        "transdrift.config.json": JSON.stringify({ ...(JSON.parse(CONFIG) as object), sourceRepository: { url } }),
      });
      const cache = tempFolder();
      const offline = { env: { TRANSDRIFT_CACHE_DIR: cache } };
      const redirect = {
        GIT_CONFIG_COUNT: "1",
        GIT_CONFIG_KEY_0: `url.file://${source.root}.insteadOf`,
        GIT_CONFIG_VALUE_0: url,
      };
      const inClone = (path: string) => join(cache, "sources", readdirSync(join(cache, "sources"))[0]!, path);
      return { source, root: repo.root, cache, inClone, offline, online: { env: { ...offline.env, ...redirect } } };
    }

    it("is an error when unreachable, and a warning once there is a clone", async () => {
      const { root, inClone, offline, online } = twoRepositories();
      expect(run(root, STATUS, offline)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("could not be cloned") as string,
      });
      const { stdout } = await runUnharmed(root, STATUS, online);
      rmSync(inClone("transdrift-refreshed"));
      const later = await runUnharmed(root, STATUS, offline);
      expect([later.code, later.stderr]).toEqual([0, expect.stringContaining("may be out of date")]);
      expect(pagesOf(later.stdout)).toEqual(pagesOf(stdout));
    });

    it("recovers from a full disk, a killed clone, a killed fetch and a damaged clone", () => {
      const { source, root, cache, inClone, online } = twoRepositories();
      expect(run(root, STATUS, { ...online, ...NO_SPACE })).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("free space") as string,
      });
      expect(run(root, STATUS, { ...online, preload: killedBefore(/sources/) }).code).toBeNull();
      expect(statesOf(run(root, STATUS, online).stdout)).toEqual({ "ko/p1.md": "current" });
      expect(leftovers(cache)).toEqual([]);

      source.commit({ "en/p1.md": english(1, "launch") });
      rmSync(inClone("transdrift-refreshed"));
      writeFileSync(inClone("refs/transdrift/source.lock"), "");
      utimesSync(inClone("refs/transdrift/source.lock"), 1, 1);
      const fetched = run(root, STATUS, online);
      expect([statesOf(fetched.stdout), fetched.stderr]).toEqual([{ "ko/p1.md": "stale" }, ""]);

      rmSync(inClone("objects/pack"), { recursive: true });
      expect(run(root, STATUS, online)).toEqual(fetched);
    });
  });

  describe("docs-sync", () => {
    function syncing() {
      const server = tempFolder();
      mkdirSync(join(server, "owner/site.git"), { recursive: true });
      const source = new Repo({ root: join(server, "owner/site.git") });
      source.commit({ "docs/en/a.md": "One\n" });
      const localize = { app: "owner/site", docsRoots: [{ name: "Docs", from: "docs", to: "docs" }] };
      const repo = new Repo().write({ "localize.json": JSON.stringify(localize) });
      const env = { GITHUB_SERVER_URL: `file://${server}`, TRANSDRIFT_CACHE_DIR: tempFolder() };
      return {
        source,
        repo,
        getEnglish: (fault?: Fault) => run(repo.root, ["get-en"], { main: DOCS_SYNC, env, ...fault }),
      };
    }

    it("fetches on every run, and never copies from an old clone", () => {
      const { source, repo, getEnglish } = syncing();
      getEnglish();
      source.commit({ "docs/en/a.md": "Two\n" });
      expect([getEnglish().code, repo.read("docs/en/a.md")]).toEqual([0, "Two\n"]);
      renameSync(source.root, `${source.root}.gone`);
      repo.write({ "docs/en/a.md": "Three\n" });
      expect([getEnglish().code, repo.read("docs/en/a.md")]).toEqual([2, "Three\n"]);
    });

    it("survives a kill and a closed pipe, and reports a full device", () => {
      const { repo, getEnglish } = syncing();
      expect(getEnglish({ preload: killedBefore(/a\.md$/) }).code).toBeNull();
      expect(existsSync(join(repo.root, "docs/en/a.md"))).toBe(false);
      expect(getEnglish({ shell: 'set -o pipefail; "$@" | true' })).toMatchObject({ code: 0, stderr: "" });
      expect(filesIn(join(repo.root, "docs"))).toEqual({ "en/a.md": "One\n" });
      const { code, stderr } = getEnglish({ shell: 'exec "$@" >/dev/full' });
      expect([code, stderr]).toEqual([2, expect.stringContaining("Could not write the result")]);
    });
  });

  it("gives one report cached, uncached, threaded and with either parser", async () => {
    const { root } = site(12);
    const env = { TRANSDRIFT_CACHE_DIR: tempFolder(), TRANSDRIFT_THREADS: "2" };
    const expected = await runUnharmed(root, [...STATUS, "--no-cache"], { env: { TRANSDRIFT_THREADS: "1" } });
    expect(new Set(Object.values(statesOf(expected.stdout)))).toEqual(new Set(["current", "stale", "missing"]));
    for (const each of [env, env, { TRANSDRIFT_PARSER: "remark" }])
      expect(run(root, STATUS, { env: each })).toEqual(expected);
  });

  describe("a throw", () => {
    const built = (path: string) => JSON.stringify(pathToFileURL(join(DIST, path)).href);
    const outline = (preload: string) => {
      // A preload cannot reach into the bundle, so this runs the modules that it is made of.
      const main = join(tempFolder(), "main.mjs");
      writeFileSync(main, `import { start } from ${built("cli/start.js")}; await start();`);
      return pagesOf(run(site().root, STATUS, { main, preload, env: { TRANSDRIFT_THREADS: "1" } }).stdout).map(
        ({ path, state, findings }) => [path, state, ...findings.map(({ rule }) => rule)].join(" "),
      );
    };

    it("in one rule leaves the other rules and pages alone", () => {
      const preload = `import { RULES } from ${built("rules/all.js")};
        RULES.find(({ name }) => name === "link-changed").check = ({ translation }) => {
          if (translation.text.includes("주제 0")) throw new Error("broken");
          return [];
        };`;
      expect(outline(preload)).toEqual([
        "ko/new.md missing",
        "ko/p0.md current unreadable fence-info",
        "ko/p1.md stale",
      ]);
    });

    it("in reading one page leaves the other pages alone", () => {
      const preload = `import { PageReader } from ${built("analyze/page-reader.js")};
        const { read } = PageReader.prototype;
        PageReader.prototype.read = function (file, ...rest) {
          if (file.path === "en/p0.md") throw new Error("broken");
          return read.call(this, file, ...rest);
        };`;
      expect(outline(preload)).toEqual(["ko/new.md missing", "ko/p0.md unverified unreadable", "ko/p1.md stale"]);
    });
  });
});

it.skipIf(process.platform === "win32")("names a missing file of strings after its locale", async () => {
  const config = { locales: ["ja"], collections: [{ source: "copy/en/{path}", translation: "copy/{locale}/{path}" }] };
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify(config),
    "copy/en/en.ts": 'export const copy = { hello: "Hello there" };\n',
  });
  expect(statesOf((await runUnharmed(repo.root, STATUS)).stdout)).toEqual({ "copy/ja/ja.ts": "missing" });
  expect((await runUnharmed(repo.root, ["next", "--locale", "ja"])).stdout).not.toContain("ja/en.ts");
  expect((await runUnharmed(repo.root, ["new", "copy/en/en.ts", "--locale", "ja"])).code).toBe(0);
  expect(readFileSync(join(repo.root, "copy/ja/ja.ts"), "utf8")).toContain("Hello there");
});
