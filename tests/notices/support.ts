import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import type { Notices } from "../../src/remark/index.js";
import { cli } from "../support/cli.js";
import { FRENCH, GUIDE, REWORDED } from "../support/fork.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FILE = "assets/transdrift-notices.json";

export async function writeNotices(repo: Repo): Promise<Notices> {
  const { code, stdout, stderr } = await cli(repo.root, ["status", "--format", "notices"]);
  expect(code, stderr).toBe(0);
  repo.write({ [FILE]: stdout });
  return JSON.parse(stdout);
}

/** A French guide that is current, on 2024-01-01. */
export function translated(files: Files = {}) {
  const repo = new Repo();
  repo.write({
    "transdrift.config.json": CONFIG.replace('"ko"', '"fr"'),
    "en/guide.md": GUIDE,
    "fr/guide.md": FRENCH,
    ...files,
  });
  repo.git("add", "--all");
  repo.git("commit", "--message=Translate", "--date=2024-01-01T00:00:00Z");
  return repo;
}

/** The same, with "Remplissage" stale. */
export function stale() {
  const repo = translated();
  repo.commit({ "en/guide.md": REWORDED });
  return repo;
}

export function sample() {
  const repo = new Repo({ git: false });
  for (const path of ["locales", ".transdrift", "transdrift.config.json"])
    cpSync(join(ROOT, path), join(repo.root, path), { recursive: true });
  return repo;
}

export const DAMAGED = [
  "",
  '{"fr/guide.md": {',
  "null",
  "[1]",
  '{"fr/guide.md": 7}',
  '{"fr/guide.md": {"sections": [null]}}',
];
