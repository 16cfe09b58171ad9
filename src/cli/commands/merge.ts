import { appendFile } from "node:fs/promises";
import { messageOf, UserError } from "../../errors.js";
import { connect, type GitHubClient } from "../../github/client.js";
import { list, message } from "../../github/comment/html.js";
import { issueOfEvent, pullsOfEvent } from "../../github/event.js";
import type { Outcome } from "../../github/merge/bot.js";
import { createMerger, runOnIssue } from "../../github/merge/run.js";
import { visible } from "../../report/text.js";
import { projectOptions } from "../load.js";
import { pullNumber, type SharedOptions } from "../options.js";
import { print } from "../terminal.js";

interface MergeOptions extends SharedOptions {
  pr?: string;
  all?: boolean;
  dryRun?: boolean;
}

const VERDICTS: Record<Outcome["action"], [done: string, dryRun: string]> = {
  merge: ["merged", "would merge"],
  wait: ["waiting", "would wait"],
  refuse: ["refused", "would refuse"],
  closed: ["closed", "would close"],
  reopened: ["reopened", "would reopen"],
  unchanged: ["left as it is", "would leave it as it is"],
};

export async function merge(options: MergeOptions): Promise<void> {
  const github = connect();
  const issue = options.pr === undefined && !options.all ? await issueOfEvent() : undefined;
  if (issue !== undefined) {
    const outcome = await runOnIssue(github, projectOptions(options), issue, options.dryRun ?? false);
    return report(`Issue ${issue}`, outcome, options);
  }
  const numbers = await choosePulls(github, options);
  if (numbers.length === 0) print("There is no open pull request to look at.\n");
  const run = await createMerger(github, projectOptions(options), options.dryRun ?? false);
  const problems: string[] = [];
  for (const number of numbers) {
    try {
      await report(`Pull request ${number}`, await run(number), options);
    } catch (error) {
      problems.push(`Pull request ${number}: ${messageOf(error)}`);
    }
  }
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}

async function report(subject: string, { action, reasons }: Outcome, { dryRun }: MergeOptions): Promise<void> {
  const verdict = `${subject}: ${VERDICTS[action][dryRun ? 1 : 0]}.`;
  print([verdict, ...reasons.map((reason) => `  ${visible(reason)}`), ""].join("\n"));
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) await appendFile(summary, `<p>${verdict}</p>\n${list(reasons.map(message))}\n\n`);
}

async function choosePulls(github: GitHubClient, { pr, all }: MergeOptions): Promise<number[]> {
  if (pr !== undefined) return [pullNumber(pr)];
  if (!all) return pullsOfEvent(github, { evenClosed: true });
  // The most recently active come first, in case the rate limit runs out.
  const query = { ...github.repo, state: "open", sort: "updated", direction: "desc", per_page: 100 } as const;
  return (await github.api.paginate(github.api.pulls.list, query)).map(({ number }) => number);
}
