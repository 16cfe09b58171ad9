import { stands } from "./approvals.js";
import { isEdited, type PullFacts } from "./facts.js";
import type { PullEvent } from "./pull-api.js";
import { commandIn } from "./wording.js";

/** The state that someone in CODEOWNERS has asked for since the pull request or issue was last closed or reopened. */
export function requestedState(
  { statements, rules, teams, state }: Pick<PullFacts, "statements" | "rules" | "teams" | "state">,
  events: PullEvent[],
): "open" | "closed" | undefined {
  const since = Math.max(
    0,
    ...events.filter(({ event }) => event === "closed" || event === "reopened").map(({ at }) => at),
  );
  const isOwner = (login: string): boolean =>
    rules.some(({ owners }) => owners.some((owner) => stands(login, owner, teams)));
  const last = statements
    .filter((each) => each.kind !== "inline" && !each.isBot && !isEdited(each))
    .filter(({ at, body, login }) => at > since && commandIn(body) && isOwner(login))
    .sort((a, b) => b.at - a.at)[0];
  const wanted = last && (commandIn(last.body) === "close" ? "closed" : "open");
  return state === "merged" || wanted === state ? undefined : wanted;
}
