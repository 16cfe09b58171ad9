import { expect, test } from "vitest";
import { analyze } from "../../src/analyze/analyze.js";
import { openProject } from "../../src/project/project.js";
import { cli } from "../support/cli.js";
import { seeded, sentence, translate } from "../support/language.js";
import { Repo, tempFolder } from "../support/repo.js";

const page = (...paragraphs: string[]) => `# Garden\n\n${paragraphs.join("\n\n")}\n`;
const FIRST = "The rocket lifts the anchor near the island and the desert.";
const CUT = "The hammer shakes the ladder near the bridge and the tunnel.";
const LAST = "The pencil counts the ticket near the market and the castle.";

/** `others` sound pages teach the lexicon. */
function site(others: number) {
  const random = seeded(2);
  const repo = new Repo();
  const files = Array.from({ length: others }, (_, at) => {
    const text = page(...Array.from({ length: 50 }, () => sentence(random)));
    return [
      [`en/${at}.md`, text],
      [`fi/${at}.md`, translate(text)],
    ];
  });
  repo.commit({
    "transdrift.config.json": JSON.stringify({
      locales: ["fi"],
      collections: [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }],
    }),
    "en/a.md": page(`${FIRST} ${CUT} ${LAST}`),
    ...Object.fromEntries(files.flat()),
  });
  return repo;
}

test("a left-out sentence is stale however it is asked for, until it is accepted", async () => {
  const repo = site(6);
  repo.commit({ "fi/a.md": translate(page(`${FIRST} ${LAST}`)) });
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
  const run = async (...args: string[]) => (await cli(repo.root, args, env)).stdout;
  const pageOf = async (...args: string[]) =>
    JSON.parse(await run(...args, "--format", "json")).pages.find(({ path }) => path === "fi/a.md");

  const alone = await pageOf("diff", "fi/a.md");
  expect(alone.sections).toMatchObject([
    { state: "stale", changes: [{ kind: "cut-short", minor: false, oldSource: `${FIRST} ${LAST}` }] },
  ]);
  expect([await pageOf("diff", "."), await pageOf("diff", ".", "--no-cache")]).toEqual([alone, alone]);
  const atCommit = await analyze(await openProject({ cwd: repo.root, cache: false, commit: "HEAD" }), {
    paths: ["fi/a.md"],
  });
  expect(atCommit.pages[0].state).toBe("stale");
  expect((await run("diff", "fi/a.md")).replace(/\s+/g, " ")).toContain(`{+${CUT}+}`);

  await run("accept", "fi/a.md");
  expect((await pageOf("status")).state).toBe("current");
});

test("with weaker evidence the page is current, and the review names the sentence", async () => {
  const repo = site(0);
  const cut = "The hammer shakes the ladder near the old bridge.";
  repo.commit({ "en/a.md": page(`${FIRST} ${LAST} ${cut}`) });
  repo.commit({ "fi/a.md": translate(page(`${FIRST} ${LAST}`)) });
  expect(JSON.parse((await cli(repo.root, ["status", "--format", "json"])).stdout).pages[0].state).toBe("current");
  const { stdout } = await cli(repo.root, ["review", "--base", "HEAD~1"]);
  expect(stdout).toContain(`<b>May be left out:</b> ${cut}`);
});
