import { once } from "node:events";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { cli, freshCli, startCli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

const NAME = "Do's and Don'ts.md";
const english = (install: string, remove: string) => `# Install\n\n${install}\n\n## Remove\n\n${remove}\n`;
const KOREAN =
  "# 설치\n\n터미널에서 설치 프로그램을 한 번 실행하세요.\n\n## 제거\n\n도구가 들어 있는 폴더를 삭제하세요.\n";

/** Both sections of one Korean page are stale. */
function staleRepo() {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG,
    [`en/${NAME}`]: english("Run the installer once from a terminal.", "Delete the folder that holds the tool."),
    [`ko/${NAME}`]: KOREAN,
  });
  const changed = english("Run the installer twice from a terminal.", "Never delete the folder that holds the tool.");
  repo.commit({ [`en/${NAME}`]: changed }, "Correct the steps");
  return repo;
}

async function sectionStates(repo: Repo) {
  const { stdout } = await cli(repo.root, ["status", "--format", "json"]);
  return JSON.parse(stdout).pages[0].sections.map(({ state }) => state);
}

describe("status", () => {
  test("exits 0 whatever it finds, and keeps stderr quiet in a pipe", async () => {
    const result = await freshCli(staleRepo().root, ["status"]);
    expect(result).toMatchObject({ code: 0, stderr: "" });
    expect(result.stdout).toContain("transdrift status --locale ko");
  });

  test("takes shared options before or after the command", async () => {
    const options = ["--cwd", staleRepo().root, "--locale", "ko", "--no-cache"];
    const before = await cli(tempFolder(), [...options, "status", "--format", "markdown"]);
    expect(before.stdout).toContain("stale: `Install`");
    expect(await cli(tempFolder(), ["status", "--format", "markdown", ...options])).toEqual(before);
  });

  test("prints paths and commands that work from a subfolder", async () => {
    const { stdout } = await cli(join(staleRepo().root, "en"), ["status", "--locale", "ko"]);
    expect(stdout).toContain(`../ko/${NAME}:3`);
    expect(stdout).toContain(`transdrift diff "../ko/${NAME}"`);
  });

  test("takes back a path that it printed under --cwd", async () => {
    const { root } = staleRepo();
    const { stdout } = await cli(dirname(root), ["status", "--cwd", root, "--locale", "ko"]);
    const [path] = stdout.split("\n");
    expect((await cli(dirname(root), ["diff", path, "--cwd", root])).stdout).toContain("{+twice+}");
  });

  test.each([
    [{ CI: "true" }, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "0" }, false],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ])("with %o, colour is %s", async (env, hasColor) => {
    const { stdout } = await cli(staleRepo().root, ["status"], env);
    expect(stdout.includes("\x1b[")).toBe(hasColor);
  });

  test("writes all of a large report, and is quiet when the pipe closes", async () => {
    const repo = new Repo();
    const long = Array.from({ length: 2000 }, (_, index) => `## Part ${index}\n\nSome words.\n`).join("\n");
    repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": long, "en/b.md": "# B\n", "ko/b.md": "# 나\n" });
    const args = ["status", "--format", "json"];
    expect(JSON.parse((await freshCli(repo.root, args)).stdout).pages[0].sections).toHaveLength(2000);

    const child = startCli(repo.root, args);
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  });
});

test("diff shows the English change, its commit and the translation", async () => {
  const { code, stdout } = await cli(staleRepo().root, ["diff", `ko/${NAME}`]);
  expect(code).toBe(0);
  expect(stdout).toContain("Run the installer [-once-]{+twice+} from a terminal.");
  expect(stdout).toContain("Correct the steps");
  expect(stdout).toContain("3 │ 터미널에서 설치 프로그램을 한 번 실행하세요.");
});

test("accept records one section or a whole page, and leaves the translation alone", async () => {
  const repo = staleRepo();
  expect((await cli(repo.root, ["accept", `ko/${NAME}`, "--section", "Remove"])).stdout).toContain(
    "accepted 1 section",
  );
  expect(await sectionStates(repo)).toEqual(["stale", "current"]);
  await cli(repo.root, ["accept", "ko"]);
  expect(await sectionStates(repo)).toEqual(["current", "current"]);
  expect(repo.read(`ko/${NAME}`)).toBe(KOREAN);
});

test.each([
  [["status", "--nope"], "--nope"],
  [["status", "--format", "xml"], "xml"],
  [["stats"], "status"],
  [["diff"], "translation"],
  [[], "Usage"],
  [["status", "--cwd", "nowhere"], "nowhere"],
  [["status", "--config", "absent.json"], "absent.json"],
  [["status", "--locale", "xx"], "xx"],
  [["diff", "ko/absent.md"], "absent.md"],
  [["accept", "ko", "--section", "Absent"], "Absent"],
])("%j exits 2 with a message and no stack", async (args, mention) => {
  const { code, stdout, stderr } = await freshCli(staleRepo().root, args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toContain(mention);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([[["--help"]], [["--version"]], [["accept", "--help"]]])("%j exits 0", async (args) => {
  const { code, stdout } = await freshCli(tempFolder(), args);
  expect(code).toBe(0);
  expect(stdout).not.toBe("");
});
