import { expect, test } from "vitest";
import { CONFIG, Repo } from "../support/repo.js";
import { pageOf, statesOf } from "../support/report.js";

const FILL = { en: "Fill the kettle with cold water up to the mark.", ko: "주전자에 찬물을 눈금까지 가득 채우세요." };
const WAIT = {
  en: "Wait until the lamp goes out before you lift the kettle from its base.",
  ko: "주전자를 받침대에서 들어 올리기 전에 램프가 꺼질 때까지 기다리세요.",
};
const page = (...blocks: string[]) => `${blocks.join("\n\n")}\n`;

function site(ko: string[], ...versions: string[][]) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": page(...versions[0]!), "ko/a.md": page(...ko) });
  for (const blocks of versions.slice(1)) repo.commit({ "en/a.md": page(...blocks) });
  return repo;
}

const AHEAD = ["# 끓이기", FILL.ko, WAIT.ko];
const [SHORT, WHOLE] = [
  ["# Boiling", FILL.en],
  ["# Boiling", FILL.en, WAIT.en],
];

test.each([
  ["gains a paragraph", SHORT],
  ["fills in a stub", [...SHORT, "(To do)"]],
])("a source that %s which the translation had first leaves it unverified", async (_, first) => {
  expect(await pageOf(site(AHEAD, first, WHOLE))).toMatchObject({
    gap: "older-than-source",
    sections: [{ state: "unverified" }],
  });
});

test("a later change to that paragraph is stale, and is all that is shown", async () => {
  const changed = WAIT.en.replace("lamp goes out", "bell rings twice");
  const [section] = (await pageOf(site(AHEAD, SHORT, WHOLE, [...SHORT, changed]))).sections;
  expect(section).toMatchObject({ state: "stale", changes: [{ before: WAIT.en, after: changed }] });
});

test("a new paragraph is stale beside one that the translator split", async () => {
  const added = "Never open the lid while the water is still boiling inside of it.";
  const joined = ["# Boiling", `${FILL.en} ${WAIT.en}`];
  expect(await statesOf(site(AHEAD, joined, [...joined, added]))).toEqual(["stale"]);
});

test("a new section in the place of another is never unverified", async () => {
  const older = [...SHORT, "## Lifting", WAIT.en];
  const newer = [...SHORT, "## Cleaning", "Descale it every month with vinegar, and rinse twice afterwards."];
  const states = await statesOf(site(["# 끓이기", FILL.ko, "## 들어 올리기", WAIT.ko], older, newer));
  expect(states).not.toContain("unverified");
  expect(states[1]).not.toBe("current");
});

test("a new name that the translation has, though spaced otherwise, is no change", async () => {
  const list = (item: string) => `- Lid (steel)\n${item}`;
  const repo = site([...AHEAD, list("- Base(v2)")], [...WHOLE, list("")], [...WHOLE, list("- Base (v2)")]);
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("a name whose spacing the source changed is behind", async () => {
  const repo = site([...AHEAD, "- Boil Master"], [...WHOLE, "- Boil Master"], [...WHOLE, "- BoilMaster"]);
  expect(await statesOf(repo)).toEqual(["minor"]);
});

test("a dropped front matter value that the translation never had is no change", async () => {
  const withFields = (fields: string, blocks: string[]) => [`---\n${fields}\n---`, ...blocks];
  const repo = site(
    withFields("draft: false\nslug: ko", AHEAD),
    withFields("title: How to boil water\ndraft: false", WHOLE),
    withFields("draft: false", WHOLE),
  );
  expect(await statesOf(repo)).toEqual(["current", "current"]);
});

test.each([
  ["title: 물 끓이기", true],
  ["title: 물 끓이기\nlanguage: ko", undefined],
])(
  "front matter that the source dropped is removed only if it has no field of its own: %j",
  async (fields, removed) => {
    const repo = site([`---\n${fields}\n---`, ...AHEAD], ["---\ntitle: How to boil water\n---", ...WHOLE], WHOLE);
    const [first] = (await pageOf(repo)).sections;
    expect([first.state, first.removed]).toEqual(["extra", removed]);
  },
);
