import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { cli } from "../support/cli.js";
import { Repo } from "../support/repo.js";

/** As `init --workflows --dashboard --drafts` of that release wrote them. */
const EARLIER = "tests/fixtures/workflows-0.1.0";
const pathOf = (name: string) => `.github/workflows/transdrift-${name}.yml`;
const site = () => new Repo().write({ "docs/en/a.md": "# Start\n", "docs/ko/a.md": "# 시작\n" });
const run = async ({ root }: Repo, ...args: string[]) => (await cli(root, args)).stdout.replace(/\s+/g, " ");
const read = (repo: Repo, name: string) => parse(repo.read(pathOf(name)));
const edit = (repo: Repo, name: string, from: string | RegExp, to: string) =>
  repo.write({ [pathOf(name)]: repo.read(pathOf(name)).replace(from, to) });

function earlierSite() {
  const files = readdirSync(EARLIER).map((name) => [
    `.github/workflows/${name}`,
    readFileSync(`${EARLIER}/${name}`, "utf8"),
  ]);
  return site().write(Object.fromEntries(files));
}

test("doctor tells an earlier install to renew, and only --force does so", async () => {
  const repo = earlierSite();
  repo.commit({ ".github/workflows/deploy.yml": "on:\n  workflow_run:\n    workflows: [transdrift bots]\n" });
  expect(await run(repo, "doctor")).toMatch(/bots.yml has a schedule, so after 60.*--force.*upkeep.yml has a schedule/);
  expect(await run(repo, "init", "--workflows")).toContain("No workflow was written");
  expect(repo.git("status", "--porcelain", ".github")).toBe("");

  expect(await run(repo, "init", "--workflows", "--force")).toMatch(/deploy.yml waits for.*TRANSDRIFT_DEPLOY/);
  const report = await run(repo, "doctor");
  expect(report).not.toMatch(/has a schedule|is missing/);
  expect(report).toMatch(/deploy.yml waits for.*TRANSDRIFT_DEPLOY/);
});

test.each(["\n", "\r\n"])("renewing keeps what the maintainer set, with lines that end in %j", async (end) => {
  const repo = earlierSite();
  const step =
    "      - uses: example/token@v1 # Ours.\n        id: mint\n        with:\n          key: ${{ secrets.KEY }}\n";
  edit(repo, "bots", "[transdrift wake]", '[transdrift wake, "Preview *", "C\\\\+\\\\+"]');
  edit(repo, "bots", "17 */3 * * *", "5 * * * *");
  edit(repo, "bots", "      - name: Merge\n", `${step}      - name: Merge\n`);
  edit(repo, "bots", /github.token }}\n$/, "steps.mint.outputs.token }}\n");
  edit(repo, "bots", /\n/g, end);
  edit(repo, "upkeep", /(draft \. [^]*?)github.token/, "$1secrets.DRAFTS");
  repo.write({
    ".github/workflows/a.yml": "name: C++\non: pull_request\n",
    ".github/workflows/b.yml": "name: Links\non: pull_request\n",
  });
  await run(repo, "init", "--workflows", "--force");

  const [bots, upkeep] = [read(repo, "bots"), read(repo, "upkeep")];
  expect(bots.on.workflow_run.workflows).toEqual(["transdrift wake", "Preview *", "C\\+\\+", "Links"]);
  expect(read(repo, "sweep").on.schedule).toEqual([{ cron: "5 * * * *" }]);
  expect(repo.read(pathOf("bots"))).toContain(`${step}      - name: Merge\n`);
  expect(bots.jobs.merge.steps.at(-2).env.GITHUB_TOKEN).toBe("${{ steps.mint.outputs.token }}");
  expect(Object.keys(upkeep.jobs)).toEqual(["cache", "issues", "dashboard", "draft"]);
  expect(upkeep.jobs.draft.steps.at(-1).env.GITHUB_TOKEN).toBe("${{ secrets.DRAFTS }}");
  expect(await run(repo, "init", "--workflows", "--force")).not.toContain("Wrote");
});

test("an App's token is asked for once, goes only to the merge, and can be dropped", async () => {
  const repo = site();
  expect(await run(repo, "init", "--app-token")).toContain("TRANSDRIFT_APP_KEY");
  expect(await run(repo, "init", "--workflows", "--force")).not.toContain("Wrote");
  const { review, merge } = read(repo, "bots").jobs;
  expect(merge.steps.slice(2, 4)).toMatchObject([
    { id: "app", with: { "private-key": "${{ secrets.TRANSDRIFT_APP_KEY }}" } },
    { id: "merge", env: { GITHUB_TOKEN: "${{ steps.app.outputs.token }}" } },
  ]);
  expect(JSON.stringify(review)).not.toMatch(/steps\.app|APP_KEY/);

  await run(repo, "init", "--no-app-token", "--force");
  expect(repo.read(pathOf("bots"))).not.toMatch(/steps\.app|APP_KEY/);
});
