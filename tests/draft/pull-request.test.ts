import { expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { createMerger } from "../../src/github/merge/run.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { tempFolder } from "../support/repo.js";
import { CHANGED, completion, drafting, statesOf } from "./support.js";

test("opens one small pull request for a locale, and no second while it is open", async () => {
  const files = Object.fromEntries(
    [..."abcdefg"].map((name) => [`en/${name}.md`, `# Part ${name}\n\nPour the water over the ${name} leaves.\n`]),
  );
  const { repo, service, env } = await drafting({ engine: true, files });
  const github = await startGitHub(repo);
  github.openPull({ head: { "ko/a.md": "# 가\n" } });
  const checkout = repo.clone();
  const run = () => cli(checkout.root, ["draft", ".", "--pull-request"], { ...env, ...github.env });
  expect(await run()).toMatchObject({ code: 0, stdout: "ko: Opened pull request #2.\n" });
  const { head } = github.pulls[1]!;
  expect(repo.git("diff", "--name-only", "main", head, "ko").split("\n")).toEqual(
    ["b", "c", "d", "e", "guide"].map((name) => `ko/${name}.md`),
  );
  expect(checkout.git("status", "--porcelain")).toBe("");

  const paid = service.requests.length;
  expect([(await run()).stdout, service.requests.length]).toEqual(["ko: Pull request #2 is still open.\n", paid]);
  repo.git("merge", "--quiet", head);
  expect(await statesOf(repo)).toEqual(["current", "draft"]);
});

/** Each run is as a scheduled one: a new checkout, and no cache. */
async function weekly(options: Parameters<typeof drafting>[0] = {}) {
  const site = await drafting(options);
  const github = await startGitHub(site.repo);
  const run = () =>
    cli(site.repo.clone().root, ["draft", ".", "--pull-request"], {
      ...site.env,
      ...github.env,
      TRANSDRIFT_CACHE_DIR: tempFolder(),
    });
  const sent = () => site.service.requests.flatMap(({ texts }) => texts);
  return { ...site, github, run, sent };
}

const TEA = { "en/tea.md": "# Making tea\n\nPour the water over the leaves.\n" };

test("an owner with no write access corrects a draft from a fork, and the locale goes on after the squash", async () => {
  const { repo, config, github, run } = await weekly({ files: { CODEOWNERS: "ko/ @owner\n" } });
  repo.commit({
    "transdrift.config.json": JSON.stringify({ ...config, merge: { scope: "translations", method: "squash" } }),
  });
  await run();
  const draft = github.pulls[0]!;
  expect(draft.body).toContain(`/example/docs/edit/${draft.branch}/ko/guide.md">edit</a>`);
  expect(draft.body).toContain("change its base to <code>main</code>");

  const corrected = `${repo.git("show", `${draft.head}:ko/guide.md`).replace(/\n[^\s#]+(?=.*close)/, "\n주전자에")}\n`;
  const head = github.git.commit(draft.head, { "ko/guide.md": corrected });
  const own = github.openPull({ head, author: "owner", fork: true });
  const merge = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(own.number);
  await merge();
  github.setStatus(own, "transdrift", "success");
  github.comment(own, "owner", "LGTM");
  expect(await merge()).toMatchObject({ action: "merge" });
  expect([repo.read("ko/guide.md"), await statesOf(repo)]).toEqual([corrected, ["current", "current"]]);

  repo.commit(TEA);
  expect((await run()).stdout).toBe(
    "ko: Closed pull request #1, because its pages have changed since.\nko: Opened pull request #3.\n",
  );
  expect([draft.state, repo.git("rev-parse", draft.branch)]).toEqual(["closed", draft.head]);
});

test("a draft with a conflict is drafted again, unless a person has pushed to it", async () => {
  const { repo, github, run } = await weekly();
  await run();
  repo.commit({ "ko/guide.md": repo.read("ko/guide.md").replace("`close()`를", "`close()` 를") });
  expect((await run()).stdout).toMatch(/Closed pull request #1.*\nko: Opened pull request #2/);
  github.push(github.pulls[1]!, { "ko/guide.md": "# 고침\n" });
  repo.commit({ "ko/guide.md": "# 안내\n" });
  expect((await run()).stdout).toBe("ko: Pull request #2 is still open.\n");
});

test("the pages of a closed draft are not paid for again until their source changes, and other pages follow", async () => {
  const { repo, github, run, sent } = await weekly();
  await run();
  github.setState(github.pulls[0]!, "closed");
  repo.commit(TEA);
  expect((await run()).stdout).toBe("ko: Opened pull request #2.\n");
  github.setState(github.pulls[1]!, "closed");
  expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("Left out: 2 pages") });
  expect(sent()).toEqual([expect.stringContaining("Fill"), "Making tea", expect.stringContaining("Pour")]);
  repo.commit({ "en/guide.md": CHANGED.replace("top mark", "lowest line") });
  expect((await run()).stdout).toBe("ko: Opened pull request #3.\n");
});

test("a fork's pull request cannot refuse pages", async () => {
  const { repo, github, run } = await weekly();
  await run();
  Object.assign(github.pulls[0]!, { fork: true, author: "stranger", state: "closed" });
  repo.commit({ "README.md": "Hello\n" });
  expect((await run()).stdout).toBe("ko: Opened pull request #2.\n");
});

test("the locales share the cap and take turns, and a page that cannot fit costs nothing", async () => {
  const long = `# Long story\n\n${[..."abcdef"].map((name) => `Rinse the ${name} cup with warm water before you pour.\n`).join("\n")}`;
  const { repo, github, run, sent } = await weekly({
    engine: true,
    locales: ["ko", "ko-KP"],
    settings: { maxCharacters: 60 },
  });
  repo.commit({ ...TEA, "en/long.md": long, "en/guide.md": null, "ko/guide.md": null });
  expect(await run()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /^ko: Opened.*\nko-KP: No page could be drafted[^]*tea.md: The cap on characters is reached/,
    ),
  });
  expect(sent()).toEqual(["Making tea", "Pour the water over the leaves."]);
  github.setState(github.pulls[0]!, "closed");
  repo.commit({ "en/milk.md": "# Adding milk\n\nStir the milk into the hot cup.\n" });
  expect((await run()).stdout).toMatch(/^ko-KP: Opened.*\nko: No page could be drafted/);
});

test("a wrong model name fails the job, and `draft` too", async () => {
  const { repo, env, run, sent } = await weekly({ settings: { model: "tset" }, files: TEA });
  const failure = { code: 2, stderr: expect.stringContaining('not found (HTTP 404), so check "model"') };
  expect(await run()).toMatchObject(failure);
  expect(sent()).toHaveLength(1);
  expect(await cli(repo.root, ["draft", "ko"], env)).toMatchObject(failure);
});

test("a stubborn block is named and passes, and a provider that can translate nothing fails", async () => {
  const { service, run } = await weekly();
  const { answer } = service;
  service.answer = (html) => (html.includes("Fill") ? completion(null, { refusal: "No." }) : answer(html));
  expect(await run()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("ko/guide.md: The language model refused"),
  });
  service.answer = () => completion("Hello!");
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("none of its replies") });
});

test("init adds the weekly job only when asked, and keeps it", async () => {
  const { repo, run } = await drafting();
  const hasJob = () =>
    repo.read(".github/workflows/transdrift-upkeep.yml").includes("transdrift draft . --pull-request");
  await run("init", "--workflows");
  expect(hasJob()).toBe(false);
  await run("init", "--drafts", "--force");
  await run("init", "--workflows", "--force");
  expect(hasJob()).toBe(true);
});
