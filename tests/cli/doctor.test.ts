import { expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { checkSettings, type Needs } from "../../src/github/doctor/settings.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { settings, type Settings } from "../support/github/settings.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";
import { chatService, deeplService, KEY, serve } from "../translate/support.js";

function site(files: Files = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG.replace('"ko"', '"ko","fr"'),
    "en/a.md": "# Guide\n",
    "ko/a.md": "# 안내\n",
  });
  repo.commit(files);
  return repo;
}

async function doctor({ root }: Repo, env = {}) {
  const { code, stdout } = await cli(root, ["doctor"], env);
  return { code, text: stdout.replace(/\s+/g, " ") };
}

test("a set-up that init wrote has no problem, until it goes out of date", async () => {
  const repo = site({ ".github/CODEOWNERS": "ko/ @korean\nfr/ @french\n" });
  await cli(repo.root, ["init", "--workflows"]);
  repo.commit();
  expect(await doctor(repo)).toEqual({ code: 0, text: expect.stringContaining("Nothing to mend.") });

  const manifest = JSON.parse(repo.read(".github/transdrift/package.json"));
  repo.commit({
    ".github/transdrift/package.json": JSON.stringify({ ...manifest, transdrift: { version: "0.0.1", build: "old" } }),
    ".github/workflows/links.yml": "name: Links\non: pull_request\n",
    ".github/workflows/transdrift-merge.yml":
      "on: status\njobs:\n  merge:\n    steps:\n      - run: npm install transdrift@0.1.0\n",
    ".github/workflows/transdrift-wake.yml": null,
  });
  const { code, text } = await doctor(repo);
  expect(code).toBe(1);
  for (const part of [
    "run transdrift 0.0.1",
    'Add "Links"',
    "beside the new ones",
    "from the registry by name",
    "wake.yml is missing",
  ])
    expect(text).toContain(part);
});

test("names each fault of CODEOWNERS with its remedy", async () => {
  const { text } = await doctor(site({ CODEOWNERS: "ko/ @example/korean\nKO/ @lead\n!fr/ @lead\n" }));
  expect(text).toMatch(/fr has no owner.*→ Add a line.*\/fr\/ @name/);
  expect(text).toContain("CODEOWNERS:2: KO/ matches no file.");
  expect(text).toContain("CODEOWNERS:3 is not valid");
  expect(text).toMatch(/who is in @example\/korean.*GitHub App/);
});

test("finds a shallow clone, and a config that is broken or matches nothing", async () => {
  expect((await doctor(site().clone("--depth=1"))).text).toMatch(/shallow clone.*→ Run `git fetch --unshallow`/);
  expect(await doctor(site({ "transdrift.config.json": "{" }))).toEqual({
    code: 1,
    text: expect.stringContaining("not valid JSON"),
  });
  expect((await doctor(site({ "ko/a.md": null }))).text).toContain("matches no page");
});

test("with a token, it checks the repository's settings and changes none", async () => {
  const repo = site({ CODEOWNERS: "* @lead @gone\n" });
  const github = await startGitHub(repo);
  expect(await doctor(repo, github.env)).toEqual({
    code: 0,
    text: expect.stringContaining("cannot read whether Actions are on"),
  });
  const parameters = {
    required_approving_review_count: 1,
    dismiss_stale_reviews_on_push: false,
    require_code_owner_review: false,
    require_last_push_approval: false,
    required_review_thread_resolution: false,
  };
  settings.set(github, {
    actions: { enabled: false, mayOpenPulls: false },
    workflows: [
      { name: "transdrift bots", path: ".github/workflows/transdrift-bots.yml", state: "disabled_inactivity" },
    ],
    rules: [{ type: "required_linear_history" }, { type: "pull_request", parameters }],
    unknownUsers: ["gone"],
  });
  const { text } = await doctor(repo, github.env);
  for (const part of [
    "Actions are off",
    "60 idle days",
    "linear history",
    "requires an approving review",
    "@gone has no account",
  ])
    expect(text).toContain(part);
  expect(github.writes).toEqual([]);
});

const REVIEWS = {
  required_approving_review_count: 0,
  dismiss_stale_reviews_on_push: false,
  require_code_owner_review: false,
  require_last_push_approval: false,
  required_review_thread_resolution: false,
};
const pullRule = (parameters: object) => ({ type: "pull_request", parameters: { ...REVIEWS, ...parameters } });
const strict = { strict_required_status_checks_policy: true, required_status_checks: [{ context: "CI" }] };
const BOTS = ".github/workflows/transdrift-bots.yml";

/** What `doctor` says of some settings, as "problem → remedy". */
async function problemsOf(set: Settings, needs: Partial<Needs> = {}) {
  const github = await startGitHub(site());
  github.setPermission("lead", "write");
  settings.set(github, set);
  const usual = { owners: ["@lead"], isFork: false, opensPullRequests: false, hasAppToken: false, secrets: [] };
  const { problems } = await checkSettings(connect(github.env), { method: "merge", ...usual, ...needs });
  return problems.map(({ text, remedy }) => `${text} → ${remedy}`);
}

test.each<[RegExp, Settings]>([
  [/"merge", which a ruleset.*→.*Allowed merge methods/, { rules: [pullRule({ allowed_merge_methods: ["squash"] })] }],
  [/code owner's review.*→ Turn off/, { rules: [pullRule({ require_code_owner_review: true })] }],
  [/code owner's review/, { protection: { required_pull_request_reviews: { require_code_owner_reviews: true } } }],
  [/restricts updates.*→.*bypass/, { rules: [{ type: "update" }] }],
  [/signed commits.*→ Turn off/, { rules: [{ type: "required_signatures" }] }],
  [/signed commits/, { protection: { required_signatures: { enabled: true } } }],
  [/up to date.*→ Turn off/, { rules: [{ type: "required_status_checks", parameters: strict }] }],
  [/up to date/, { protection: { required_status_checks: { strict: true } } }],
  [/who can push.*→.*App/, { protection: { restrictions: { apps: [] } } }],
  [
    /actions\/checkout.*→.*created by GitHub/,
    { actions: { enabled: true, mayOpenPulls: true, allowed: "local_only" } },
  ],
  [/actions\/checkout/, { actions: { enabled: true, mayOpenPulls: true, allowed: "selected" } }],
])("a setting that blocks the bots is a problem: %s", async (problem, set) => {
  expect(await problemsOf(set)).toEqual([expect.stringMatching(problem)]);
});

test("rules that the bot meets, or that its App may bypass, are no problem", async () => {
  expect(await problemsOf({ rules: [pullRule({ allowed_merge_methods: ["merge"] })] })).toEqual([]);
  const bypassed = {
    rules: [{ type: "update", ruleset_id: 7 }],
    bypass: { 7: [{ actor_id: 1, actor_type: "Integration" }] },
    protection: { restrictions: { apps: [{ slug: "docs-merger" }] } },
  };
  expect(await problemsOf(bypassed, { hasAppToken: true })).toEqual([]);
  expect(await problemsOf(bypassed)).toHaveLength(2);
});

test("reviews are advised only where every owner's review would count", async () => {
  const said = async (...owners: string[]) =>
    (await problemsOf({ rules: [pullRule({ required_approving_review_count: 1 })] }, { owners })).join();
  expect(await said("@lead")).toContain("approve with a review");
  expect(await said("@lead", "@example/team")).not.toContain("approve with a review");
  const withReader = await said("@lead", "@volunteer");
  expect(withReader).toContain("A review by @volunteer does not count");
  expect(withReader).not.toContain("approve with a review");
});

test("names the workflows that count on a push", async () => {
  const triggers = {
    lint: "push",
    deploy: "{ push: { branches: [main] } }",
    ci: "[push, pull_request]",
    release: "{ push: { tags: ['v*'] } }",
  };
  const files = Object.entries(triggers).map(([name, on]) => [`.github/workflows/${name}.yml`, `on: ${on}\n`]);
  const repo = site({ ...Object.fromEntries(files), [BOTS]: "on: status\n" });
  const { text } = await doctor(repo);
  expect(text).toContain("Workflows on push: 2 problems The bot's merges start no push run of ci.yml.");
  expect(text).toMatch(
    /deploy\.yml runs on push, which the bot's merges.*lint\.yml runs on push, .* fork.*→ Add `pull_request`/,
  );
  await cli(repo.root, ["init", "--workflows", "--force", "--app-token"]);
  expect((await doctor(repo)).text).toContain("Workflows on push: 1 problem - lint.yml");
});

const configWith = (more: object) => ({
  "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), locales: ["ko", "fi"], ...more }),
});

test("tries each provider with one word, and says what is broken", async () => {
  const [deepl, chat] = [await serve(deeplService), await serve(chatService)];
  const backTranslation = { provider: "deepl", url: deepl.url };
  const repo = site(configWith({ backTranslation, drafts: { provider: "openai", url: chat.url, model: "smal" } }));
  const { code, text } = await doctor(repo, { DEEPL_AUTH_KEY: KEY, OPENAI_API_KEY: KEY });
  expect(code).toBe(1);
  expect(text).toMatch(/"backTranslation" does not work for fi\. DeepL rejected.*"drafts" does not work for ko/);
  expect(deepl.requests.flatMap(({ body }) => JSON.parse(body).text)).toEqual(["Hello", "Hello"]);
  expect(chat.requests.map(({ body }) => body)).toEqual([expect.stringContaining("from English into Korean")]);
  expect((await doctor(repo, { DEEPL_AUTH_KEY: "", OPENAI_API_KEY: KEY })).text).toContain("→ Set DEEPL_AUTH_KEY");
});

test("notices a provider, or its secret, that the workflows lack", async () => {
  const repo = site(configWith({ backTranslation: { provider: "deepl", url: (await serve(deeplService)).url } }));
  await cli(repo.root, ["init", "--workflows", "--drafts"]);
  const github = await startGitHub(repo);
  settings.set(github, { secrets: ["OTHER"] });
  const env = { ...github.env, DEEPL_AUTH_KEY: "" };
  const { text } = await doctor(repo, env);
  expect(text).toMatch(/Machine translation: 1 problem.*no provider under "drafts".*no secret DEEPL_AUTH_KEY/);
  settings.set(github, { secrets: ["DEEPL_AUTH_KEY"] });
  expect((await doctor(repo, env)).text).not.toContain("no secret");
});
