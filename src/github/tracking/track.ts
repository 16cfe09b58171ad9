import type { Claims } from "../claims.js";
import type { Report } from "../../analyze/types.js";
import { isSameLocale } from "../../config/locales.js";
import { UserError } from "../../support/errors.js";
import type { FileUrls } from "../../project/urls.js";
import type { GitHubClient } from "../client.js";
import { isSameBody, withChecklist } from "./body.js";
import { checklist } from "./checklist.js";
import { findMarkedIssues } from "./find.js";

export interface Tracking {
  report: Report;
  urls: FileUrls;
  claims?: Claims;
  /** Existing issues, by locale. */
  numbers: Record<string, number>;
  dryRun: boolean;
}

export type Outcome = { locale: string } & (
  | { action: "create" | "update" | "keep"; number: number | undefined; body: string }
  | { action: "fail"; problem: string }
);

/** Brings each locale's issue up to date. One that fails does not stop the others. */
export async function* trackLocales(github: GitHubClient, tracking: Tracking): AsyncGenerator<Outcome> {
  const locales = tracking.report.locales.map(({ locale }) => locale);
  const configured = (locale: string): number | undefined =>
    Object.entries(tracking.numbers).find(([code]) => isSameLocale(code, locale))?.[1];
  const marked = await findMarkedIssues(
    github,
    locales.filter((locale) => configured(locale) === undefined),
  );
  for (const locale of locales) {
    const number = configured(locale) ?? marked.get(locale);
    try {
      yield await (number === undefined ? create(github, tracking, locale) : update(github, tracking, locale, number));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      yield { locale, action: "fail", problem: error.message };
    }
  }
}

export function issueBody({ report, urls, claims }: Tracking, locale: string, present = ""): string {
  return withChecklist(present, locale, (room) => checklist(report, locale, { ...urls, claims }, room));
}

async function create({ api, repo }: GitHubClient, tracking: Tracking, locale: string): Promise<Outcome> {
  const body = issueBody(tracking, locale);
  const issue = { title: `Translation progress: ${locale}`, body, labels: ["Translation Summary", locale] };
  const number = tracking.dryRun ? undefined : (await api.issues.create({ ...repo, ...issue })).data.number;
  return { locale, action: "create", number, body };
}

/** The issue is read just before it is written, since GitHub cannot refuse a write that would undo a newer edit. */
async function update(
  { api, repo }: GitHubClient,
  tracking: Tracking,
  locale: string,
  number: number,
): Promise<Outcome> {
  const { data: issue } = await api.issues.get({ ...repo, issue_number: number });
  if (issue.pull_request) throw new UserError(`#${number} is a pull request. Correct the number in the config.`);
  const body = issueBody(tracking, locale, issue.body ?? "");
  if (isSameBody(body, issue.body ?? "")) return { locale, action: "keep", number, body };
  if (!tracking.dryRun) await api.issues.update({ ...repo, issue_number: number, body });
  return { locale, action: "update", number, body };
}
