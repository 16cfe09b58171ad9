import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cli } from "./cli.js";
import { configFor, fixture } from "./fixtures.js";
import { Repo } from "./repo.js";
import { reportOf } from "./report.js";

const stateOf = ({ state, minor }) => (minor ? "minor" : state);

/** Makes a test of each small model-written repository in a file. `steps` are its commits, `command` runs after them, and `page` is the one to judge. */
export function testCases(file: string, declined: string[] = []) {
  const cases = readFileSync(fixture(`cases/${file}`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ name }) => !declined.includes(name));

  test.each(cases)("$name", async ({ steps, locales, command, page: path, expect: wanted }) => {
    const repo = new Repo().write(locales ? configFor(locales) : {});
    for (const step of steps) repo.commit(step);
    if (command) expect((await cli(repo.root, command)).code).toBe(0);
    for (const text of wanted.contains ?? []) expect(repo.read(path)).toContain(text);
    for (const text of wanted.lacks ?? []) expect(repo.read(path)).not.toContain(text);
    const { pages } = await reportOf(repo);
    const page = pages.find((each) => each.path === path);
    expect(page, `${path} is reported`).toBeDefined();
    const { section, states, finding, line, quiet, sourcePath, absent = [] } = wanted;
    if (states) {
      expect(states).toContain(
        section ? stateOf(page.sections.find(({ title }) => title.startsWith(section))) : page.state,
      );
    }
    if (finding) {
      const here = page.findings.filter((each) => !line || (each.line <= line && line <= each.endLine));
      expect(here.filter(({ severity }) => finding === "warning" || severity === "error")).not.toEqual([]);
    }
    if (quiet)
      expect(page.findings.filter(({ rule, severity }) => ["all", rule, severity].includes(quiet))).toEqual([]);
    if (sourcePath) expect(page.sourcePath).toBe(sourcePath);
    expect(pages.filter((each) => absent.includes(each.path))).toEqual([]);
  });
}
