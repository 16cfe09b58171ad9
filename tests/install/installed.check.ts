// Uses the installed package. scripts/check-install.js makes the installs, and runs this.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { startEditor } from "../editor/client.js";
import { forked, REWORDED } from "../support/fork.js";
import { startGitHub } from "../support/github/index.js";
import { Repo, tempFolder } from "../support/repo.js";

/** `bin` is the folder that holds this version of Node. */
const installs: { from: string; folder: string; major: number; bin: string }[] = JSON.parse(
  process.env.TRANSDRIFT_INSTALLS!,
);

const ENGLISH = "# Install\n\nRun this command before you start.\n\n```sh\nnpm ci\n```\n\n## API\n";
const KOREAN = "# 설치\n\n시작하기 전에 이 명령을 실행하세요.\n\n```sh\nnpm ci\n```\n\n## API\n";
const BROKEN = KOREAN.replace("```\n\n", "``\n\n");
const STALE = { pages: [{ path: "docs/ko/a.md", state: "stale" }] };
let firstLock: string | undefined;

describe.each(installs)("from $from on Node $major", ({ from, folder, major, bin }) => {
  const modules = join(folder, "node_modules");

  /** The environment is bare, so that nothing can lead a client away from the stand-in. */
  async function run({ root }: Repo, [program, ...args]: string[], extra: NodeJS.ProcessEnv = {}) {
    const PATH = [bin, join(modules, ".bin"), process.env.PATH].join(delimiter);
    const env = { PATH, TRANSDRIFT_CACHE_DIR: tempFolder(), ...extra };
    return (await promisify(execFile)(program!, args, { cwd: root, env })).stdout;
  }

  /** It lies under the install, so that its own files can import the package. */
  function staleSite() {
    const repo = new Repo({ root: mkdtempSync(join(folder, "site-")) });
    repo.commit({ "docs/en/a.md": ENGLISH, "docs/ko/a.md": KOREAN });
    repo.commit({ "docs/en/a.md": ENGLISH.replace("start.", "start. It needs a network and takes an hour.") });
    return repo;
  }

  test("status, with either parser", async () => {
    const repo = staleSite();
    expect(await run(repo, ["node", "--version"])).toMatch(`v${major}.`);
    for (const TRANSDRIFT_PARSER of ["", "remark"]) {
      const json = await run(repo, ["transdrift", "status", "--format", "json"], { TRANSDRIFT_PARSER });
      expect(JSON.parse(json)).toMatchObject(STALE);
    }
  });

  test("init packs the same copy as every other install", async () => {
    const repo = staleSite();
    await run(repo, ["transdrift", "init", "--workflows"]);
    const lock = repo.read(".github/transdrift/package-lock.json");
    expect(lock).toBe((firstLock ??= lock));
    const build = await run(repo, ["tar", "-xOf", ".github/transdrift/transdrift.tar", "package/dist/build-id"]);
    expect(build).toBe(readFileSync(join(modules, "transdrift/dist/build-id"), "utf8"));
  });

  test("every other command", async () => {
    const repo = staleSite();
    repo.commit({ CODEOWNERS: "docs/ko/ @owner\n", "docs/en/b.md": ENGLISH, "docs/en/c.md": ENGLISH });
    const github = await startGitHub(repo);
    const pull = github.openPull({ head: { "docs/ko/b.md": KOREAN }, author: "writer", fork: true });
    const { upstream, fork } = forked();
    upstream.commit({ "docs/guide.md": REWORDED });
    const deletedComment = { action: "created", issue: { number: pull.number }, comment: { id: 987_654 } };
    const commands: [string, RegExp, Repo?, NodeJS.ProcessEnv?][] = [
      ["status --format html", /<title>Translation status/],
      ["next --locale ko", /docs\/ko\/a\.md/],
      ["diff docs/ko/a.md", /takes an hour/],
      ["update docs/ko/a.md --dry-run", /docs\/ko\/a\.md/],
      ["draft docs/ko/a.md --dry-run", /docs\/ko\/a\.md/],
      ["check", /No /],
      ["review --base HEAD~2", /./],
      ["owners docs/ko/a.md", /@owner/],
      ["attribution", /a\.md/],
      ["issues --dry-run", /a\.md/, repo, github.eventEnv("pull_request", pull)],
      ["merge --dry-run", /@owner/, repo, github.eventEnv("pull_request", pull)],
      ["triage", /takes an hour/],
      ["waive --commit HEAD~1 --force --dry-run", /docs\/en\/a\.md/],
      ["respond", /gives no command/, repo, github.eventEnv("issue_comment", deletedComment)],
      ["accept docs/ko/a.md", /docs\/ko\/a\.md/],
      ["new docs/en/c.md --locale ko", /docs\/ko\/c\.md/],
      ["init --workflows", /transdrift-bots\.yml/],
      ["doctor", /CODEOWNERS/],
      ["sync", /guide\.md/, fork],
    ];
    for (const [line, expected, where = repo, env] of commands)
      expect(await run(where, ["transdrift", ...line.split(" ")], env), line).toMatch(expected);
    const listed = (await run(repo, ["transdrift", "--help"])).split("Commands:")[1]!.match(/(?<=^ {2})[a-z]+/gm);
    const tried = [...commands.map(([line]) => line.split(" ")[0]), "danger", "lsp", "help"];
    expect(new Set(listed)).toEqual(new Set(tried));
  });

  test("the language server", async () => {
    const command = [join(bin, "node"), join(modules, ".bin/transdrift")];
    const page = (await startEditor({}, {}, command)).open(staleSite(), "docs/ko/a.md");
    expect(await page.diagnostics()).toMatchObject([{ code: "stale" }]);
  });

  test("docs-sync", async () => {
    const own = new Repo().write({ "localize.json": JSON.stringify({ docsRoots: [{ from: "docs", to: "pages" }] }) });
    await run(own, ["docs-sync", "get-en", "--from-cwd", staleSite().root]);
    expect(own.read("pages/en/a.md")).toContain("takes an hour");
  });

  test("the library", async () => {
    const code = 'import { status } from "transdrift"; console.log(JSON.stringify(await status()));';
    expect(JSON.parse(await run(staleSite(), ["node", "--input-type=module", "-e", code]))).toMatchObject(STALE);
  });

  test("the remark plugin, and the Hugo partial", async () => {
    const repo = staleSite();
    repo.write({ "notices.json": await run(repo, ["transdrift", "status", "--format", "notices"]) });
    const code = `import notices from "transdrift/remark";
      const tree = { type: "root", children: [{ type: "heading", children: [{ type: "text", value: "설치" }] }] };
      notices({ file: "notices.json" })(tree, { path: "docs/ko/a.md" });
      console.log(tree.children[1].type);`;
    expect(await run(repo, ["node", "--input-type=module", "-e", code])).toBe("blockquote\n");
    for (const path of ["dist/remark/index.d.ts", "templates/hugo/partials/transdrift/notice.html"])
      expect(readFileSync(join(modules, "transdrift", path), "utf8")).toContain("notices");
  });

  // Danger is slow to start, so each install takes one of the two ways to run it.
  test("the dangerfile", async () => {
    const repo = staleSite();
    const checkout = new Repo({ root: mkdtempSync(join(folder, "checkout-")), git: false });
    checkout.git("clone", "--quiet", repo.root, ".");
    const github = await startGitHub(repo);
    const pull = github.openPull({ head: { "docs/ko/a.md": BROKEN }, author: "writer", fork: true });
    if (from === "git")
      cpSync(join(modules, "transdrift/templates/dangerfile.mjs"), join(checkout.root, "dangerfile.mjs"));
    await run(
      checkout,
      from === "git" ? ["danger", "ci"] : ["transdrift", "danger"],
      github.eventEnv("pull_request", pull),
    );
    expect(github.comments(pull)).toMatchObject([{ body: expect.stringMatching(/fence-broken[^]*dangerJS/) }]);
    expect(github.statuses(pull)).toMatchObject([{ state: "failure" }]);
  });
});
