// The records in this fixture were written by the first release, and must never be written anew.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { configFor, copyOf, fixture } from "../support/fixtures.js";
import { accept, reportOf } from "../support/report.js";

const PAGES = readdirSync(fixture("records/en"));
const [TODAY, OLDER, NEWER] = ["removes the scale from", "is no good for", "leaves a sour taste in"];

describe.each(PAGES)("the first release's record of %s", (file) => {
  const [source, site] = [`en/${file}`, file.replace(/\.\w+$/, "")];
  const open = (options = {}) => copyOf("records", options).write(configFor(["fr"], { site }));
  const behind = async (repo) => {
    const { sections } = (await reportOf(repo)).pages.find(({ sourcePath }) => sourcePath === source);
    const line =
      repo
        .read(source)
        .split("\n")
        .findIndex((text) => text.includes(NEWER)) + 1;
    return sections
      .filter(({ state }) => state !== "current")
      .map(({ state, source: at }) => ({ state, holdsChange: at.line <= line && line <= at.endLine }));
  };
  const reword = (repo, from, to) => ({ [source]: repo.read(source).replace(from, to) });

  test("vouches for the page with no history, until the source changes", async () => {
    const repo = open({ git: false });
    expect(await behind(repo)).toEqual([]);
    repo.write(reword(repo, TODAY, NEWER));
    expect(await behind(repo)).toEqual([{ state: "stale", holdsChange: true }]);
  });

  test("clears a change that history shows as open, and no later one", async () => {
    const repo = open();
    repo.commit(reword(repo, TODAY, OLDER));
    repo.commit(reword(repo, OLDER, TODAY));
    expect(await behind(repo)).toEqual([]);
    repo.commit(reword(repo, TODAY, NEWER));
    expect(await behind(repo)).toEqual([{ state: "stale", holdsChange: true }]);
  });

  test("has the fingerprints that accept writes today", async () => {
    const repo = open({ git: false });
    const path = `.transdrift/fr/${file}.json`;
    const prints = () =>
      ["source", "translation"].map((side) => JSON.parse(repo.read(path)).sections.flatMap((each) => each[side]));
    const stored = prints();
    repo.write({ [path]: null });
    await accept(await openProject({ cwd: repo.root, cache: false }), { paths: [`fr/${file}`] });
    expect(prints().map((side) => new Set(side))).toEqual(stored.map((side) => new Set(side)));
  });
});
