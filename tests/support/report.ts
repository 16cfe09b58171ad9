import { saveRecord } from "../../src/project/save.js";
import { planAcceptance } from "../../src/tasks/accept.js";
import { analyze } from "../../src/analyze/analyze.js";
import { openProject } from "../../src/project/project.js";
import type { Repo } from "./repo.js";

export async function reportOf(repo: Repo, options = {}) {
  return analyze(await openProject({ cwd: repo.root, cache: false, ...options }));
}

export async function pageOf(repo: Repo, options = {}) {
  return (await reportOf(repo, options)).pages[0];
}

/** The first page's section states, with "minor" and "removed" spelled out. */
export async function statesOf(repo: Repo, options = {}) {
  const { sections } = await pageOf(repo, options);
  return sections.map(({ state, minor, removed }) => (minor ? "minor" : removed ? "removed" : state));
}

export async function accept(...[project, options]: Parameters<typeof planAcceptance>) {
  const pages = await planAcceptance(project, options);
  for (const { path, record } of pages) if (record) await saveRecord(project, path, record);
  return pages;
}
