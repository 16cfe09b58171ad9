import type { Problem } from "../../report/checkup.js";
import type { BranchRules } from "./branch-rules.js";

interface Bot {
  /** The config's method first, and then that of a fork's sync. */
  methods: string[];
  isFork: boolean;
  hasAppToken: boolean;
  /** By owner. Undefined where it is not known, as for a team. */
  canWrite: Map<string, boolean | undefined>;
}

const MOST_NAMED = 5;

export const USE_APP = "merge with a GitHub App (`transdrift init --workflows --force --app-token`)";

/** The rules of a branch that keep the bot from merging into it. */
export function judgeBranch(branch: string, rules: BranchRules, bot: Bot): Problem[] {
  const { methods, isFork, hasAppToken } = bot;
  const bypass = hasAppToken ? "let your App bypass the rule" : `${USE_APP} and let it bypass the rule`;
  const problems: (Problem | false)[] = [
    ...methods.map(
      (method, index) =>
        rules.allowedMethods.some((allowed) => !allowed.includes(method)) && {
          text: `The bot merges with the method "${method}", which a ruleset of ${branch} does not allow.`,
          remedy: `Add it to the ruleset's "Allowed merge methods"${index === 0 ? ', or change "merge.method" in the config' : ", since a sync is a merge commit"}.`,
        },
    ),
    rules.needsReview && judgeReviews(branch, rules, bot, bypass),
    rules.hasQueue &&
      !hasAppToken && {
        text: `${branch} has a merge queue, and a workflow's own token starts no checks there.`,
        remedy: `To use the queue, ${USE_APP}.`,
      },
    rules.needsLinearHistory &&
      methods.includes("merge") && {
        text: `${branch} requires linear history, and the bot makes merge commits.`,
        remedy: isFork
          ? "Drop that rule, since a sync is a merge commit."
          : 'Set "merge.method" to "squash" in the config.',
      },
    rules.restrictsUpdates && {
      text: `${branch} restricts updates, so the bot cannot merge into it.`,
      remedy: `Turn off "Restrict updates" or "Lock branch". For a ruleset, you can also ${bypass}.`,
    },
    rules.restrictsPushes && {
      text: `${branch} restricts who can push, and the bot is not on the list.`,
      remedy: `Turn off "Restrict who can push", or ${hasAppToken ? "add your App" : `${USE_APP} and add it`} to the list.`,
    },
    rules.needsSignatures && {
      text: `${branch} requires signed commits, so the bot cannot merge a translator's unsigned commits.`,
      remedy: `Turn off "Require signed commits". For a ruleset, you can also ${bypass}.`,
    },
    // A queue brings a branch up to date itself.
    rules.needsFreshBranch &&
      !rules.hasQueue && {
        text: `${branch} requires branches to be up to date, so each merge blocks the other pull requests. Updating one needs a new approval.`,
        remedy: 'Turn off "Require branches to be up to date before merging", or use a merge queue.',
      },
  ];
  return problems.filter((problem) => problem !== false);
}

/** GitHub counts only the review of someone who can write, so reviews are advised only where every owner can. */
function judgeReviews(branch: string, { needsOwnersReview }: BranchRules, { canWrite }: Bot, bypass: string): Problem {
  const readers = [...canWrite].flatMap(([owner, can]) => (can === false ? owner : []));
  const names = readers.slice(0, MOST_NAMED).join(", ") + (readers.length > MOST_NAMED ? " and others" : "");
  const allWrite = canWrite.size > 0 && [...canWrite.values()].every(Boolean);
  const turnOff = needsOwnersReview ? 'Turn off "Require review from Code Owners" and all' : "Turn off";
  return {
    text:
      `${branch} requires ${needsOwnersReview ? "a code owner's" : "an approving"} review, so a comment that says LGTM cannot merge into it.` +
      (names && ` A review by ${names} does not count either, since that needs write access.`),
    remedy: `${turnOff} required approvals, or ${bypass}.${allWrite ? " Or have owners approve with a review." : ""}`,
  };
}
