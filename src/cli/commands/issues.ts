import { loadClaims } from "../github.js";
import { connect, type GitHubClient } from "../../github/client.js";
import { branchUrls } from "../../github/tracking/links.js";
import { issueBody, trackLocales, type Tracking } from "../../github/tracking/track.js";
import { visible } from "../../report/text.js";
import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";

const LONGEST_WAIT_MS = 120_000;
const VERDICTS = {
  create: ["created", "would create"],
  update: ["updated", "would update"],
  keep: ["no change to", "no change to"],
};

export async function issues(options: SharedOptions & { dryRun?: boolean }): Promise<void> {
  const { dryRun = false } = options;
  const github = dryRun && !process.env.GITHUB_TOKEN ? undefined : connect();
  const project = await loadProject(options);
  const report = await loadReport(project, [], options);
  const urls = await branchUrls(project, process.env.GITHUB_REPOSITORY);
  if (!github) printError("GITHUB_TOKEN is not set, so the lists are not compared with the issues.");
  const claims = await loadClaims(project, () => github, LONGEST_WAIT_MS);
  await publishIssues(github, { report, urls, claims, numbers: project.config.trackingIssues.numbers, dryRun });
}

/** With no GitHub, it only prints the lists. */
export async function publishIssues(github: GitHubClient | undefined, tracking: Tracking): Promise<void> {
  if (!github) {
    for (const { locale } of tracking.report.locales) print(`${issueBody(tracking, locale)}\n\n`);
    return;
  }
  for await (const outcome of trackLocales(github, tracking)) {
    if (outcome.action === "fail") {
      printError(`${outcome.locale}: ${outcome.problem}`);
      process.exitCode = 2;
      continue;
    }
    const { locale, action, number, body } = outcome;
    const issue = number === undefined ? "an issue" : `issue #${number}`;
    print(`${locale}: ${VERDICTS[action][Number(tracking.dryRun)]} ${issue}.\n`);
    if (tracking.dryRun && action !== "keep") print(`\n${body.split(/\r?\n/).map(visible).join("\n")}\n\n`);
  }
}
