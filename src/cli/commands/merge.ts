import { appendFile } from "node:fs/promises";
import { messageOf, UserError } from "../../support/errors.js";
import { connect, isRateLimit, type GitHubClient } from "../../github/client.js";
import { list, message } from "../../github/comment/html.js";
import { pullsOfEvent, subjectOfEvent } from "../../github/event.js";
import type { Outcome } from "../../github/merge/bot.js";
import { chooseForSweep, createMerger, runOnGroup, runOnIssue } from "../../github/merge/run.js";
import { count, visible } from "../../report/text.js";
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
  watched: ["would merge", "would merge"],
  queued: ["queued", "would stay queued"],
  wait: ["waiting", "would wait"],
  refuse: ["refused", "would refuse"],
  closed: ["closed", "would close"],
  reopened: ["reopened", "would reopen"],
  unchanged: ["left as it is", "would leave it as it is"],
};

export async function merge(options: MergeOptions): Promise<void> {
  const github = connect();
  const isSweep = options.pr === undefined && options.all;
  const { issue, group } = options.pr === undefined && !isSweep ? await subjectOfEvent() : {};
  if (group) {
    const outcome = await runOnGroup(github, projectOptions(options), group, options.dryRun ?? false);
    return report(`The merge group of pull request ${group.number}`, outcome, options);
  }
  if (issue !== undefined) {
    const outcome = await runOnIssue(github, projectOptions(options), issue, options.dryRun ?? false);
    return report(`Issue ${issue}`, outcome, options);
  }
  const numbers = await choosePulls(github, options);
  if (numbers.length === 0) print("There is no open pull request to look at.\n");
  const run = await createMerger(github, projectOptions(options), options.dryRun ?? false, isSweep);
  const problems: string[] = [];
  for (const [index, number] of numbers.entries()) {
    try {
      await report(`Pull request ${number}`, await run(number), options);
    } catch (error) {
      problems.push(`Pull request ${number}: ${messageOf(error)}`);
      if (!isRateLimit(error)) continue;
      const left = numbers.length - index - 1;
      if (left > 0) problems.push(`Stopped, with ${count(left, "pull request")} left for the next run.`);
      break;
    }
  }
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}

async function report(subject: string, { action, reasons }: Outcome, { dryRun }: MergeOptions): Promise<void> {
  const verdict = `${subject}: ${VERDICTS[action][dryRun ? 1 : 0]}.`;
  print([verdict, ...reasons.map((reason) => `  ${visible(reason)}`), ""].join("\n"));
  // For the step that starts a deploy.
  const output = process.env.GITHUB_OUTPUT;
  if (output && action === "merge" && !dryRun) await appendFile(output, "merged=true\n");
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) await appendFile(summary, `<p>${verdict}</p>\n${list(reasons.map(message))}\n\n`);
}

async function choosePulls(github: GitHubClient, options: MergeOptions): Promise<number[]> {
  if (options.pr !== undefined) return [pullNumber(options.pr)];
  return options.all ? chooseForSweep(github, projectOptions(options)) : pullsOfEvent(github, { evenClosed: true });
}
