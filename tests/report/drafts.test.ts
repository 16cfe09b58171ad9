import picocolors from "picocolors";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analyze/analyze.js";
import { openPart } from "../../src/github/comment/screen.js";
import { readReview, writeComments } from "../../src/github/review.js";
import { checklist } from "../../src/github/tracking/checklist.js";
import { openProject } from "../../src/project/project.js";
import { dashboardData } from "../../src/report/html/data.js";
import type { JsonDiff, JsonReport } from "../../src/report/json-types.js";
import { formatReview } from "../../src/report/review.js";
import { cli } from "../support/cli.js";
import { markDraft } from "../support/drafts.js";
import { CONFIG, Repo } from "../support/repo.js";

const EN =
  "# Care\n\nUnplug the kettle before you clean it.\n\n## Scale\n\nDescale the kettle every month.\n\nRinse it twice with cold water.\n";
const KO =
  "# 관리\n\n청소하기 전에 주전자의 플러그를 뽑으세요.\n\n## 물때\n\n매달 주전자의 물때를 제거하세요.\n\n찬물로 두 번 헹구세요.\n";
const NEW_EN = EN.replace("every month", "with vinegar every week");
const [OLD, MACHINE] = ["매달 주전자의 물때를 제거하세요.", "식초를 써서 일주일마다 스케일을 없애십시오."];
const RECORD = ".transdrift/ko/a.md.json";

/** The English changed on main, and the branch `work` holds a draft of that block. */
async function drafted({ text = MACHINE, changesSourceOnBranch = false } = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO });
  if (changesSourceOnBranch) repo.git("checkout", "--quiet", "-b", "work");
  repo.commit({ "en/a.md": NEW_EN });
  if (!changesSourceOnBranch) repo.git("checkout", "--quiet", "-b", "work");
  repo.write({ "ko/a.md": KO.replace(OLD, text) });
  await markDraft(repo, ["en/a.md", 7], ["ko/a.md", 7]);
  repo.commit();
  return repo;
}

const run = async (repo: Repo, ...args: string[]) => (await cli(repo.root, args)).stdout;
const reportOf = async (repo: Repo) => analyze(await openProject({ cwd: repo.root, cache: false }));

test("status counts a draft apart, and never as reliable", async () => {
  const repo = await drafted();
  const pretty = await run(repo, "status", "--locale", "ko");
  expect(pretty).toMatch(/draft +Scale +ko\/a\.md:5/);
  expect(pretty).toMatch(/Minor {2}Draft {2}Stale.*\nko +█+~+ +36% +0 +1 +0/);
  expect(pretty).toContain("transdrift diff ko/a.md");
  expect(pretty).not.toMatch(/unverified|up to date/);
  const markdown = await run(repo, "status", "ko", "--format", "markdown");
  expect(markdown).toMatch(/\| `ko` +\| +36% \| +0 \| +1( \| +0){5} \|/);
  expect(markdown).toContain("Line 5, draft: `Scale`");
  const { locales } = JSON.parse(await run(repo, "status", "--format", "json")) as JsonReport;
  expect(locales[0]?.words).toMatchObject({ total: 22, current: 8, unverified: 14, draft: 14 });
});

test("in a shallow clone, the remedy for history is for the other sections only", async () => {
  const repo = await drafted();
  const clone = repo.clone("--depth=1");
  expect(await run(clone, "status")).toContain("1 section unverified");
  const [other, draft] = (await run(clone, "diff", "ko/a.md", "--explain")).split("── Scale (draft)");
  expect(other).toContain("--unshallow");
  expect(draft).toContain("machine text that nobody has reviewed");
  expect(draft).not.toContain("--unshallow");

  await run(clone, "accept", "ko/a.md", "--section", "Care");
  for (const args of [["status"], ["next"], ["diff", "ko/a.md"], ["status", "--format", "json"]])
    expect(await run(clone, ...args)).not.toMatch(/shallow|could not be verified/);
  expect(dashboardData(await reportOf(clone), {}).notes).toEqual([]);
});

test("next, diff and accept lead through a draft", async () => {
  const repo = await drafted();
  expect(await run(repo, "next")).toMatch(/Machine draft: nobody has reviewed "Scale"[^]*transdrift diff ko\/a\.md/);
  const diff = await run(repo, "diff", "ko/a.md");
  expect(diff).toContain(
    `English en/a.md:7\n    7 │ Descale the kettle with vinegar every week.\n  Machine draft ko/a.md:7\n    7 │ ${MACHINE}\n`,
  );
  expect(diff).toContain("transdrift accept ko/a.md");
  expect(diff).not.toContain("Rinse");
  const { pages } = JSON.parse(await run(repo, "diff", "ko/a.md", "--format", "json")) as JsonDiff;
  expect(pages[0]?.sections).toMatchObject([
    { draft: true, changes: [{ kind: "draft", source: { line: 7 }, translation: { text: MACHINE } }] },
  ]);
  expect(await run(repo, "accept", "ko/a.md")).toContain("draft, vouching for 1 block of machine text: Scale");
  expect(await run(repo, "status")).not.toMatch(/draft/i);
});

test("a section that is stale for another reason still shows its draft", async () => {
  const repo = await drafted();
  repo.commit({ "en/a.md": NEW_EN.replace("twice with cold", "five times with hot") });
  expect(await run(repo, "diff", "ko/a.md")).toMatch(/\(stale\)[^]*five[^]*Machine draft ko\/a\.md:7/);
  expect(await run(repo, "accept", "ko/a.md", "--dry-run")).toContain("stale, vouching for 1 block of machine text");
});

test("the dashboard and the tracking issue list the page as a draft", async () => {
  const report = await reportOf(await drafted());
  expect(dashboardData(report, {}).rows[0]?.cells).toMatchObject([{ state: "draft", sections: [{ kind: "draft" }] }]);
  const list = checklist(report, "ko", { sourceUrl: () => undefined, translationUrl: () => undefined }, 9999);
  expect(list).toContain("1 of 1 page, 1 of them with machine drafts.");
  expect(list).toContain("### Machine drafts to read, then edit or accept (1)\n\n- [ ] ko/a.md\n  - draft: Scale\n");
});

describe("a review", () => {
  async function review(repo: Repo, base = "main") {
    const read = await readReview({ cwd: repo.root, base, head: "HEAD", cache: false });
    const { comment } = writeComments(read);
    const view = {
      colors: picocolors.createColors(false),
      width: 120,
      file: String,
      sourceFile: String,
      command: String,
    };
    return { comment, open: openPart(comment), terminal: formatReview(read.review, view) };
  }

  test.each([false, true])("shows the source's change and both translations (one branch: %s)", async (isOne) => {
    const { comment, open, terminal } = await review(await drafted({ changesSourceOnBranch: isOne }));
    expect(open).toContain("No new errors, but 1 machine draft");
    expect(open).toContain("Holds machine drafts: 1 block in 1 page.");
    expect(comment).not.toContain("brought up to date");
    expect(comment).toMatch(/<del>[^<]*month\.<\/del>.*<ins>[^<]*vinegar/);
    expect(comment).toContain(`<del>${OLD}</del>`);
    expect(comment).toContain(`<ins>${MACHINE}</ins>`);
    expect(terminal).toMatch(/Machine draft\n.*\[-.*month.*\{\+.*vinegar.*\n +Was +매달.*\n +Now +식초/);
    expect(terminal).toContain("Holds machine drafts");
  });

  test("shows a draft that changed no word", async () => {
    const { comment } = await review(await drafted({ text: OLD }));
    expect(comment).toContain(`Machine draft</b></sub><br>${OLD}`);
  });

  test.each([
    ["accept, in a later pull request", "work", (repo: Repo) => run(repo, "accept", "ko/a.md")],
    ["accept, in the draft's own", "main", (repo: Repo) => run(repo, "accept", "ko/a.md")],
    ["deleting the record", "work", (repo: Repo) => repo.write({ [RECORD]: null })],
    ["damaging the record", "work", (repo: Repo) => repo.write({ [RECORD]: "{" })],
  ])("says that machine text is vouched for by %s", async (_, base, removeMark) => {
    const repo = await drafted();
    repo.git("checkout", "--quiet", "-b", "later");
    await removeMark(repo);
    repo.commit();
    const { comment, open } = await review(repo, base);
    expect(open).toContain("Vouches for machine text: 1 block in 1 page.");
    expect(comment).toMatch(new RegExp(`vouched for with no edit.*${MACHINE}`));
    expect(comment).not.toContain("Holds machine drafts");
  });

  test("says nothing of a draft that a person rewrote, or that the branch leaves alone", async () => {
    const repo = await drafted();
    repo.git("checkout", "--quiet", "-b", "later");
    repo.commit({ "ko/a.md": repo.read("ko/a.md").replace("뽑으세요", "빼세요") });
    expect((await review(repo, "work")).comment).not.toMatch(/machine/i);
    repo.commit({ "ko/a.md": KO.replace(OLD, "매주 식초로 주전자의 물때를 제거하세요.") });
    expect((await review(repo)).comment).not.toMatch(/machine/i);
  });
});
