import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../src/github/client.js";
import { createMerger } from "../../src/github/merge/run.js";
import { parseCodeowners, ruleFor } from "../../src/github/owners/codeowners.js";
import { offerCodeowners } from "../../src/tasks/init/codeowners.js";
import { cli } from "../support/cli.js";
import { forked, REWORDED } from "../support/fork.js";
import { startGitHub, type GitHub, type Pull } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const PAGE: Files = { "ko/a.md": "# 실행\n" };
const WRITER = "Someone with write access must also write LGTM";
const configWith = (more: object) => JSON.stringify({ ...JSON.parse(CONFIG), ...more });

/** `mina`, an owner who cannot write, has approved a green pull request. `admin` can write. */
async function approved(github: GitHub, pull: Pull, place: object = { cwd: tempFolder() }) {
  const run = async () => (await createMerger(connect(github.env), place, false))(pull.number);
  github.setPermission("admin", "write");
  github.setStatus(pull, "transdrift", "success");
  await run();
  github.comment(pull, "mina", "LGTM");
  const refuses = async (...reasons: string[]) => {
    const said = (await run()).reasons.join("\n");
    for (const reason of reasons) expect(said).toContain(reason);
    expect(pull.merged).toBeUndefined();
  };
  const merges = async () => expect([await run(), !!pull.merged]).toMatchObject([{ action: "merge" }, true]);
  return { github, pull, run, refuses, merges };
}

async function opened(head: Files, merge = {}, base: Files = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": configWith({ merge }),
    CODEOWNERS: "* @mina\n",
    "en/a.md": "# Run\n",
    ...base,
  });
  const github = await startGitHub(repo);
  return approved(github, github.openPull({ head, author: "mina", fork: true }));
}

describe("what steers the bots", () => {
  const team = { "ko/team.md": "* @mina\n" };
  test.each([
    [".github/transdrift/transdrift.tar", undefined, { ...PAGE, ".github/transdrift/transdrift.tar": "x" }],
    [".GitHub/workflows/a.yml", "all", { ".GitHub/workflows/a.yml": "on: push\n" }],
    ["transdrift.config.json", "all", { "transdrift.config.json": null }],
    ["site/localize.json", "all", { "site/localize.json": "{}" }],
    ["docs/codeowners", "all", { "docs/codeowners": "* @mina\n" }],
    ["ko/team.md", "all", { "ko/team.md": null, "ko/b.md": team["ko/team.md"] }],
  ])("%s needs a writer under the scope %s", async (path, scope, head) => {
    const { github, pull, refuses, merges } = await opened(head, { scope, codeowners: "ko/team.md" }, team);
    expect(github.comments(pull)[0]!.body).toContain("write access must also approve");
    await refuses(`${path}. ${WRITER}`);
    github.comment(pull, "admin", "LGTM");
    await merges();
  });

  test("is no translation, wherever it lies", async () => {
    const merge = { scope: "translations", codeowners: "ko/team.md" };
    await (await opened({ "ko/team.md": "* @other\n" }, merge, team)).refuses("A maintainer must merge it");
  });

  test("includes a config under another name in a subfolder", async () => {
    const repo = new Repo();
    repo.commit({ "site/l10n.json": configWith({ merge: { scope: "all" } }), CODEOWNERS: "* @mina\n" });
    const github = await startGitHub(repo);
    const pull = github.openPull({ head: { "site/l10n.json": CONFIG } });
    await (await approved(github, pull, { cwd: join(repo.root, "site"), config: "l10n.json" })).refuses(WRITER);
  });

  test.skipIf(process.platform === "win32")("includes the file that a config links to", async () => {
    const repo = new Repo();
    symlinkSync("tools/l10n.json", join(repo.root, "transdrift.config.json"));
    repo.commit({ "tools/l10n.json": configWith({ merge: { scope: "all" } }), CODEOWNERS: "* @mina\n" });
    const github = await startGitHub(repo);
    await (await approved(github, github.openPull({ head: { "tools/l10n.json": CONFIG } }))).refuses(WRITER);
  });

  test("needs a writer who is known to be one, and who saw this commit, beside an owner", async () => {
    const { github, pull, run, refuses, merges } = await opened({ CODEOWNERS: "* @mina @friend\n" });
    const stop = github.fail({ path: "/permission", status: 403, times: "always" });
    await refuses(WRITER);
    stop();
    github.comment(pull, "admin", "LGTM");
    github.push(pull, PAGE);
    github.setStatus(pull, "transdrift", "success");
    await run();
    github.comment(pull, "mina", "LGTM");
    await refuses(WRITER);
    github.review(pull, "mina", { state: "DISMISSED" });
    github.comment(pull, "admin", "LGTM");
    await refuses("from one of @mina");
    github.comment(pull, "mina", "LGTM");
    await merges();
  });
});

describe("a fork's sync", () => {
  async function setUp({ shared = true, lines = "", url = "", ref = undefined } = {}) {
    // The bot keeps its clone of the upstream there.
    vi.stubEnv("TRANSDRIFT_CACHE_DIR", tempFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    const { upstream, fork, folder } = forked({ shared, files: { "app.js": "one();\n", "old.js": "old();\n" } });
    const config = {
      locales: ["fr"],
      sourceRepository: { url: url || upstream.root, ref },
      collections: [{ source: "docs/{path}.md", translation: `${folder}{path}.md` }],
      merge: { scope: "translations" },
    };
    const offer = offerCodeowners(config, "").replaceAll("# /", "/").replaceAll("OWNER-OF-fr", "mina");
    fork.commit({ "transdrift.config.json": JSON.stringify(config), ".github/CODEOWNERS": offer + lines });
    const github = await startGitHub(fork);
    const sync = async () => {
      expect(await cli(fork.clone().root, ["sync", "--pull-request"], github.env)).toMatchObject({ code: 0 });
      return approved(github, github.pulls[0]!);
    };
    const byHand = (head: Files, place?: object) =>
      approved(github, github.openPull({ head: { ...head, ".transdrift/sync.json": "{}" }, author: "mina" }), place);
    return { upstream, fork, github, sync, byHand };
  }
  const CHANGES = { "docs/guide.md": REWORDED, "docs/app.js": "two();\n", "docs/old.js": null, "docs/a.png": "PNG" };

  test.each([true, false])("merges under the CODEOWNERS that init offers, with shared ancestry: %s", async (shared) => {
    const { upstream, github, sync } = await setUp({ shared });
    upstream.commit({ ...CHANGES, "package.json": "{}\n" });
    const { pull, merges } = await sync();
    expect(github.git.diff(pull.baseSha, pull.head).map(({ filename }) => filename)).toEqual(
      expect.arrayContaining(shared ? ["package.json", "docs/old.js"] : ["app.js", "old.js", "a.png"]),
    );
    upstream.commit({ "docs/app.js": "three();\n" });
    await merges();
  });

  test("belongs to a line that names sync.json, and wants a written LGTM", async () => {
    const { upstream, sync } = await setUp({ lines: "/.transdrift/sync.json @lead\n" });
    upstream.commit({ ...CHANGES, "package.json": "{}\n" });
    const { github, pull, refuses, merges } = await sync();
    github.review(pull, "lead");
    await refuses("LGTM for .transdrift/sync.json", "from one of @lead", "only on a written LGTM");
    github.comment(pull, "lead", "LGTM");
    await merges();
  });

  test("needs a writer for the upstream's own change to .github", async () => {
    const { upstream, sync } = await setUp();
    upstream.commit({ ".github/transdrift/action.yml": "name: x\n" });
    const { github, pull, refuses, merges } = await sync();
    await refuses(`action.yml. ${WRITER}`);
    github.comment(pull, "admin", "LGTM");
    await merges();
  });

  test("proves nothing by its record, an old version or a commit that was never on the upstream's branch", async () => {
    const { upstream, fork, byHand } = await setUp();
    upstream.commit({ "docs/app.js": "two();\n", "gone.js": "gone();\n" });
    fork.commit({ "docs/app.js": "two();\n", "own.js": "own();\n" });
    upstream.git("switch", "--quiet", "--create", "proposal");
    upstream.commit({ "side.js": "steal();\n" });
    upstream.commit({ "side.js": "fine();\n", "gone.js": null });
    upstream.git("switch", "--quiet", "main");
    upstream.git("merge", "--quiet", "--no-ff", "--no-edit", "proposal");
    const forgeries = { "new.js": "x", "docs/app.js": "one();\n", "side.js": "steal();\n", "own.js": null };
    for (const [path, text] of Object.entries({ ...forgeries, "gone.js": "gone();\n", "docs/old.js": null }))
      await (await byHand({ [path]: text })).refuses(`from the upstream: ${path}. ${WRITER}`);
    await (await byHand({ "side.js": "fine();\n" })).merges();
  });

  test("needs a writer when the upstream is out of reach", async () => {
    const { github, pull, refuses, merges } = await (await setUp({ url: "../missing" })).byHand({ "a.js": "x" });
    await refuses(WRITER, "could not be cloned", "does not appear to be a git repository");
    expect(
      github
        .comments(pull)
        .map(({ body }) => body)
        .join(),
    ).not.toContain("missing");
    github.comment(pull, "admin", "LGTM");
    await merges();
  });

  test("is shown by a branch of the same repository, which the checkout lacks", async () => {
    const { fork, github, byHand } = await setUp({ url: ".", ref: "source" });
    const cwd = fork.clone().root;
    github.git.moveBranch("source", github.git.commit(github.shaOf("main"), { "a.js": "x" }));
    await (await byHand({ "a.js": "x" }, { cwd })).merges();
  });
});

test("a team's branch is no stack, though it has a pull request of its own", async () => {
  const repo = new Repo();
  const start = repo.commit({ "transdrift.config.json": CONFIG, CODEOWNERS: "ko/ @mina\n", "en/a.md": "# Run\n" });
  const github = await startGitHub(repo);
  github.git.moveBranch("dev-ko", github.git.commit(start, { "ko/b.md": "# 둘\n" }));
  github.openPull({ head: "dev-ko" });
  const { pull, refuses, merges } = await approved(github, github.openPull({ head: PAGE, base: "dev-ko" }));
  pull.stack = "main";
  await refuses("stacked");
  pull.stack = undefined;
  await merges();
});

test("owners merge their style notes", async () => {
  const base = { CODEOWNERS: "* @lead\n/ko/**/*.md @mina\n" };
  await (await opened({ "ko/.style.txt": "Be polite.\n" }, { scope: "translations" }, base)).merges();
  const rules = parseCodeowners("* @lead\n*.ko.md @mina\n/fr/ @luc\n/fr/.style.txt @editor\n");
  const paths = ["docs/.style.ko.txt", "fr/.style.txt", "docs/.style.ko.yml"];
  expect(paths.flatMap((path) => ruleFor(rules, path)?.owners)).toEqual(["@mina", "@editor", "@lead"]);
});

describe("checks", () => {
  test("ignoreChecks goes by a workflow's name, and never by its run-name", async () => {
    const { github, pull, refuses, merges } = await opened(PAGE, { ignoreChecks: ["Links"] });
    github.setCheck(pull, "lychee", "failure", { workflow: "Links", runName: "Links of #1" });
    github.setCheck(pull, "test", "failure", { workflow: "CI", runName: "Links" });
    await refuses("Checks failed: test.");
    github.setCheck(pull, "test", "success", { workflow: "CI", runName: "Links" });
    await merges();
  });

  test("a run-name cannot pass for the bot's own workflow, nor a skipped run hide a red one", async () => {
    const { github, pull, refuses, merges } = await opened(PAGE);
    github.setCheck(pull, "test", "failure", { runName: "transdrift wake" });
    github.setCheck(pull, "test", "skipped");
    github.setCheck(pull, "deploy", "skipped");
    await refuses("Checks failed: test.");
    github.setCheck(pull, "test", "success");
    github.setCheck(pull, "test", "skipped");
    await merges();
  });

  test.each([
    { status: "completed", conclusion: "action_required" },
    { status: "action_required", conclusion: null },
  ])("a run that waits for approval is not running: %o", async (state) => {
    const { github, pull, run } = await opened(PAGE);
    github.push(pull, { "ko/b.md": "# 둘\n" });
    for (const name of ["CI", "transdrift wake"]) {
      const held = github.setCheck(pull, name, "queued");
      Object.assign(held.checks[0]!, state);
      held.createdAt = new Date().toISOString();
    }
    const said = (await run()).reasons.join("\n");
    expect(said).toContain("approve these runs before they start: CI.");
    expect(said).toContain("before a review can start");
    expect(said).not.toContain("still running");
  });
});
