import { isMap, parseDocument } from "yaml";
import { z } from "zod";

/** What a job uses in place of the workflow's own token. */
export interface Token {
  expression: string;
  /** The step that makes it, as written but with no indent. */
  step?: string;
}

const OWN_TOKEN = /^\$\{\{\s*(?:github\.token|secrets\.GITHUB_TOKEN)\s*\}\}$/i;
const Env = z.object({ GITHUB_TOKEN: z.string() }).optional().catch(undefined);
const Step = z.object({ id: z.string().optional(), run: z.coerce.string().optional(), env: Env });
const Jobs = z.object({ jobs: z.record(z.string(), z.object({ steps: z.array(Step).catch([]) })) });

/** The tokens that a workflow's jobs give to transdrift, by the job's id, whether `init` or a person put them there. */
export function readTokens(text: string): [string, Token][] {
  const document = parseDocument(text, { logLevel: "silent" });
  const jobs = document.errors.length > 0 ? {} : (Jobs.safeParse(document.toJS()).data?.jobs ?? {});
  return Object.entries(jobs).flatMap(([job, { steps }]): [string, Token][] => {
    const expression = steps.find(({ run, env }) => env && run?.includes("transdrift"))?.env?.GITHUB_TOKEN.trim();
    if (!expression || OWN_TOKEN.test(expression)) return [];
    const maker = /\bsteps\.([\w-]+)\./.exec(expression)?.[1];
    const node = maker && document.getIn(["jobs", job, "steps", steps.findIndex(({ id }) => id === maker)]);
    if (!isMap(node) || !node.range) return [[job, { expression }]];
    const [start, end] = node.range;
    const indent = new RegExp(`\\r?\\n {0,${start - text.lastIndexOf("\n", start) - 1}}`, "g");
    return [[job, { expression, step: text.slice(start, end).replace(indent, "\n") }]];
  });
}

/** Gives the token to the one step of a template's job that takes one. */
export function giveToken(job: string, { expression, step }: Token): string {
  const maker = step ? `      - ${step.trimEnd().replace(/\n(?=.)/g, "\n        ")}\n` : "";
  return job.replace(
    /^( {6}- .*\n(?: {8}.*\n)*? +GITHUB_TOKEN: ).*/m,
    (_, taker: string) => `${maker}${taker}${expression.replace(/\s*\n\s*/g, " ")}`,
  );
}
