import { parse } from "yaml";
import { z } from "zod";
import { CONFIG_FILE } from "../../config/config.js";
import { giveToken, type Token } from "./tokens.js";

export const WORKFLOWS_FOLDER = ".github/workflows";
/** A job of a template, with the blank line and the comments above it. It has no blank line inside. */
const JOB = /^\n(?: {2}#.*\n)* {2}([\w-]+):\n(?: {4}.*\n)+/gm;
const COMMAND = /^( *(?:- )?run: | +)((?:\w+=\S+ )*transdrift) (?=([a-z]+)(?: |$))/gm;

/** What the templates need to know about a repository. */
export interface Fit {
  branch: string;
  /** The project's folder, from the top of the repository. Empty at the top. */
  folder: string;
  /** Patterns for the names of its own workflows that check pull requests. */
  checks: string[];
  /** Whether it gets each optional job, by the job's id. */
  optionalJobs: Record<string, boolean>;
  /** By the job's id. */
  tokens?: Map<string, Token>;
}

const workflowSchema = z.object({
  name: z.coerce.string().optional(),
  on: z.union([
    z.string().transform((event) => [event]),
    z.array(z.string()),
    z.looseObject({}).transform(Object.keys),
  ]),
});

const followerSchema = z.object({
  on: z.object({ workflow_run: z.object({ workflows: z.union([z.string(), z.array(z.string())]) }) }),
});

const scheduledSchema = z.object({ on: z.object({ schedule: z.array(z.object({ cron: z.string() })) }) });

/** The patterns for the workflows whose end starts this one. */
export function awaitedBy(text: string): string[] {
  return [followerSchema.safeParse(readYaml(text)).data?.on.workflow_run.workflows ?? []].flat();
}

export function cronsOf(text: string): string[] {
  return scheduledSchema.safeParse(readYaml(text)).data?.on.schedule.map(({ cron }) => cron) ?? [];
}

export function eventsOf(text: string): string[] {
  return workflowSchema.safeParse(readYaml(text)).data?.on ?? [];
}

/** Puts these schedules in place of a template's only one. With none, it keeps its own. */
export function withCrons(template: string, crons: string[]): string {
  const lines = crons.map((cron) => `    - cron: ${JSON.stringify(cron)}\n`).join("");
  return template.replace(/^ +- cron: .*\n/m, (own) => lines || own);
}

/** The name that GitHub knows a workflow by, if pull requests start it. */
export function pullRequestWorkflowName(path: string, text: string): string | undefined {
  const { name, on = [] } = workflowSchema.safeParse(readYaml(text)).data ?? {};
  return on.some((event) => event === "pull_request" || event === "pull_request_target") ? name || path : undefined;
}

export function readYaml(text: string): unknown {
  try {
    return parse(text, { logLevel: "error" });
  } catch {
    // GitHub does not run a workflow that it cannot read.
    return undefined;
  }
}

/** Edits the text, so that the template's comments stay. */
export function fitWorkflow(template: string, { branch, folder, checks, optionalJobs, tokens }: Fit): string {
  const text = template
    .replace(JOB, (job, id: string) => {
      const token = tokens?.get(id);
      return optionalJobs[id] === false ? "" : token ? giveToken(job, token) : job;
    })
    .replace(/branches: \[main\]/g, () => `branches: [${listItem(patternFor(branch))}]`)
    .replace(/(workflows: \[.*), CI\]/, (_, own: string) => `${[own, ...checks.map(listItem)].join(", ")}]`);
  if (!folder) return text;
  const place = shellWord(folder);
  return text.replace(COMMAND, (_, lead: string, program: string, command: string) =>
    // The merge job checks out no project. It needs an empty folder to enter, and reads the config through the API.
    command === "merge"
      ? `${lead}mkdir -p ./${place} && ${program} --cwd ${place} --config ${CONFIG_FILE} `
      : `${lead}${program} --cwd ${place} `,
  );
}

/** GitHub reads the names of branches and workflows in a trigger as patterns. */
export function patternFor(name: string): string {
  return name.replace(/[*?+[\]!\\]/g, "\\$&");
}

function listItem(text: string): string {
  return /^[a-z][\w ./-]*$/i.test(text) && parse(text) === text ? text : JSON.stringify(text);
}

/** Backslashes, since quotes would not hide a `#` or `:` from YAML. */
function shellWord(text: string): string {
  return text.replace(/[^\p{L}\p{N}_./-]/gu, "\\$&");
}
