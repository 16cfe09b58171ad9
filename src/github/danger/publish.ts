import { messageOf, UserError } from "../../support/errors.js";
import type { GitHubClient } from "../client.js";
import { decideOutcome, type Outcome, type Settings } from "./outcome.js";
import { ensureComment, markedComments, postStatus, REVIEW_BROKE, verdictLine } from "./posts.js";
import { startDanger } from "./start-danger.js";
import { postSuggestions } from "./suggest.js";

export interface PublishOptions extends Settings {
  /** The default is the one in the package. */
  dangerfile?: string;
  onWarning: (message: string) => void;
  /** Given each line that Danger prints. */
  onLog: (line: string) => void;
}

/**
 * Reviews a pull request through Danger, which reports success even when it could not post. Once this resolves, the
 * comment and the status are on GitHub. Otherwise it leaves a failing status, if it can, and rejects.
 */
export async function publishReview(github: GitHubClient, number: number, options: PublishOptions): Promise<Outcome> {
  const { dangerfile, onWarning, onLog, ...settings } = options;
  const { data: pull } = await github.api.pulls.get({ ...github.repo, pull_number: number });
  let head = pull.head.sha;
  try {
    // An earlier run's success must not stand for this one.
    const self = await postStatus(github, number, head, "pending", "Checking the translations.");
    const obstacle = async (): Promise<string | undefined> => {
      if (!pull.head.repo) return "its fork was deleted, which crashes Danger";
      const isQuoted = (await markedComments(github, number)).some(({ author }) => author !== self);
      return isQuoted ? "Danger would overwrite a comment that quotes its marks" : undefined;
    };

    let outcome: Outcome | undefined;
    let reason: string | undefined;
    // Danger gives up at a rate limit. Our own read before the second try waits until it lifts.
    for (let attempt = 0; attempt < 2 && !outcome; attempt++) {
      reason = await obstacle();
      outcome = await (reason
        ? decideOutcome(pull, settings)
        : startDanger(github, number, settings, onLog, dangerfile));
    }
    if (!outcome) {
      throw new UserError(
        "Danger ended without a review. Read its log above, and check that the dangerfile awaits reviewPullRequest.",
      );
    }
    if (reason) onWarning(`Pull request ${number} is reviewed without Danger: ${reason}.`);
    for (const warning of outcome.warnings) onWarning(warning);

    // Danger read the pull request later than we did, and may have seen a newer push.
    head = outcome.head;
    await ensureComment(github, number, self, outcome);
    if (outcome.problem !== undefined) throw new UserError(outcome.problem);
    // Danger's own status does not say which pull request it is for.
    await postStatus(github, number, head, outcome.failure ? "failure" : "success", verdictLine(outcome));
    // The comment names these findings too, so the review stands without its suggestions.
    await postSuggestions(github, number, self, outcome).catch((error: unknown) =>
      onWarning(`The suggestions for pull request ${number} were not posted. ${messageOf(error)}`),
    );
    return outcome;
  } catch (error) {
    await postStatus(github, number, head, "failure", REVIEW_BROKE).catch(() =>
      onWarning(`The status of pull request ${number} could not be set to failure.`),
    );
    throw error;
  }
}
