import { expect } from "vitest";
import { openProject } from "../../src/project/project.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { Repo } from "./repo.js";

export const CONFIG = JSON.stringify({
  locales: ["ko"],
  collections: [{ source: "en/{path}", translation: "{locale}/{path}" }],
});

/** A page that was translated, and whose source then became `later`. */
export function translated(en: string, ko: string, later: string, name = "a.md", others: Record<string, string> = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, [`en/${name}`]: en, [`ko/${name}`]: ko, ...others });
  if (later !== en) repo.commit({ [`en/${name}`]: later });
  return repo;
}

/** Updates the first page, which a second update must leave as it is. */
export async function runUpdate(repo: Repo) {
  const plan = async () =>
    (await planUpdates(await openProject({ cwd: repo.root, cache: false }), { paths: ["ko"] }))[0];
  const update = await plan();
  repo.write({ [update.path]: update.after });
  expect((await plan()).taken).toEqual([]);
  return { ...update, text: repo.read(update.path), holds: update.unsure.map(({ held }) => held) };
}
