import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { BOT, startGitHub } from "../support/github/index.js";
import { CONFIG, Repo } from "../support/repo.js";

const page = (title, prose, code = "npm ci") => `# ${title}\n\n${prose}\n\n\`\`\`sh\n${code}\n\`\`\`\n`;
const PROSE = "Run this command before you start.";
const REWORDED = "Open a terminal in the project folder and type the following.";
const KOREAN = page("설치", "시작하기 전에 이 명령을 실행하세요.");
const DAY = 24 * 60 * 60;

/** `ko/a.md` is behind in its prose and its code, `ko/c.md` is up to date, and `ko/my page.md` is missing. */
async function setUp({ merge = {}, folder = "" } = {}) {
  const repo = new Repo();
  const commit = (files) =>
    repo.commit(Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text])));
  repo.write({
    CODEOWNERS: "* @lead\nko/ @mina @joon\n",
    ".github/workflows/transdrift-bots.yml": "on: workflow_dispatch\n",
  });
  commit({
    "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), merge }),
    "en/a.md": page("Install", PROSE),
    "en/c.md": page("Install", `${PROSE} It is quick.`),
    "en/my page.md": page("Other", "Nobody has translated this page yet."),
  });
  commit({ "ko/a.md": KOREAN, "ko/c.md": KOREAN.replace("요.", "요. 금방 끝납니다.") });
  commit({ "en/a.md": page("Install", REWORDED, "npm install") });
  const github = await startGitHub(repo);
  github.setPermission("lead", "write");
  const checkout = repo.clone();
  const run = (args, env = github.env) => {
    checkout.git("pull", "--quiet");
    return cli(join(checkout.root, folder), args, env);
  };
  const issue = github.openIssue({ title: "Progress", author: BOT });
  const respond = ({ id, issue: number }, action = "created") => {
    const pull_request = github.pulls.some((pull) => pull.number === number) ? {} : undefined;
    return run(
      ["respond"],
      github.eventEnv("issue_comment", { action, issue: { number, pull_request }, comment: { id } }),
    );
  };
  /** Gives the one reply. */
  const say = async (login, body, where = issue) => {
    const comment = github.comment(where, login, body);
    const { code, stderr } = await respond(comment);
    expect(code, stderr).toBe(0);
    // The stand-in does not watch branches.
    for (const pull of github.pulls) if (pull.author === BOT && !pull.merged) github.push(pull, pull.branch);
    const replies = github.comments(where).filter(({ id }) => id > comment.id);
    expect(replies).toHaveLength(1);
    return replies[0].body;
  };
  const approve = async (pull, login) => {
    await run(["merge", "--pr", String(pull.number)]);
    github.setStatus(pull, "transdrift", "success");
    github.comment(pull, login, "LGTM");
    return (await run(["merge", "--pr", String(pull.number)])).stdout;
  };
  const stateOf = async (path) =>
    JSON.parse((await run(["status", "--format", "json"])).stdout).pages.find((each) => each.path === path).state;
  const changedBy = (pull) => repo.git("diff", "--name-only", `main...${pull.head}`).split("\n");
  return { repo, checkout, github, issue, run, respond, say, approve, stateOf, changedBy };
}

test("update and accept share a pull request, whose asker is its author", async () => {
  const merge = { allowSelfApproval: false, method: "squash", scope: "translations" };
  const { repo, checkout, github, run, say, approve, stateOf, changedBy } = await setUp({ merge });
  expect(await say("mina", "/transdrift update ko/a.md")).toContain("@mina Opened pull request #2.");
  const [pull] = github.pulls;
  expect(changedBy(pull)).toEqual(["ko/a.md"]);
  repo.commit({ "notes.txt": "The default branch moves on.\n" });
  expect(await say("mina", "/transdrift accept `ko/a.md`", pull)).toContain("Updated pull request #2.");
  expect(changedBy(pull)).toEqual([".transdrift/ko/a.md.json", "ko/a.md"]);
  expect(pull.body).toMatch(/Carried 1 change[^]*still right[^]*<li>Install/);
  expect(await say("mina", "/transdrift accept ko/a.md")).toContain("nothing to accept");
  expect(github.dispatches).toMatchObject(Array(2).fill({ workflow: "transdrift-bots.yml", inputs: { pr: "2" } }));
  expect(checkout.git("status", "--porcelain")).toBe("");
  expect((await run(["review", "--base", "main", "--head", pull.head])).stdout).toContain("ko/a.md");

  await approve(pull, "mina");
  expect([pull.merged, await stateOf("ko/a.md")]).toEqual([undefined, "stale"]);
  expect(await approve(pull, "joon")).toContain("merged");
  expect(repo.git("log", "-1", "--format=%B")).toMatch(/Co-authored-by: mina <\d+\+mina@/);
  expect([repo.read("ko/a.md"), await stateOf("ko/a.md")]).toEqual([
    KOREAN.replace("npm ci", "npm install"),
    "current",
  ]);
});

test("a stranger's accept merges only on an owner's approval, and the stranger can hold it", async () => {
  const { github, say, approve, stateOf } = await setUp({ merge: { scope: "translations" } });
  await say("reader", "/transdrift accept ko/a.md");
  const [pull] = github.pulls;
  await approve(pull, "reader");
  expect(await say("passer-by", "/transdrift hold", pull)).toContain("is for this pull request's author");
  expect(await say("reader", "/transdrift hold", pull)).toContain("will not merge");
  await approve(pull, "mina");
  expect(pull.merged).toBeUndefined();
  github.comment(pull, "reader", "/unhold");
  await approve(pull, "mina");
  expect(await stateOf("ko/a.md")).toBe("current");
  expect(await say("reader", "/transdrift hold", pull)).toContain("merged already");
});

test("new starts a page from its source, in a project in a folder", async () => {
  const { repo, github, say, changedBy } = await setUp({ folder: "site/" });
  await say("reader", "/transdrift new ko/my page.md");
  const [pull] = github.pulls;
  expect(changedBy(pull)).toEqual(["site/.transdrift/ko/my page.md.json", "site/ko/my page.md"]);
  expect(repo.git("show", `${pull.head}:site/ko/my page.md`)).toContain("Nobody has translated");
  expect(pull.body).toContain(`/edit/${pull.branch}/site/ko/my%20page.md`);

  const theirs = repo.git("commit-tree", "-p", pull.head, "-m", "Translate", `${pull.head}^{tree}`);
  repo.git("update-ref", `refs/heads/${pull.branch}`, theirs);
  github.push(pull, theirs);
  expect(await say("reader", "/transdrift update ko/my page.md")).toContain("has a person's work");
  expect(pull.head).toBe(theirs);
});

test("a pull request with a conflict is started again", async () => {
  const { repo, github, say } = await setUp();
  await say("mina", "/transdrift update ko/a.md");
  repo.commit({ "ko/a.md": KOREAN.replace("npm ci", "npm ci # 설치") });
  expect(await say("mina", "/transdrift accept ko/a.md")).toMatch(/Updated.*earlier changes were dropped/);
  expect(github.pulls[0].body).not.toContain("Carried");
});

test("a wrong command gets one reply, and changes nothing", async () => {
  const { github, say } = await setUp();
  const theirs = github.openPull({ head: { "ko/a.md": "# 설치\n" }, author: "mina", fork: true });
  const cases = [
    ["acept ko/a.md", "These are the commands"],
    ["accept en/a.md", "such as <code>ko/a.md</code>"],
    ["accept ko", "not the path of a translation"],
    ["new ../outside.md", "not the path of a translation"],
    ["new .github/workflows/a.yml", "not the path of a translation"],
    ["accept <b>@lead #1</b>", "&lt;b&gt;@&#8288;lead #&#8288;1&lt;/b&gt;"],
    ["new ko/a.md", "exists"],
    ["update ko/my page.md", "does not exist yet"],
    ["update ko/c.md", "no change that the bot can carry over"],
    ["accept ko/c.md", "nothing to accept"],
    ["review", "only on a pull request"],
    ["accept ko/a.md", "after the merge", theirs],
    ["review", "is for this pull request's author", theirs],
    ["waive", "for people with write access", theirs],
  ];
  for (const [index, [command, reply, where]] of cases.entries())
    expect(await say(`reader${index}`, `/transdrift ${command}`, where)).toContain(reply);
  expect(github.writes.filter(({ path }) => !path.endsWith("/comments"))).toEqual([]);

  expect(await say("mina", "/transdrift review", theirs)).toContain("has started");
  expect(github.dispatches).toMatchObject([{ ref: "main", inputs: { pr: String(theirs.number) } }]);
});

test("a quoted, edited, deleted or repeated comment does nothing, nor does a bot's", async () => {
  const { github, issue, respond } = await setUp();
  const command = "/transdrift accept ko/a.md";
  await respond(github.comment(issue, "mina", `> ${command}`));
  await respond(github.comment(issue, BOT, command));
  const edited = github.editComment(github.comment(issue, "mina", "Hello"), command);
  await respond(edited, "edited");
  const deleted = github.comment(issue, "mina", command);
  github.deleteComment(deleted);
  expect((await respond(deleted)).code).toBe(0);
  expect(github.writes).toEqual([]);
  await respond(edited);
  await respond(edited);
  expect([github.writes.length, github.comments(issue).at(-1).body]).toEqual([1, expect.stringContaining("An edited")]);
});

test("the limit lifts after an hour", async () => {
  const { github, issue, respond, say } = await setUp();
  for (let count = 0; count < 10; count++) github.comment(issue, "reader", "/transdrift help");
  expect(await say("reader", "/transdrift accept ko/a.md")).toContain("which is the limit");
  await respond(github.comment(issue, "reader", "/transdrift accept ko/a.md"));
  expect(github.writes).toHaveLength(1);
  github.tick(3600);
  expect(await say("reader", "/transdrift accept ko/a.md")).toContain("Opened");
});

test("a failure is told to the person and fails the job", async () => {
  const { github, issue, respond } = await setUp();
  github.fail({ method: "POST", path: /\/pulls$/, status: 403 });
  expect((await respond(github.comment(issue, "mina", "/transdrift accept ko/a.md"))).code).toBe(2);
  expect(github.comments(issue).at(-1).body).toContain("allow GitHub Actions to create pull requests");
});

test("a claim shows in the tracking issue and in next, until it runs out", async () => {
  const { github, run, say } = await setUp();
  const skipped = async () => JSON.parse((await run(["next", "--format", "json"])).stdout).skipped;
  await run(["issues"]);
  const tracking = github.issues.at(-1);
  github.tick(Math.round((Date.now() - Date.parse(github.tick())) / 1000) - 15 * DAY);
  await say("joon", "/transdrift claim ko/a.md", tracking);
  expect(await skipped()).toBeUndefined();
  github.tick(2 * DAY);
  expect(await say("mina", "/transdrift claim ko/a.md", tracking)).toContain("is yours for 14 days");
  expect(tracking.body).toMatch(/ko\/a.md.*in progress/);
  expect(await skipped()).toEqual([{ path: "ko/a.md", pulls: [tracking.number] }]);
  expect(await say("joon", "/transdrift claim ko/a.md")).toContain("<code>mina</code> has claimed");
});

test.each(["the waivers", "the source", "the source, before the command"])(
  "a writer waives a fork's rewording and not its code, with %s merged first",
  async (first) => {
    const { github, run, say, approve, stateOf, changedBy } = await setUp({ merge: { scope: "all" } });
    const head = { "en/c.md": page("Install", REWORDED), "en/a.md": page("Install", REWORDED, "pnpm add") };
    const source = github.openPull({ head, author: "writer", fork: true });
    if (first.includes("before")) await approve(source, "lead");
    expect(await say("mina", "/transdrift waive", source)).toContain("write access");
    expect(await say("lead", "/transdrift waive", source)).toMatch(/Opened[^]*Not waived in <code>en\/a.md.*code\./);
    const waivers = github.pulls.at(-1);
    expect(changedBy(waivers)).toEqual([expect.stringMatching(/^\.transdrift\/waivers\/\w+\.json$/)]);
    expect(await say("lead", "/transdrift waive", source)).toContain("waived already");
    if (first === "the source") await approve(source, "lead");
    if (first !== "the waivers") expect(await stateOf("ko/c.md")).toBe("stale");
    await approve(waivers, "mina");
    expect(waivers.merged).toBeUndefined();
    await approve(waivers, "lead");
    if (first === "the waivers") await approve(source, "lead");
    expect([source.merged, waivers.merged]).not.toContain(undefined);
    expect([await stateOf("ko/c.md"), (await run(["status"])).code]).toEqual(["current", 0]);
  },
);
