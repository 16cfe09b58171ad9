import type { MergeConfig } from "../../config/merge.js";
import { count } from "../../report/text.js";
import { code, list, shorten, text } from "../comment/html.js";
import { isSameLogin } from "../owners/codeowners.js";
import type { ApprovalState, Flaw } from "./approvals.js";
import type { Decision, Obstacle } from "./decide.js";

/** Marks up a name or path: as code in a comment, and as it is in a terminal. */
type Quote = (name: string) => string;

const MOST_LISTED = 20;
const FLAWS: Record<Flaw, string> = {
  unclear: "was not a plain one. Write LGTM with no question or condition, in a new comment",
  early: "is from before this bot was set up, when it did not mean a merge. A new LGTM does",
  edited: "is in an edited comment. Write it in a new one",
  outdated: "cannot be shown to be for the latest commit. Look again, and write a new LGTM",
  own: "does not count on their own pull request. Another owner must approve",
  unwritten: "is a review without an LGTM. As this changes more than translations, it merges only on a written LGTM",
  withdrawn: "was withdrawn. A new LGTM restores it",
};

/** What is in the way and what to do, one sentence or two for each. */
export function explain({ obstacles, approval }: Decision, quote: Quote): string[] {
  const isUnapproved = obstacles.some(({ kind }) => kind === "unapproved");
  const flaws = isUnapproved
    ? approval.flawed.map(({ login, flaw }) => `The approval from ${quote(login)} ${FLAWS[flaw]}.`)
    : [];
  return [
    ...obstacles.map((obstacle) => describe(obstacle, quote)).slice(0, MOST_LISTED),
    ...flaws.slice(0, MOST_LISTED),
  ];
}

function describe(obstacle: Obstacle, quote: Quote): string {
  const names = "names" in obstacle ? some(obstacle.names, quote) : "";
  switch (obstacle.kind) {
    case "closed":
      return "The pull request is not open.";
    case "draft":
      return "It is a draft. Mark it as ready for review.";
    case "stacked":
      return "It is stacked on another pull request. Merge that one first, or press Edit beside the title and change the base.";
    case "conflict":
      return "It conflicts with the base branch. Resolve the conflicts.";
    case "computing":
      return "GitHub is still checking for conflicts.";
    case "incomplete":
      return "GitHub does not list all of its files. Split it, or ask a maintainer to merge it.";
    case "empty":
      return "It changes no file.";
    case "scope":
      return `The bot merges only translations, and this changes ${names}. A maintainer must merge it.`;
    case "guarded":
      return `It changes how the repository or its bots are run: ${names}. Someone with write access must also write LGTM.`;
    case "unproven":
      return `The bot cannot show that these changes came from the upstream: ${names}. Someone with write access must also write LGTM.`;
    case "label":
      return `It has the label ${names}. It can merge once that is taken off.`;
    case "marked":
      return `Its ${obstacle.names.join(" and ")} ${obstacle.names.length > 1 ? "say" : "says"} that it is not ready. It can merge once that is taken out.`;
    case "hold":
      return `${names} asked not to merge it. To lift the hold, they can comment ${quote("ready to merge")} or approve. A maintainer can also delete or edit their comment.`;
    case "doubt":
      return `${names} asked to wait after it was approved. To go on, they can comment ${quote("ready to merge")}, or an owner can write a new LGTM.`;
    case "dequeued":
      return "It was taken out of the merge queue. A new LGTM puts it back.";
    case "review-broken":
      return "transdrift's review could not run, which says nothing about this change. A maintainer can read the job's log, and run it again.";
    case "checks-held":
      return `A maintainer must approve these runs before they start: ${names}.`;
    case "special":
      return `It adds a symbolic link or submodule: ${names}. Only a maintainer can merge that.`;
    case "objection":
      return `Changes were requested by ${names}. They must approve in a review, or a maintainer must dismiss theirs.`;
    case "team":
      return `The token cannot read the members of ${names}. Give the bot a token with the organization permission "Members: read" (read:org).`;
    case "review-failed":
      return "transdrift's review found errors. Mend them, and push.";
    case "review-pending":
      return "transdrift's review has not passed on this commit yet.";
    case "checks-failed":
      return `Checks failed: ${names}. Mend them, or run them again.`;
    case "checks-pending":
      return `Checks are still running: ${names}.`;
    case "unapproved": {
      const { owners, paths, isForWriters } = obstacle.group;
      if (isForWriters)
        return `These waivers name no source page that has an owner: ${some(paths, quote)}. Someone with write access must write LGTM.`;
      if (owners.length === 0)
        return `Nobody in CODEOWNERS owns ${some(paths, quote)}. Ask a maintainer to merge this.`;
      return `An LGTM for ${some(paths, quote)} is needed from one of ${some(owners, quote, 10)}.`;
    }
  }
}

/** Said once, on a new pull request. This is the only text that notifies anyone, and its names come from the base branch. */
export function greeting(
  { approval: { groups }, scope }: Decision,
  author: string,
  { noPings, watchOnly }: MergeConfig,
): string {
  const mention = (owner: string): string =>
    owner.startsWith("@") && ![author, ...noPings].some((quiet) => isSameLogin(quiet, owner)) ? owner : code(owner);
  const items = groups.slice(0, MOST_LISTED).map(({ owners, paths, isForWriters }) => {
    const who = isForWriters
      ? "someone with write access"
      : owners.length > 0
        ? owners.map(mention).join(", ")
        : "no owner, so a maintainer must merge this";
    return `${some(paths, quoteInHtml)}: ${who}`;
  });
  const lead =
    scope.outside.length > 0
      ? "This changes more than translations, so a maintainer must merge it. These are its owners."
      : watchOnly
        ? "A maintainer merges this once its checks pass and an owner of each file approves."
        : `This merges by itself once its checks pass and an owner of each file comments ${code("LGTM")}${scope.needsLgtm ? "" : " or approves"}.`;
  const forWriter = [...scope.guarded, ...scope.unproven];
  const also =
    forWriter.length > 0 ? ` Someone with write access must also approve ${some(forWriter, quoteInHtml)}.` : "";
  return `<p>Thank you! ${lead}${also}</p>\n${list(items)}`;
}

export const QUEUED_NOTE = "Approved, and added to the merge queue.";

export const WATCHING =
  'The bot would merge this now, but "merge.watchOnly" is on in the config. A maintainer can merge it.';

export const REVIEW_STARTS = {
  started: "The bot has started a review. If none comes, a maintainer can run its workflow again.",
  failed:
    "The bot cannot start a review. If none comes, a maintainer can run its workflow with this pull request's number.",
  held: "A maintainer must approve this pull request's workflow runs before a review can start.",
};

export function obstacleNote(reasons: string[], mergesByItself: boolean): string {
  const lead = mergesByItself
    ? "Not merged yet. It merges by itself once these are settled:"
    : "This cannot be merged yet:";
  return `<p>${lead}</p>\n${list(reasons)}`;
}

export function mergedNote({ approvals }: ApprovalState, head: string): string {
  return `<p>Merged ${code(head.slice(0, 7))}: every file was approved by an owner (${some(
    approvals.map(({ login }) => login),
    quoteInHtml,
    10,
  )}), and all checks passed.</p>`;
}

/** One line for the review comment. */
export function approvalLine({ groups, objectors }: ApprovalState): string {
  const waiting = groups.filter(({ approvers }) => approvers.length === 0);
  const approvers = [...new Set(groups.flatMap((group) => group.approvers))];
  const needs = waiting
    .slice(0, 3)
    .map(({ owners, isForWriters }) =>
      owners.length > 0 && !isForWriters ? some(owners, quoteInHtml, 5, " or ") : "a maintainer",
    );
  return [
    approvers.length > 0 && `Approved by ${some(approvers, quoteInHtml, 5)}.`,
    objectors.length > 0 && `Changes requested by ${some(objectors, quoteInHtml, 5)}.`,
    waiting.length > 0 &&
      `Needs the approval of ${needs.join("; and ")}${waiting.length > needs.length ? "; and others" : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const quoteInHtml: Quote = (name) => code(shorten(name, 200));

/** GitHub's own reason, and the way round it. */
export function refusalReason(reason: string, quote: Quote = text): string {
  const remedy = /refusing to allow|workflows?\W+(?:permission|scope)/i.test(reason)
    ? "The bot's token may not change workflows, so a maintainer must merge this."
    : /merge method|not allowed/i.test(reason)
      ? 'A maintainer can set "merge.method" in the config to one that the repository allows.'
      : "A maintainer can merge it, or let the bot's GitHub App bypass that branch rule.";
  return `GitHub refused the merge: ${quote(shorten(reason, 1000))} ${remedy}`;
}

function some(names: string[], quote: Quote, most = 3, separator = ", "): string {
  const rest = names.length > most ? ` and ${count(names.length - most, "other")}` : "";
  return names.slice(0, most).map(quote).join(separator) + rest;
}
