import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Repo } from "./repo.js";

export const fixture = (path: string) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

export function configFor(locales: string[], settings = {}) {
  const collections = [{ source: "en/{path}", translation: "{locale}/{path}" }];
  return { "transdrift.config.json": JSON.stringify({ locales, collections, ...settings }) };
}

/** A copy of a fixture's folder, with nothing committed yet. */
export function copyOf(path: string, options = {}) {
  const repo = new Repo(options);
  cpSync(fixture(path), repo.root, { recursive: true });
  return repo.write(configFor(["fr"]));
}

/** A repository with one commit for each step, in which `en/` is translated into `fr/`. */
export function historyOf(...steps: Record<string, string | null>[]) {
  const repo = new Repo().write(configFor(["fr"]));
  for (const step of steps) repo.commit(step);
  return repo;
}
