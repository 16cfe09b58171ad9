import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { z } from "zod";
import { CONFIG_FILE, type Inferred } from "../../config/config.js";
import { EXAMPLE_CONFIG } from "../../config/example.js";
import { LOCALIZE_FILE } from "../../config/localize.js";
import { importLunaria, LUNARIA_FILE } from "../../config/lunaria.js";
import { configSchema } from "../../config/schema.js";
import { UserError } from "../../errors.js";
import { completeDraft } from "../../layout/detect/infer.js";
import { listWorkingTree } from "../../layout/detect/list.js";
import { findRoot, findUnconfiguredRoot } from "../../project/project.js";
import { RECORDS_FOLDER } from "../../project/records.js";
import { inferProject } from "../../project/implied-config.js";
import type { Place, ProjectOptions } from "../../project/options.js";
import { Sources } from "../../project/sources.js";
import { NO_CACHE } from "../../storage/cache.js";
import { fileIn } from "../../storage/files/walk.js";
import { workingTreeSnapshot } from "../../storage/files/working-tree.js";
import { runGit } from "../../storage/git/git.js";
import { findRepository } from "../../storage/git/repository.js";
import { fitDangerfile, fitWorkflow, pullRequestWorkflowName, WORKFLOWS_FOLDER } from "./workflows.js";

const SCHEMA_FILE = "transdrift.schema.json";
const SYNC_WORKFLOW = "transdrift-sync.yml";
const TEMPLATES = new URL("../../../templates/", import.meta.url);

export interface PlannedFile {
  file: string;
  text: string;
}

/** Where the config belongs: with one that exists, in a folder that is a project of its own, or at the top. */
export async function chooseRoot(cwd: string): Promise<string> {
  if (existsSync(join(cwd, LUNARIA_FILE))) return cwd;
  const configured = findRoot(cwd);
  if (configured) return configured;
  const top = await findUnconfiguredRoot(cwd);
  if (top === cwd || existsSync(join(top, RECORDS_FOLDER)) || existsSync(join(top, LUNARIA_FILE))) return top;
  // An ambiguous layout is reported when the config is planned.
  return (await inferAt(cwd, { cwd }).catch(() => null)) ? cwd : top;
}

export async function planConfig(
  root: string,
  options: ProjectOptions & { cwd: string },
): Promise<PlannedFile & Inferred> {
  const inferred = await inferAt(root, options);
  if (!inferred) {
    const remedy = `Translate one page first, or write ${CONFIG_FILE} like this:\n${EXAMPLE_CONFIG}`;
    throw new UserError(`No translated pages were detected in ${root}. ${remedy}`);
  }
  completeDraft(inferred.draft);
  const text = toJson({ $schema: `./${SCHEMA_FILE}`, ...inferred.draft });
  return { file: fileIn(root, CONFIG_FILE), text, ...inferred };
}

export function planSchema(root: string): PlannedFile {
  const schema = z.toJSONSchema(configSchema, { io: "input", target: "draft-7", unrepresentable: "any" });
  return { file: fileIn(root, SCHEMA_FILE), text: toJson(schema) };
}

export async function planWorkflows(root: string, version: string, isFork: boolean): Promise<PlannedFile[]> {
  const repository = await findRepository(root, []);
  if (!repository)
    throw new UserError(`--workflows needs a git repository, and ${root} is in none. Run git init first.`);
  const top = resolve(root, repository.prefix.replace(/[^/]+/g, ".."));
  const names = await readdir(new URL("workflows", TEMPLATES));
  const folder = repository.prefix.replace(/\/$/, "");
  const fit = { branch: await defaultBranch(top), folder, checks: await findChecks(top, names), version };
  const template = (name: string): Promise<string> => readFile(new URL(name, TEMPLATES), "utf8");
  const workflows = names
    .filter((name) => isFork || name !== SYNC_WORKFLOW)
    .map(async (name) => ({
      file: fileIn(top, `${WORKFLOWS_FOLDER}/${name}`),
      text: fitWorkflow(await template(`workflows/${name}`), fit),
    }));
  const dangerfile = {
    file: fileIn(top, "dangerfile.mjs"),
    text: fitDangerfile(await template("dangerfile.mjs"), fit),
  };
  return [...(await Promise.all(workflows)), dangerfile];
}

async function inferAt(root: string, options: ProjectOptions & { cwd: string }): Promise<Inferred | null> {
  const place: Place = { root, repository: await findRepository(root, []), cache: NO_CACHE, warnings: [] };
  const files = workingTreeSnapshot(root, place.repository, []);
  const lunaria = existsSync(join(root, LOCALIZE_FILE)) ? null : await files.read(LUNARIA_FILE);
  if (lunaria) return importLunaria(lunaria, (await listWorkingTree(files)).paths);
  return inferProject(place, options.cwd, new Sources(place, options), options);
}

async function findChecks(top: string, own: string[]): Promise<string[]> {
  const checks = new Set<string>();
  for (const name of await readdir(join(top, WORKFLOWS_FOLDER)).catch(() => [])) {
    if (own.includes(name) || !/\.ya?ml$/.test(name)) continue;
    const path = `${WORKFLOWS_FOLDER}/${name}`;
    const check = pullRequestWorkflowName(path, await readFile(join(top, path), "utf8").catch(() => ""));
    if (check) checks.add(check);
  }
  return [...checks].sort();
}

/** Asks no server. Set-up is often done on a branch of its own, so the current branch is the last resort. */
async function defaultBranch(top: string): Promise<string> {
  const ask = async (...args: string[]): Promise<string> => (await runGit(top, args).catch(() => "")).trim();
  const remote = await ask("symbolic-ref", "--quiet", "refs/remotes/origin/HEAD");
  if (remote) return remote.replace("refs/remotes/origin/", "");
  const usual = await ask(
    "for-each-ref",
    "--count=1",
    "--format=%(refname:lstrip=2)",
    "refs/heads/main",
    "refs/heads/master",
  );
  return usual || (await ask("branch", "--show-current")) || "main";
}

function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
