import { describe, expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { chooseForSweep, createMerger } from "../../src/github/merge/run.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

const configWith = (merge: object) => ({ "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), merge }) });

/** An open pull request of which the bots know nothing yet. */
async function unseen(merge = {}) {
  const repo = new Repo();
  repo.commit({ ...configWith(merge), CODEOWNERS: "ko/ @mina @jun @example/korean\n", "en/a.md": "# Run\n" });
  const github = await startGitHub(repo);
  github.addTeam("korean", ["member"]);
  github.setPermission("writer", "write");
  const pull = github.openPull({ head: { "ko/a.md": "# 실행\n" }, author: "translator", fork: true });
  const run = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(pull.number);
  const pass = () => github.setStatus(pull, "transdrift", "success");
  const say = (login: string, body: string) => github.comment(pull, login, body);
  const note = () => github.comments(pull).find(({ body }) => body.includes("transdrift-merge"))?.body;
  const refuses = async (reason: string) => {
    expect((await run()).reasons.join("\n")).toContain(reason);
    expect(pull.merged).toBeUndefined();
  };
  const merges = async () => expect([await run(), !!pull.merged]).toMatchObject([{ action: "merge" }, true]);
  return { repo, github, pull, run, pass, say, note, refuses, merges };
}

async function opened(merge = {}) {
  const all = await unseen(merge);
  all.pass();
  await all.run();
  return all;
}

describe("a hold", () => {
  test.each(["writer", "jun", "member", "translator"])("from %s stands until they lift it", async (login) => {
    const { say, note, refuses, merges } = await opened();
    say(login, "Do not merge yet");
    say("mina", "LGTM");
    say("stranger", "Ready to merge");
    await refuses(`${login} asked not to merge it`);
    expect(note()).toContain("they can comment <code>ready to merge</code>");
    say(login, "Ready to merge");
    await merges();
  });

  test("is not lifted by an approving review that objects", async () => {
    const { github, pull, say, refuses, merges } = await opened();
    say("writer", "Do **not** merge yet");
    say("mina", "LGTM");
    await refuses("writer asked not to merge it");
    github.review(pull, "writer", { body: "Good to go once the title is fixed." });
    await refuses("writer asked not to merge it");
    github.review(pull, "writer", { body: "Thanks!" });
    await merges();
  });

  test("from a passer-by, or one that was deleted, holds nothing", async () => {
    const { github, say, merges } = await opened();
    say("mina", "LGTM");
    say("stranger", "Do not merge yet");
    github.deleteComment(say("writer", "Do not merge yet"));
    await merges();
  });

  test("in the title or atop the description stands until it is taken out", async () => {
    const { pull, say, refuses, merges } = await opened();
    say("mina", "LGTM");
    Object.assign(pull, { title: "[WIP] Korean", body: "Please don't merge, one section is left." });
    await refuses("Its title and description say that it is not ready");
    Object.assign(pull, { title: "Korean", body: "One page.\n\n- [x] Do not merge your own pull request" });
    await merges();
  });

  test("that only says to wait yields to a newer approval", async () => {
    const { say, refuses, merges } = await opened();
    say("mina", "LGTM");
    say("writer", "Wait, is the link right?");
    await refuses("writer asked to wait");
    say("mina", "LGTM");
    await merges();
  });
});

describe("on the day of adoption", () => {
  test.each(["review", "comment"])("an old %s does not count, and a new one does", async (kind) => {
    const { github, pull, pass, say, run, refuses, merges } = await unseen();
    const approve = () => (kind === "review" ? github.review(pull, "mina") : say("mina", "LGTM"));
    github.setCheck(pull, "CI", "success");
    approve();
    github.setCheck("main", "transdrift bots", "success", { event: "schedule" });
    await run();
    pass();
    await refuses("from before this bot was set up");
    approve();
    await merges();
  });

  test("an approval on a quiet pull request counts if the bots' workflow had run before it", async () => {
    const { github, pull, pass, merges } = await unseen();
    github.setCheck("main", "transdrift bots", "success", { event: "schedule" });
    github.review(pull, "mina");
    github.setCheck("main", "transdrift bots", "success", { event: "workflow_run" });
    pass();
    await merges();
  });

  test("the bot can watch, and says what it would merge", async () => {
    const { repo, github, pull, say, note, merges } = await opened({ watchOnly: true });
    expect(github.comments(pull)[0]?.body).not.toContain("by itself");
    say("mina", "LGTM");
    const { code, stdout } = await cli(tempFolder(), ["merge", "--all"], github.env);
    expect([code, stdout]).toEqual([0, expect.stringContaining("Pull request 1: would merge.")]);
    expect(note()).toContain("would merge this now");
    expect(github.requestsTo({ method: "PUT" })).toEqual([]);
    repo.commit(configWith({}));
    await merges();
  });
});

test("an approving review stands through thanks and talk", async () => {
  const { github, pull, say, merges } = await opened();
  github.review(pull, "mina", { body: "Merci de ta contribution ! LGTM, take another page if you like" });
  say("mina", "Now we just wait for CI");
  say("mina", "My LGTM is above.");
  await merges();
  expect(github.requestsTo({ path: /actions\/workflows/ })).toEqual([]);
});

describe("after a force push, an LGTM from before the stamp", () => {
  async function forcePushed() {
    const all = await opened();

    all.github.push(all.pull, all.github.git.commit(all.pull.baseSha, { "ko/a.md": "# 다른 글\n" }));
    return all;
  }

  test("counts when the force push names the head", async () => {
    const { say, pass, merges } = await forcePushed();
    say("mina", "LGTM");
    pass();
    await merges();
  });

  test.each([true, false])("counts for a later push only if its run came first: %s", async (isRunFirst) => {
    const { github, pull, say, pass, refuses, merges } = await forcePushed();
    if (!isRunFirst) say("mina", "LGTM");
    github.push(pull, { "ko/b.md": "# 둘\n" });
    github.setCheck(pull, "transdrift wake", "success");
    if (isRunFirst) say("mina", "LGTM");
    pass();
    await (isRunFirst ? merges() : refuses("latest commit"));
  });

  test.each([true, false])("is not dated by a late run for a head that left, seen before: %s", async (wasSeen) => {
    const { github, pull, say, pass, refuses } = await opened();
    const shown = pull.head;
    const hidden = github.push(pull, { "ko/b.md": "# 둘\n" });
    if (wasSeen) pass();
    github.push(pull, shown);
    github.setCheck(hidden, "transdrift wake", "success").pull = pull;
    say("mina", "LGTM");
    github.push(pull, hidden);
    if (!wasSeen) github.setCheck(pull, "transdrift wake", "success");
    pass();
    await refuses("latest commit");
  });
});

test("a ruleset's refusal is shown whole, as text, and one of its lines can ask for the queue", async () => {
  const { pull, say, note, run, refuses } = await opened();
  const rules = [`Required status check "${"long ".repeat(60)}" is expected.`, "Required workflow <b>@all</b> failed"];
  pull.refusal = ["Repository rule violations found", ...rules, ""].join("\n\n");
  say("mina", "LGTM");
  await refuses("violations found. Required status check");
  expect(note()).toMatch(/Required workflow &lt;b&gt;@&#8288;all&lt;\/b&gt; failed\. .*bypass/);
  pull.refusal += "Changes must be made through the merge queue\n\n";
  expect([(await run()).action, pull.queued]).toEqual(["queued", true]);
});

test("a squash keeps everyone who wrote the commits, once each", async () => {
  const { repo, github, pull, pass, merges } = await opened({ method: "squash" });
  const message = "Edit\n\nCo-authored-by: 둘째 <second@example.com>\nco-authored-by: Again <SECOND@example.com>";
  github.push(pull, github.git.commit(pull.head, { "ko/b.md": "# 둘\n" }, message));
  pass();
  github.review(pull, "mina");
  await merges();
  expect(repo.git("log", "-1", "--format=%(trailers:key=Co-authored-by,valueonly)", "main").trim().split("\n")).toEqual(
    ["Test <test@example.com>", "둘째 <second@example.com>", expect.stringMatching(/^mina </)],
  );
});

test.each([false, true])("an approver is credited only as a co-writer of the squash: %s", async (hasWritten) => {
  const { repo, github, pull, pass, merges } = await opened({ method: "squash" });
  const id = github.idOf("mina");
  const message = hasWritten ? `Edit\n\nCo-authored-by: mina <${id}+mina@users.noreply.github.com>` : "Edit";
  github.push(pull, github.git.commit(pull.head, { "ko/b.md": "# 둘\n" }, message));
  pass();
  for (const login of ["mina", "jun"]) github.review(pull, login);
  await merges();
  const { top } = JSON.parse((await cli(repo.clone().root, ["attribution"])).stdout)["ko/b.md"];
  const names = top.map(({ name }) => name);
  expect([names.includes("Test"), names.includes("mina"), names.includes("jun")]).toEqual([true, hasWritten, false]);
});

test("a review against another base does not count, and the bot starts a new one", async () => {
  const { github, pull, say, pass, run, refuses, merges } = await opened();
  github.git.moveBranch("dev-ko", github.shaOf("main"));
  github.changeBase(pull, "dev-ko");
  await run();
  say("mina", "LGTM");
  await refuses("review has not passed");
  expect(github.requestsTo({ method: "POST", path: /dispatches/ })).not.toEqual([]);
  pass();
  await merges();
});

test("a sweep gets past nulls, and looks at a pull request whose words GitHub left out", async () => {
  const { github, pull } = await unseen();
  for (const nulled of ["node", "reviews", "comments"] as const) {
    const other = Object.assign(github.openPull({ head: pull.head }), { nulled });
    github.comment(other, "mina", "LGTM");
  }
  expect((await chooseForSweep(connect(github.env), { cwd: tempFolder() })).sort()).toEqual([3, 4]);
});
