import { parse } from "yaml";
import { z } from "zod";
import { CONFIG_FILE } from "../../config/config.js";

export const WORKFLOWS_FOLDER = ".github/workflows";

/** What the templates need to know about a repository. */
export interface Fit {
  branch: string;
  /** The project's folder, from the top of the repository. Empty at the top. */
  folder: string;
  /** The names of its own workflows that check pull requests. */
  checks: string[];
  version: string;
}

const workflowSchema = z.object({
  name: z.coerce.string().optional(),
  on: z.union([
    z.string().transform((event) => [event]),
    z.array(z.string()),
    z.looseObject({}).transform(Object.keys),
  ]),
});

/** The name that GitHub knows a workflow by, if pull requests start it. */
export function pullRequestWorkflowName(path: string, text: string): string | undefined {
  try {
    const { name, on } = workflowSchema.parse(parse(text, { logLevel: "error" }));
    return on.some((event) => event === "pull_request" || event === "pull_request_target") ? name || path : undefined;
  } catch {
    // GitHub does not run a workflow that it cannot read.
    return undefined;
  }
}

/** Edits the text, so that the template's comments stay. */
export function fitWorkflow(template: string, { branch, folder, checks, version }: Fit): string {
  const text = template
    .replace(/\btransdrift@\d[\w.+-]*/g, () => `transdrift@${version}`)
    .replace(/branches: \[main\]/g, () => `branches: [${filterItem(branch)}]`)
    .replace(/(workflows: \[.*), CI\]/, (_, own: string) => `${[own, ...checks.map(filterItem)].join(", ")}]`);
  if (!folder) return text;
  // With no checkout there is no folder to enter, and the config is read through the API.
  const option = text.includes("actions/checkout")
    ? `--cwd ${shellWord(folder)}`
    : `--config ${shellWord(`${folder}/${CONFIG_FILE}`)}`;
  return text.replace(
    /^( *(?:- )?run: | +)((?:\w+=\S+ )*transdrift) (?=[a-z]+( |$))/gm,
    (command) => `${command}${option} `,
  );
}

export function fitDangerfile(template: string, { folder }: Fit): string {
  if (!folder) return template;
  return template.replace("markdown })", () => `markdown }, { cwd: ${JSON.stringify(folder)} })`);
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
