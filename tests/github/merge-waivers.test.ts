import { expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { createMerger } from "../../src/github/merge/run.js";
import { waiverFile } from "../../src/project/waivers.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const PATH = ".transdrift/waivers/a.json";
const naming = (sourcePath: string) => waiverFile({ sourcePath, oldSource: "Run", newSource: "Start" }).text;

/** `mina` owns Korean, and every file that no other line names. She has approved. Only `admin` can write. */
async function opened(head: Files, scope?: string, base: Files = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), merge: { scope } }),
    CODEOWNERS: "* @mina\n.transdrift/ @mina\n/en/a.md @eve\n/en/free.md\n",
    "en/a.md": "# Start\n",
    "en/hers.md": "# Hers\n",
    "en/free.md": "# Free\n",
    "ko/a.md": "# 실행\n",
    "ko/notes.txt": "Notes\n",
    ...base,
  });
  const github = await startGitHub(repo);
  const pull = github.openPull({ head, author: "mina", fork: true });
  const run = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(pull.number);
  const lgtm = (login: string) => (github.comment(pull, login, "LGTM"), run());
  github.setPermission("admin", "write");
  github.setStatus(pull, "transdrift", "success");
  await run();
  return { github, pull, run, lgtm, first: await lgtm("mina") };
}

test.each([undefined, "translations", "all"])("under the scope %s, it needs the source's owner", async (scope) => {
  const { pull, first, lgtm } = await opened({ [PATH]: naming("en/a.md"), "ko/a.md": "# 시작\n" }, scope);
  expect(first).toMatchObject({ action: "wait", reasons: [expect.stringMatching(/waivers\/a.json.*@eve/)] });
  expect((await lgtm("eve")).action).toBe("merge");
  expect(pull.merged).toBeDefined();
});

test("so does taking one away, and a review with no LGTM is not enough", async () => {
  const { github, pull, first, run, lgtm } = await opened({ [PATH]: null }, "translations", {
    [PATH]: naming("en/a.md"),
  });
  expect(first.action).toBe("wait");
  github.review(pull, "eve");
  expect((await run()).action).toBe("wait");
  expect((await lgtm("eve")).action).toBe("merge");
});

test.each<[string, Files, Files?]>([
  ["a page with no owner", { [PATH]: naming("en/free.md") }],
  ["a translation", { [PATH]: naming("ko/a.md") }],
  ["a file that is no page", { [PATH]: naming("ko/notes.txt") }],
  ["a page by a detour", { [PATH]: naming("en/hers.md/../a.md") }],
  ["a page that is gone", { [PATH]: naming("en/former.md") }],
  ["nothing", { [PATH]: "{" }],
  ["another page than before", { [PATH]: naming("en/hers.md") }, { [PATH]: naming("en/a.md") }],
  ["a page from a folder in capitals", { ".transdrift/Waivers/a.json": naming("en/hers.md") }],
  ["a page of another project", { [`ko/${PATH}`]: naming("en/hers.md") }],
])("one that names %s needs a writer", async (_name, head, base) => {
  const { github, pull, first, lgtm } = await opened(head, "translations", base);
  expect(github.comments(pull)[0]!.body).toContain("someone with write access");
  expect(first).toMatchObject({ action: "wait", reasons: [expect.stringContaining("write access must write LGTM")] });
  expect((await lgtm("admin")).action).toBe("merge");
});

test("a waiver that cannot be fetched merges nothing", async () => {
  const { github, pull, lgtm } = await opened({ [PATH]: naming("en/a.md") }, "all");
  github.fail({ path: /git\/blobs/, status: 403, times: "always" });
  await expect(lgtm("eve")).rejects.toThrow("git/blobs");
  expect(pull.merged).toBeUndefined();
});

test("under translations, a source edit with its waiver is left to a maintainer in silence", async () => {
  const { github, pull, lgtm } = await opened({ [PATH]: naming("en/a.md"), "en/a.md": "# Go\n" }, "translations");
  expect((await lgtm("eve")).action).toBe("refuse");
  expect(github.comments(pull).map(({ author }) => author)).toEqual(["mina", "eve"]);
});
