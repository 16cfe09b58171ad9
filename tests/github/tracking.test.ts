import { expect, test } from "vitest";
import type { PageReport } from "../../src/analyze/types.js";
import { BODY_LIMIT, withChecklist } from "../../src/github/tracking/body.js";
import { checklist } from "../../src/github/tracking/checklist.js";
import { cli } from "../support/cli.js";
import { BOT, startGitHub } from "../support/github/index.js";
import { CONFIG, Repo } from "../support/repo.js";

const MARKED = "<!-- transdrift:issue ko -->\nOld\n<!-- /transdrift:issue ko -->";
const ENGLISH = "# Guide\n\nRead this first.\n\n## Install\n\nRun the installer once.\n";

async function setUp(config = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), ...config }),
    "en/my guide.md": ENGLISH,
    "en/new.md": "# New\n\nNobody has translated this.\n",
  });
  repo.commit({ "ko/my guide.md": "# 안내\n\n먼저 읽으세요.\n\n## 설치\n\n설치 프로그램을 한 번 실행하세요.\n" });
  repo.commit({ "en/my guide.md": ENGLISH.replace("once", "twice, and then restart the computer") });
  const github = await startGitHub(repo);
  const env = { ...github.env, GITHUB_SERVER_URL: "https://github.invalid" };
  return { repo, github, run: (...args: string[]) => cli(repo.root, ["issues", ...args], env) };
}

test("creates an issue with links to stale sections, then writes only when the list changes", async () => {
  const { repo, github, run } = await setUp();
  expect((await run("--dry-run")).stdout).toContain("ko: would create an issue.");
  expect(github.writes).toEqual([]);

  expect(await run()).toMatchObject({ code: 0, stdout: "ko: created issue #1.\n" });
  const issue = github.issues[0]!;
  const blob = "https://github.invalid/example/docs/blob/HEAD";
  expect(issue.body).toContain(`  - stale: <a href="${blob}/ko/my%20guide.md?plain=1#L7">Install</a>`);
  expect(issue.body).toContain(`- [ ] ko/new.md (<a href="${blob}/en/new.md">English</a>)`);

  issue.body = `Welcome!\n${issue.body}\nThanks.`.replaceAll("\n", "\r\n");
  issue.labels = ["help wanted"];
  repo.commit({ "unrelated.txt": "x" });
  expect((await run()).stdout).toBe("ko: no change to issue #1.\n");
  expect(github.writes).toHaveLength(1);

  repo.commit({ "ko/new.md": "# 새 글\n\n아무도 번역하지 않았습니다.\n" });
  await run();
  expect(issue.body).toMatch(/^Welcome!\r\n<!--[^]*- \[x\] <a [^>]*>ko\/new.md[^]*-->\r\nThanks\.$/);
  expect(issue.labels).toEqual(["help wanted"]);
});

test("takes a collaborator's marked issue on any page, and never a stranger's", async () => {
  const { github, run } = await setUp();
  github.maxPageSize = 1;
  github.permissions.set("maintainer", "write");
  const stranger = github.openIssue({ body: MARKED });
  github.openIssue({ body: MARKED, author: "maintainer" });
  expect((await run()).stdout).toBe("ko: updated issue #2.\n");
  expect(stranger.body).toBe(MARKED);
});

test("neither reopens nor replaces a closed issue", async () => {
  const { github, run } = await setUp();
  github.setState(github.openIssue({ body: MARKED, author: BOT }), "closed");
  await run();
  expect(github.issues).toMatchObject([{ state: "closed", body: expect.stringContaining("Install") }]);
});

test("a wrong number fails its own locale only", async () => {
  const { github, run } = await setUp({ locales: ["fr", "ko"], trackingIssues: { numbers: { fr: 9, ko: 1 } } });
  const issue = github.openIssue({ body: "Our plan." });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/^fr: .*issues\/9/) });
  expect(issue.body).toMatch(/^Our plan\.\n\n<!-- transdrift:issue ko -->/);
});

test("drops the list of @oss-docs/sync, and keeps what people added to it", () => {
  const item = "- [ ] [`a b.md`](https://github.com/example/docs/blob//a%20b.md)";
  const old = `For this language there are 0 translated files, with 2 TODO.\n\n\n## Docs\n\nDone: 0, TODO: 2.\n\n\n${item}\n${item} is mine`;
  expect(withChecklist(old, "ko", () => "List").split("\n\n<!--")[0]).toBe(`${item} is mine`);
});

test.each(["<!-- transdrift:issue ko -->\nNotes", "Notes\n<!-- /transdrift:issue ko -->"])(
  "loses no text beside a lone marker: %j",
  (body) => {
    const once = withChecklist(body, "ko", () => "List");
    expect(once).toContain(body);
    expect(withChecklist(once, "ko", () => "List")).toBe(once);
  },
);

function listOf(pages: Pick<PageReport, "path" | "state">[], room: number) {
  const words = { total: 0, current: 0, stale: 0, untranslated: 0, missing: 0, unverified: 0 };
  const rest = { locale: "ko", collection: "Docs", sourcePath: "en/a.md", sections: [], findings: [] };
  const report = {
    locales: [{ locale: "ko", words }],
    pages: pages.map((page) => ({ ...rest, ...page })),
    warnings: [],
  };
  return checklist(report, "ko", { sourceUrl: () => undefined, translationUrl: () => undefined }, room);
}

test("fits the limit beside people's text, and shows some of every group", () => {
  const pages = (["stale", "missing", "current"] as const).flatMap((state) =>
    Array.from({ length: 4000 }, (_, index) => ({ state, path: `ko/${state}-${index}.md` })),
  );
  const fill = (own: number) => withChecklist("x".repeat(own), "ko", (room) => listOf(pages, room));
  const body = fill(30_000);
  expect(body.length).toBeLessThanOrEqual(BODY_LIMIT);
  expect(body.length).toBeGreaterThan(BODY_LIMIT - 200);
  expect(body.match(/\(4000\)\n\n- \[/g)).toHaveLength(3);
  expect(() => fill(BODY_LIMIT - 100)).toThrow("no room");
});

test("a path stays text", () => {
  const list = listOf([{ state: "missing", path: "[a](b) *c* @name\n<!-- x -->" }], BODY_LIMIT);
  expect(list).toContain("- [ ] \\[a\\](b) \\*c\\* @&#8288;name&lt;U+000A&gt;&lt;!-- x --&gt;\n");
});
