import { describe, expect, test } from "vitest";
import { findLessonPairs } from "../../src/compare/pair/lessons.js";
import { openProject } from "../../src/project/project.js";
import { analyze } from "../../src/analyze/analyze.js";
import { cli } from "../support/cli.js";
import { compareSteps, stateOf } from "../support/history.js";
import { lessonsFor, seeded, sentence, translate } from "../support/language.js";
import { Repo, tempFolder } from "../support/repo.js";

const lessons = lessonsFor(1);
const page = (text: string) => `# Garden\n\n${text}\n`;
const OLD = "The kettle warms the bottle near the window.";
const NEW = "The kettle warms the candle near the mirror.";
const judged = (steps, given = lessons) => compareSteps(steps, { lessons: given }).sections[0];
const changed = (before: string, after: string, says: string) => [
  { source: page(before), translation: translate(page(says)) },
  { source: page(after) },
];

describe("a translation that was never edited", () => {
  test("is current if it says the new source", () => expect(stateOf(judged(changed(OLD, NEW, NEW)))).toBe("current"));

  test("is stale if it says the old source", () =>
    expect(judged(changed(OLD, NEW, OLD)).changes).toMatchObject([{ reason: "says-old", kind: "wording" }]));

  test("is stale if it says half of the change", () =>
    expect(stateOf(judged(changed(OLD, NEW, "The kettle warms the candle near the window.")))).toBe("stale"));

  test("is stale with no lexicon", () =>
    expect(judged(changed(OLD, NEW, NEW), []).changes).toMatchObject([{ reason: "changed" }]));

  test("is not cleared by its own page's pairs", () =>
    expect(stateOf(judged(changed(OLD, NEW, NEW), [{ ...lessons[0], page: "a.md" }]))).toBe("stale"));

  test.each([
    ["a negation", NEW.replace("warms", "never warms"), "negation"],
    ["a number", NEW.replace("the candle", "2 candles"), "number"],
    ["code", NEW.replace("kettle", "`kettle --fast`"), "wording"],
  ])("is not cleared of %s", (_, after, kind) =>
    expect(judged(changed(OLD, after, NEW)).changes).toMatchObject([{ minor: false, kind }]),
  );

  test("does not make synonyms of two words that the locale renders alike", () => {
    const alike = lessons.map((each) => ({
      ...each,
      pairs: each.pairs.map(([text]) => [text, translate(text.replaceAll("candle", "bottle"))]),
    }));
    expect(stateOf(judged(changed(OLD, OLD.replace("bottle", "candle"), OLD), alike))).toBe("stale");
  });
});

describe("a sentence", () => {
  const sentences = [
    "The rocket lifts the anchor near the island and the desert.",
    "The hammer shakes the ladder near the bridge and the tunnel.",
    "The pencil counts the ticket near the market and the castle.",
  ];
  const source = page(sentences.join(" "));

  test.each([0, 1, 2])("that is left out is named, at place %i", (at) => {
    const rest = sentences.toSpliced(at, 1).join(" ");
    expect(judged([{ source, translation: translate(page(rest)) }]).changes).toMatchObject([
      { cause: "cut-short", before: rest, after: sentences.join(" "), minor: false },
    ]);
  });

  test("that moved to the other side of a code block is not left out", () => {
    const code = "```\n1 + 1\n```";
    const [first, second, third] = sentences;
    const steps = {
      source: page(`${first}\n\n${code}\n\n${second} ${third}`),
      translation: translate(page(`${first} ${second}\n\n${code}\n\n${third}`)),
    };
    expect(stateOf(judged([steps]))).toBe("current");
  });

  test("that leads in to a list is not left out when the translation does so in fewer words", () => {
    const steps = {
      source: page(`${sentences[0]} ${sentences[1].replace(".", ":")}\n\n- The kettle`),
      translation: translate(page(`${sentences[0].replace(".", ":")}\n\n- The kettle`)),
    };
    expect(stateOf(judged([steps]))).toBe("current");
  });

  test("that is joined to its neighbour is not left out", () => {
    const joined = "The rocket lifts anchor island desert, hammer shakes ladder bridge tunnel. " + sentences[2];
    expect(stateOf(judged([{ source, translation: translate(page(joined)) }]))).toBe("current");
  });
});

test("lessons pair the paragraphs that are in step, and skip code and copies", () => {
  const [one, two, three] = [OLD, `${NEW} Run \`boil\` first.`, "The pencil counts the ticket near the market."];
  const fence = "```js\nconst kettle = boilTheWater();\n```";
  const source = ["# Tea", one, fence, two, three].join("\n\n");
  const translation = ["# Üät", translate(one), fence, translate(two).replace(/`.*`/, "`boil`"), three].join("\n\n");
  expect(findLessonPairs(source, translation).map(([text]) => text)).toEqual([one, two]);
});

test("a verdict is the same for one page or all, cached or not, and follows a lexicon that changes", async () => {
  const random = seeded(2);
  const others = Array.from({ length: 6 }, () => page(Array.from({ length: 50 }, () => sentence(random)).join("\n\n")));
  const files = (folder: string, write: (text: string) => string) =>
    Object.fromEntries(others.map((text, at) => [`${folder}/${at}.md`, write(text)]));
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify({
      locales: ["fi"],
      collections: [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }],
    }),
    "en/a.md": page(OLD),
    "fi/a.md": translate(page(NEW)),
    ...files("en", String),
    ...files("fi", translate),
  });
  repo.commit({ "en/a.md": page(NEW) });
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
  const run = async (args: string[] = [], more = {}) => {
    const { stdout } = await cli(repo.root, ["status", ...args, "--format", "json"], { ...env, ...more });
    return JSON.parse(stdout).pages.find(({ path }) => path === "fi/a.md").state;
  };
  const atCommit = await analyze(await openProject({ cwd: repo.root, cache: false, commit: "HEAD" }), {
    paths: ["fi/a.md"],
  });
  const states = [await run(["fi/a.md"]), await run(), await run(["--no-cache"], { TRANSDRIFT_THREADS: "2" })];
  expect([...states, atCommit.pages[0].state]).toEqual(Array(4).fill("current"));

  repo.commit(files("fi", () => page("Tyhjä.")));
  expect([await run(), await run(["--no-cache"])]).toEqual(["stale", "stale"]);
});
