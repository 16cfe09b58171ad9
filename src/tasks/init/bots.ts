import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isFork, type Draft } from "../../config/config.js";
import { UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";
import { findRepository } from "../../storage/git/repository.js";
import { planPin, readOwnText } from "./pin.js";
import type { PlannedFile } from "./planned.js";
import { readTokens } from "./tokens.js";
import {
  awaitedBy,
  cronsOf,
  eventsOf,
  fitWorkflow,
  patternFor,
  pullRequestWorkflowName,
  withCrons,
  WORKFLOWS_FOLDER,
} from "./workflows.js";

/** Each has its schedule in another file, which calls it. */
const CALLED = ["bots", "upkeep"];
export const CURRENT = ["wake", ...CALLED, "sweep", "daily"];
/** Earlier versions wrote one workflow for each of these jobs. */
export const RETIRED = ["approve", "cache", "issues", "merge", "review", "sync"];
export const DEPLOY_REMEDY =
  "To run it after each merge, give it a workflow_dispatch trigger in place of workflow_run, and put its file's name in the repository variable TRANSDRIFT_DEPLOY.";
const APP_TOKEN = "${{ steps.app.outputs.token }}";

const pathOf = (name: string): string => `${WORKFLOWS_FOLDER}/transdrift-${name}.yml`;

export interface BotsPlan {
  top: string;
  /** The project's folder, from `top`. */
  folder: string;
  files: PlannedFile[];
  /** Old workflows, which must not run beside the new. */
  retired: string[];
  /** Whether an earlier transdrift wrote the workflows, so that the new cannot be added one by one. */
  isEarlier: boolean;
  /** The site's own workflows that will miss merges. */
  stranded: string[];
  hasDashboard: boolean;
  isAppNew: boolean;
}

/** With an option left open, the workflows keep what they have. `config` is undefined when it cannot be read. */
export async function planBots(
  root: string,
  config: Draft | undefined,
  { dashboard, drafts, appToken }: { dashboard?: boolean; drafts?: boolean; appToken?: boolean },
): Promise<BotsPlan> {
  const repository = await findRepository(root, []);
  if (!repository)
    throw new UserError(`--workflows needs a git repository, and ${root} is in none. Run git init first.`);
  const top = resolve(root, repository.prefix.replace(/[^/]+/g, ".."));
  const folder = repository.prefix.replace(/\/$/, "");
  const present = await readWorkflows(top);
  const others = [...present].filter(([path]) => ![...CURRENT, ...RETIRED].map(pathOf).includes(path));
  const textOf = (name: string): string => present.get(pathOf(name)) ?? "";
  const found = others.flatMap(([path, text]) => pullRequestWorkflowName(path, text) ?? []).map(patternFor);
  const listed = awaitedBy(textOf("bots")).filter((name) => name !== "transdrift wake");
  const optionalJobs = {
    dashboard: dashboard ?? /^ +dashboard:/m.test(textOf("upkeep")),
    draft: drafts ?? /^ +draft:/m.test(textOf("upkeep")),
    sync: config !== undefined && isFork(config),
  };
  const tokens = new Map([...RETIRED, ...CURRENT].map(textOf).flatMap(readTokens));
  const isAppNew = appToken === true && !tokens.get("merge")?.step;
  if (isAppNew) tokens.set("merge", { expression: APP_TOKEN, step: await readOwnText("templates/app-token.yml") });
  if (appToken === false) tokens.delete("merge");
  // The order stays, since a pattern that starts with `!` takes from those before it.
  const checks = [...new Set([...listed, ...found.sort()])];
  const fit = { branch: await defaultBranch(top), folder, checks, optionalJobs, tokens };
  const sweeps = cronsOf(textOf("sweep") || textOf("bots"));
  const workflows = CURRENT.map(async (name) => {
    const text = fitWorkflow(await readOwnText(`templates/workflows/transdrift-${name}.yml`), fit);
    return { file: join(top, pathOf(name)), content: name === "sweep" ? withCrons(text, sweeps) : text };
  });
  const retired = RETIRED.map(pathOf).flatMap((path) => (present.has(path) ? join(top, path) : []));
  return {
    top,
    folder,
    files: [...(await planPin(top)), ...(await Promise.all(workflows))],
    retired,
    isEarlier:
      retired.length > 0 || CALLED.map(textOf).some((text) => text && !eventsOf(text).includes("workflow_call")),
    stranded: others.flatMap(([path, text]) => (missesMerges(text) ? join(top, path) : [])),
    hasDashboard: optionalJobs.dashboard,
    isAppNew,
  };
}

/** Whether a workflow, such as a deploy, waits for some of the runs that merge and not for all. */
export function missesMerges(text: string): boolean {
  const awaits = (name: string): boolean => awaitedBy(text).includes(`transdrift ${name}`);
  return (awaits("bots") || RETIRED.some(awaits)) && !(awaits("bots") && awaits("sweep"));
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
