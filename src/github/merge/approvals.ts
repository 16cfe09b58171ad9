import { isSameLogin, isTeam, ruleFor } from "../owners/codeowners.js";
import { isEdited, type PullFacts, type Statement } from "./facts.js";
import { scopeOf } from "./scope.js";
import { isApproval, isWithdrawal, mentionsLgtm, namedCommits, plainlyObjects } from "./wording.js";

/** Why an owner's attempt to approve does not count. */
export type Flaw = "unclear" | "early" | "edited" | "outdated" | "own" | "withdrawn" | "unwritten";

/** Paths that have the same owners. */
export interface OwnerGroup {
  owners: string[];
  paths: string[];
  approvers: string[];
  /** Its owners are all who can write, of whom `owners` has those who have spoken. */
  isForWriters?: boolean;
}

export interface ApprovalState {
  groups: OwnerGroup[];
  /** Each owner's standing approval. */
  approvals: Statement[];
  flawed: { login: string; flaw: Flaw }[];
  /** Owners and writers whose request for changes stands. */
  objectors: string[];
  /** Teams that cannot be read, where that may hide an approval or an objection. */
  unreadableTeams: string[];
  hasHiddenObjection: boolean;
}

/** A shorter commit id can be matched on purpose by another commit. */
const SHORTEST_SURE_ID = 12;

export function readApprovals(facts: PullFacts): ApprovalState {
  const groups = groupByOwners(facts);
  const { needsLgtm } = scopeOf(facts);
  const speakers = new Map<string, Statement[]>();
  for (const statement of facts.statements.filter(({ isBot }) => !isBot).sort((a, b) => a.at - b.at)) {
    const login = statement.login.toLowerCase();
    speakers.set(login, [...(speakers.get(login) ?? []), statement]);
  }
  const state: ApprovalState = {
    groups,
    approvals: [],
    flawed: [],
    objectors: [],
    unreadableTeams: [],
    hasHiddenObjection: false,
  };
  const unreadable = [...new Set(groups.flatMap(({ owners }) => owners))].filter(
    (owner) => facts.teams[owner.toLowerCase()] === null,
  );
  for (const [key, statements] of speakers) {
    const login = statements[0]?.login ?? key;
    const owned = groups.filter(({ owners }) => owners.some((owner) => stands(login, owner, facts.teams)));
    const objects =
      statements.findLast(({ kind }) => kind === "approved" || kind === "changes_requested")?.kind ===
      "changes_requested";
    const verdict = lastVerdict(statements, facts, needsLgtm);
    if ((objects || verdict) && owned.length < groups.length) state.unreadableTeams = unreadable;
    if (objects && (owned.length > 0 || facts.writers.some((writer) => isSameLogin(writer, login)))) {
      state.objectors.push(login);
    } else if (owned.length === 0) {
      state.hasHiddenObjection ||= objects && unreadable.length > 0;
    } else if (typeof verdict === "string") {
      state.flawed.push({ login, flaw: verdict });
    } else if (verdict) {
      state.approvals.push(verdict);
      for (const group of owned) group.approvers.push(login);
    }
  }
  return state;
}

export function groupByOwners({ paths, rules }: Pick<PullFacts, "paths" | "rules">): OwnerGroup[] {
  const groups = new Map<string, OwnerGroup>();
  for (const path of paths) {
    const { owners = [], isForWriters } = ruleFor(rules, path) ?? {};
    const key = isForWriters ? "writers" : owners.join().toLowerCase();
    const group = groups.get(key) ?? { owners, paths: [], approvers: [], ...(isForWriters && { isForWriters }) };
    groups.set(key, group);
    group.paths.push(path);
  }
  return [...groups.values()];
}

/** Whether a login is that owner, or is in that team. */
export function stands(login: string, owner: string, teams: PullFacts["teams"]): boolean {
  if (!isTeam(owner)) return owner.startsWith("@") && isSameLogin(owner, login);
  return teams[owner.toLowerCase()]?.some((member) => isSameLogin(member, login)) ?? false;
}

export function isAuthor(login: string, { author, asker = author }: Pick<PullFacts, "author" | "asker">): boolean {
  return isSameLogin(login, author) || isSameLogin(login, asker);
}

/** A person's last word on approving: the approval, or what is wrong with it. */
function lastVerdict(statements: Statement[], facts: PullFacts, needsLgtm: boolean): Statement | Flaw | undefined {
  let verdict: Statement | Flaw | undefined;
  for (const statement of statements) {
    const { kind, body } = statement;
    const isWritten = mentionsLgtm(body) && !isEdited(statement);
    // An LGTM on a line of the diff is about that line.
    if (kind === "inline") verdict = verdict && isWithdrawal(body) ? "withdrawn" : verdict;
    else if (kind === "approved" && plainlyObjects(body)) verdict = "unclear";
    else if (kind === "changes_requested" || kind === "dismissed") verdict &&= "withdrawn";
    else if (isWithdrawal(body)) verdict = verdict ? "withdrawn" : mentionsLgtm(body) ? "unclear" : undefined;
    else if (kind === "approved" && needsLgtm && !isWritten)
      verdict = typeof verdict === "object" ? verdict : "unwritten";
    else if (kind === "approved" || isApproval(body)) verdict = flawOf(statement, facts) ?? statement;
    // Talk about an approving review does not undo it.
    else if (mentionsLgtm(body) && (typeof verdict !== "object" || verdict.kind !== "approved" || plainlyObjects(body)))
      verdict = "unclear";
  }
  return verdict;
}

function flawOf(statement: Statement, facts: PullFacts): Flaw | undefined {
  const { kind, login, at } = statement;
  if (isEdited(statement) && kind !== "approved") return "edited";
  if (!facts.config.allowSelfApproval && isAuthor(login, facts)) return "own";
  if (!isOnHead(statement, facts)) return "outdated";
  return at > facts.botsSince ? undefined : "early";
}

function isOnHead({ kind, body, at, commit }: Statement, { head, headSince, rewrittenAt }: PullFacts): boolean {
  // After a rebase, GitHub may move a review to the new head, so its commit counts only if nothing was rewritten since.
  if (at <= rewrittenAt) return false;
  if (kind !== "comment") return commit === head;
  const named = namedCommits(body);
  if (named.some((id) => !head.startsWith(id))) return false;
  return named.some((id) => id.length >= SHORTEST_SURE_ID) || (headSince !== null && at > headSince);
}
