import { isTeam } from "../owners/codeowners.js";
import { groupByOwners, isAuthor, stands } from "./approvals.js";
import { isEdited, type PullFacts, type Statement } from "./facts.js";
import type { PullApi } from "./pull-api.js";
import { isHold, isHoldTitle, isRelease, isWithdrawal, opensWithHold, plainlyObjects } from "./wording.js";

/** What asks the bot not to merge, labels aside. */
export interface Holds {
  /** "title", "description" or both. */
  places: string[];
  /** Those who asked not to merge. Only they can take it back. */
  holders: string[];
  /** Those who said "wait" after the newest approval. */
  doubters: string[];
}

const objections = (statements: Statement[]): Statement[] =>
  statements.filter(({ isBot, kind, body }) => !isBot && kind !== "dismissed" && isWithdrawal(body));

export function readHolds(facts: PullFacts, approvals: Statement[]): Holds {
  const { title = "", description = "", statements, heard } = facts;
  const isLifted = (objection: Statement): boolean =>
    statements.some(
      (each) => each.login === objection.login && each.at > saidAt(objection) && !isEdited(each) && lifts(each),
    );
  const standing = objections(statements).filter((each) => heard.includes(each.login) && !isLifted(each));
  const holders = loginsOf(standing.filter(({ body }) => isHold(body)));
  const late = standing.filter((each) => approvals.length > 0 && approvals.every(({ at }) => at < saidAt(each)));
  return {
    places: [...(isHoldTitle(title) ? ["title"] : []), ...(opensWithHold(description) ? ["description"] : [])],
    holders,
    doubters: loginsOf(late).filter((login) => !holders.includes(login)),
  };
}

type People = Pick<PullApi, "canWrite" | "isMember">;
type Standing = Pick<PullFacts, "author" | "asker" | "rules" | "paths">;

/** Those whose objection counts. */
export async function findHeard(api: People, facts: Standing & Pick<PullFacts, "statements">): Promise<string[]> {
  // A deleted account has no login to ask about.
  const logins = loginsOf(objections(facts.statements)).filter(Boolean);
  const answers = await Promise.all(logins.map((login) => hasSay(api, facts, login)));
  return logins.filter((_, index) => answers[index]);
}

/** The author has a say, and so has anyone in CODEOWNERS and anyone who can write. */
export async function hasSay(api: People, facts: Standing, login: string): Promise<boolean> {
  const isNamed = facts.rules.some(({ owners }) => owners.some((owner) => stands(login, owner, {})));
  if (isAuthor(login, facts) || isNamed || mayBeSo(await api.canWrite(login))) return true;
  // Each team costs a request, so only those that own a changed path are asked.
  const teams = new Set(groupByOwners(facts).flatMap((group) => group.owners.filter(isTeam)));
  const answers = await Promise.all([...teams].map((team) => api.isMember(team.toLowerCase(), login)));
  return answers.some(mayBeSo);
}

/** Where the token may not ask, an objection is given the benefit of the doubt. */
const mayBeSo = (answer: boolean | null): boolean => answer !== false;

/** An edit may have brought the objection in. */
const saidAt = (statement: Statement): number => (isEdited(statement) ? statement.updatedAt : statement.at);

const loginsOf = (statements: Statement[]): string[] => [...new Set(statements.map(({ login }) => login))];

function lifts({ kind, body }: Statement): boolean {
  return kind === "approved" ? !plainlyObjects(body) : kind !== "inline" && kind !== "dismissed" && isRelease(body);
}
