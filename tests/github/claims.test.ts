import { expect, test } from "vitest";
import { findClaims } from "../../src/github/claims.js";
import { connect } from "../../src/github/client.js";
import { NO_CACHE } from "../../src/storage/cache.js";
import { UserError } from "../../src/support/errors.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

async function setUp() {
  const repo = new Repo();
  const page = (name: string) => `# ${name}\n\nNobody has translated this page yet.\n`;
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": page("A"), "en/b.md": page("B") });
  const github = await startGitHub(repo);
  const pull = github.openPull({ head: { "ko/a.md": "# 가\n" }, fork: true });
  const env = { ...github.env, TRANSDRIFT_CACHE_DIR: tempFolder() };
  const next = async (...flags: string[]) =>
    JSON.parse((await cli(repo.root, ["next", "--format", "json", ...flags], env)).stdout);
  return { repo, github, pull, env, next };
}

test("next skips a page that an open pull request changes, and asks for each head once", async () => {
  const { github, pull, next } = await setUp();
  expect(await next()).toMatchObject({
    items: [{ path: "ko/b.md" }],
    skipped: [{ path: "ko/a.md", pulls: [pull.number] }],
  });
  expect((await next("--all")).items).toHaveLength(2);
  await next();
  expect(github.requests.filter(({ path }) => path.includes("/files"))).toHaveLength(1);
  github.setState(pull, "closed");
  expect((await next()).items).toHaveLength(2);
});

test("next still lists the work when GitHub refuses", async () => {
  const { repo, github, env } = await setUp();
  github.fail({ status: 401 });
  expect(await cli(repo.root, ["next"], env)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("ko/a.md"),
    stderr: expect.stringContaining("open pull requests are not taken into account"),
  });
});

test.each(["a reply", "a rate limit to lift"])("the caller's time limit ends the wait for %s", async (awaited) => {
  const { github } = await setUp();
  if (awaited === "a reply") github.before({}, () => new Promise(() => undefined));
  else github.rateLimit("secondary", { seconds: 200 });
  const claims = findClaims(connect(github.env), { cache: NO_CACHE } as never, AbortSignal.timeout(300));
  await expect(claims).rejects.toSatisfy((error) => error instanceof UserError && /timeout/.test(error.message));
  expect(github.requests.length).toBeLessThan(2);
});

test("the tracking issue marks it", async () => {
  const { repo, github, pull, env } = await setUp();
  await cli(repo.root, ["issues"], env);
  const lines = github.issues.at(-1)!.body!.split("\n");
  expect(lines.filter((line) => line.includes(`**in progress** in #${pull.number}`))).toEqual([
    expect.stringContaining("ko/a.md"),
  ]);
});
