import { readApprovals } from "./approvals.js";
import type { PullFacts } from "./facts.js";

/** Whether the approval of someone who can write stands. It is read as an owner's is. */
export function hasWriterApproval(facts: PullFacts): boolean {
  const owners = facts.provenWriters.map((login) => `@${login}`);
  const rules = [{ line: 0, pattern: "*", owners, labels: [], matches: () => true }];
  return owners.length > 0 && readApprovals({ ...facts, rules }).approvals.length > 0;
}
