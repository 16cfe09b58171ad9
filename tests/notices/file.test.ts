import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { markDraft } from "../support/drafts.js";
import { forked, GUIDE, REWORDED } from "../support/fork.js";
import type { Repo } from "../support/repo.js";
import { FILE, stale, translated, writeNotices } from "./support.js";

const FILLING = { state: "stale", anchor: "remplissage", heading: "Remplissage", sourceAnchor: "filling" };
const MISSPELT = GUIDE.replace("cold water", "cold watter");

function commitOn(repo: Repo, day: string, guide: string) {
  repo.write({ "en/guide.md": guide }).git("commit", "--all", "--message=Edit", `--date=${day}T12:00:00Z`);
}

test("a stale section has the anchors of both pages, and the page the date of the source that it reflects", async () => {
  const repo = translated({ "en/other.md": "# Other\n\nNobody has translated this page.\n" });
  repo.git("remote", "add", "origin", "https://github.com/example/docs.git");
  commitOn(repo, "2024-03-01", REWORDED);
  expect(await writeNotices(repo)).toEqual({
    "fr/guide.md": {
      state: "stale",
      locale: "fr",
      sourcePath: "en/guide.md",
      sourceDate: "2024-01-01",
      sections: [FILLING],
      hash: expect.stringMatching(/^[\da-f]{16}$/),
      key: "guide",
      sourceLocale: "en",
      sourceUrl: "https://github.com/example/docs/blob/HEAD/en/guide.md",
    },
    "fr/other.md": { state: "missing", locale: "fr", sourcePath: "en/other.md", sourceDate: null, sections: [] },
  });
});

test("a re-wrap, another commit and the cache change no byte", async () => {
  const repo = translated();
  await writeNotices(repo);
  const first = repo.read(FILE);
  commitOn(repo, "2024-03-01", GUIDE.replace("cold water", "cold\nwater"));
  repo.commit({ "notes.txt": "Unrelated" });
  const env = { TRANSDRIFT_CACHE_DIR: `${repo.root}/.git/cache` };
  await cli(repo.root, ["status"], env);
  for (const run of ["cold", "warm"])
    expect((await cli(repo.root, ["status", "--format", "notices"], env)).stdout, run).toBe(first);
});

test("a minor change raises no notice, nor does it in a shallow clone where only a record shows it", async () => {
  const repo = translated({ "en/guide.md": MISSPELT });
  await cli(repo.root, ["accept", "fr/guide.md"]);
  repo.commit();
  repo.commit({ "en/guide.md": GUIDE });
  expect((await writeNotices(repo))["fr/guide.md"]).toMatchObject({ state: "stale", minor: true, sections: [] });
  const { stdout, stderr } = await cli(repo.clone("--depth=1").root, ["status", "--format", "notices"]);
  expect(JSON.parse(stdout)["fr/guide.md"]).toMatchObject({ sourceDate: null, sections: [] });
  expect(stderr).toContain("git fetch --unshallow");
});

test("a shallow clone that sees only the undoing of an edit raises no notice", async () => {
  const repo = stale();
  repo.commit({ "en/guide.md": GUIDE });
  expect((await writeNotices(repo.clone("--depth=2")))["fr/guide.md"]?.sections).toEqual([]);
});

test("a shallow clone that has the recorded source raises the notice", async () => {
  const repo = translated();
  await cli(repo.root, ["accept", "fr/guide.md"]);
  repo.commit();
  repo.commit({ "en/guide.md": REWORDED });
  expect((await writeNotices(repo.clone("--depth=2")))["fr/guide.md"]?.sections).toEqual([FILLING]);
});

test("a removed section misleads, and a missing one is listed apart", async () => {
  const repo = translated();
  const shorter = GUIDE.slice(0, GUIDE.indexOf("\n## Cleaning"));
  commitOn(repo, "2024-03-01", shorter);
  expect((await writeNotices(repo))["fr/guide.md"]).toMatchObject({
    sourceDate: "2024-01-01",
    sections: [{ state: "removed", anchor: "nettoyage", sourceAnchor: null }],
  });
  const other = translated();
  commitOn(other, "2024-03-01", `${GUIDE}\n## Storing\n\nKeep the kettle in a dry place when you do not use it.\n`);
  expect((await writeNotices(other))["fr/guide.md"]).toMatchObject({
    sourceDate: "2024-01-01",
    sections: [],
    missing: ["storing"],
  });
});

test("a draft is listed apart, and is not behind", async () => {
  const repo = translated();
  await markDraft(repo, ["en/guide.md", 7], ["fr/guide.md", 7]);
  expect((await writeNotices(repo))["fr/guide.md"]).toMatchObject({
    state: "unverified",
    sections: [],
    drafts: [{ anchor: "remplissage", sourceAnchor: "filling" }],
  });
});

test("a fork's notices link to the upstream, and stay the same when it moves on elsewhere", async () => {
  const { upstream, run, guide } = forked({ shared: false });
  upstream.git("remote", "add", "origin", "https://github.com/example/docs.git");
  upstream.commit({ "docs/guide.md": REWORDED });
  const { stdout } = await run("status", "--format", "notices");
  expect(JSON.parse(stdout)[guide]).toMatchObject({
    sections: [FILLING],
    sourceUrl: "https://github.com/example/docs/blob/HEAD/docs/guide.md",
  });
  upstream.commit({ "notes.txt": "Unrelated" });
  expect((await run("status", "--format", "notices")).stdout).toBe(stdout);
});
