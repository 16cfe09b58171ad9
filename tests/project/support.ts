import type { ProjectOptions } from "../../src/project/options.js";
import { planPages, type PlanFilter } from "../../src/project/plan.js";
import { openProject } from "../../src/project/project.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";

/** A page that git still recognises after a rename with a small edit. */
export function page(topic: string, edition = 1) {
  return `# ${topic}\n\n${[1, 2, 3, 4].map((step) => `Step ${step} of ${topic}.\n`).join("")}\nEdition ${edition}\n`;
}

/** One page and its translation, in one commit. */
export function translatedRepo(files: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": page("tea"), "ko/a.md": page("차"), ...files }, "Start");
  return repo;
}

export async function plan({ root }: Repo, options: ProjectOptions = {}, filter?: PlanFilter) {
  const project = await openProject({ cwd: root, ...options });
  const result = await planPages(project, filter);
  const [first] = result.pages;
  const translation = first?.translations[0];
  return {
    ...result,
    project,
    translation,
    /** Of the first page: each English version's commit subject, and the one that each translated version saw. */
    english: first?.source.versions.map(({ commit }) => commit?.subject ?? null),
    sees: translation?.file?.versions.map(({ sees }) => sees),
  };
}
