import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isFork, type Draft } from "../../config/config.js";
import { UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";
import { findRepository } from "../../storage/git/repository.js";
import { planPin, readOwnText } from "./pin.js";
import type { PlannedFile } from "./planned.js";
import { fitWorkflow, pullRequestWorkflowName, waitsFor, WORKFLOWS_FOLDER } from "./workflows.js";

export const CURRENT = ["wake", "bots", "upkeep"];
/** Earlier versions wrote one workflow for each of these jobs. */
export const RETIRED = ["approve", "cache", "issues", "merge", "review", "sync"];

const pathOf = (name: string): string => `${WORKFLOWS_FOLDER}/transdrift-${name}.yml`;

export interface BotsPlan {
  top: string;
  /** The project's folder, from `top`. */
  folder: string;
  files: PlannedFile[];
  /** Old workflows, which must not run beside the new. */
  retired: string[];
  /** The site's own workflows that an old one sets off. */
  stranded: string[];
  hasDashboard: boolean;
}

/** With an option left open, the workflows keep what they have. `config` is undefined when it cannot be read. */
export async function planBots(
  root: string,
  config: Draft | undefined,
  { dashboard, drafts }: { dashboard?: boolean; drafts?: boolean },
): Promise<BotsPlan> {
  const repository = await findRepository(root, []);
  if (!repository)
    throw new UserError(`--workflows needs a git repository, and ${root} is in none. Run git init first.`);
  const top = resolve(root, repository.prefix.replace(/[^/]+/g, ".."));
  const folder = repository.prefix.replace(/\/$/, "");
  const present = await readWorkflows(top);
  const others = [...present].filter(([path]) => ![...CURRENT, ...RETIRED].map(pathOf).includes(path));
  const checks = [...new Set(others.flatMap(([path, text]) => pullRequestWorkflowName(path, text) ?? []))].sort();
  const optionalJobs = {
    dashboard: dashboard ?? /^ +dashboard:/m.test(present.get(pathOf("upkeep")) ?? ""),
    draft: drafts ?? /^ +draft:/m.test(present.get(pathOf("upkeep")) ?? ""),
    sync: config !== undefined && isFork(config),
  };
  const fit = { branch: await defaultBranch(top), folder, checks, optionalJobs };
  const workflows = CURRENT.map(async (name) => ({
    file: join(top, pathOf(name)),
    content: fitWorkflow(await readOwnText(`templates/workflows/transdrift-${name}.yml`), fit),
  }));
  const retiredNames = RETIRED.map((name) => `transdrift ${name}`);
  return {
    top,
    folder,
    files: [...(await planPin(top)), ...(await Promise.all(workflows))],
    retired: RETIRED.map(pathOf).flatMap((path) => (present.has(path) ? join(top, path) : [])),
    stranded: others.flatMap(([path, text]) => (waitsFor(text, retiredNames) ? join(top, path) : [])),
    hasDashboard: optionalJobs.dashboard,
  };
}

async function readWorkflows(top: string): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  for (const name of await readdir(join(top, WORKFLOWS_FOLDER)).catch(() => [])) {
    const path = `${WORKFLOWS_FOLDER}/${name}`;
    if (/\.ya?ml$/.test(name)) texts.set(path, await readFile(join(top, path), "utf8").catch(() => ""));
  }
  return texts;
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
