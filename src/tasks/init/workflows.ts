import { parse } from "yaml";
import { z } from "zod";
import { CONFIG_FILE } from "../../config/config.js";

export const WORKFLOWS_FOLDER = ".github/workflows";
/** A job of a template, with the blank line and the comments above it. It has no blank line inside. */
const JOB = /^\n(?: {2}#.*\n)* {2}([\w-]+):\n(?: {4}.*\n)+/gm;
const COMMAND = /^( *(?:- )?run: | +)((?:\w+=\S+ )*transdrift) (?=([a-z]+)(?: |$))/gm;

/** What the templates need to know about a repository. */
export interface Fit {
  branch: string;
  /** The project's folder, from the top of the repository. Empty at the top. */
  folder: string;
  /** The names of its own workflows that check pull requests. */
  checks: string[];
  /** Whether it gets each optional job, by the job's id. */
  optionalJobs: Record<string, boolean>;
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

/** Whether the end of one of the named workflows starts this one. */
export function waitsFor(text: string, names: string[]): boolean {
  const followed = followerSchema.safeParse(readYaml(text)).data?.on.workflow_run.workflows ?? [];
  return [followed].flat().some((name) => names.includes(name));
}

/** The name that GitHub knows a workflow by, if pull requests start it. */
export function pullRequestWorkflowName(path: string, text: string): string | undefined {
  const { name, on = [] } = workflowSchema.safeParse(readYaml(text)).data ?? {};
  return on.some((event) => event === "pull_request" || event === "pull_request_target") ? name || path : undefined;
}

function readYaml(text: string): unknown {
  try {
    return parse(text, { logLevel: "error" });
  } catch {
    // GitHub does not run a workflow that it cannot read.
    return undefined;
  }
}

/** Edits the text, so that the template's comments stay. */
export function fitWorkflow(template: string, { branch, folder, checks, optionalJobs }: Fit): string {
  const text = template
    .replace(JOB, (job, id: string) => (optionalJobs[id] === false ? "" : job))
    .replace(/branches: \[main\]/g, () => `branches: [${filterItem(branch)}]`)
    .replace(/(workflows: \[.*), CI\]/, (_, own: string) => `${[own, ...checks.map(filterItem)].join(", ")}]`);
  if (!folder) return text;
  const place = shellWord(folder);
  return text.replace(COMMAND, (_, lead: string, program: string, command: string) =>
    // The merge job checks out no project. It needs an empty folder to enter, and reads the config through the API.
    command === "merge"
      ? `${lead}mkdir -p ./${place} && ${program} --cwd ${place} --config ${CONFIG_FILE} `
      : `${lead}${program} --cwd ${place} `,
  );
}

/** GitHub reads the items of these lists as patterns. */
function filterItem(name: string): string {
  const isPlain = /^[a-z][\w ./-]*$/i.test(name) && parse(name) === name;
  return isPlain ? name : JSON.stringify(name.replace(/[*?+[\]!\\]/g, "\\$&"));
}

/** Backslashes, since quotes would not hide a `#` or `:` from YAML. */
function shellWord(text: string): string {
  return text.replace(/[^\p{L}\p{N}_./-]/gu, "\\$&");
}
