import { Refusal } from "./route.js";
import type { Store } from "./store.js";
import { BOT, type Pull } from "./types.js";

export interface MergeRequest {
  sha?: string;
  merge_method?: string;
  commit_title?: string;
  commit_message?: string;
}

export function mergeability(store: Store, pull: Pull) {
  if (pull.state === "closed") return { mergeable: null, mergeable_state: "unknown" };
  const { mergeable = store.git.mergeTree(`refs/heads/${pull.base}`, pull.head) !== undefined } = pull;
  const state = mergeable === null ? "unknown" : !mergeable ? "dirty" : pull.draft ? "draft" : "clean";
  return { mergeable, mergeable_state: pull.mergeableState ?? state };
}

/** Moves the base branch and returns its new commit. A rebase lands as one commit, like a squash. */
export function mergePull(store: Store, pull: Pull, request: MergeRequest) {
  if (pull.state === "closed") throw new Refusal(405, "Pull Request is not mergeable");
  if (request.sha && request.sha !== pull.head) {
    throw new Refusal(409, "Head branch was modified. Review and try the merge again.");
  }
  if (pull.draft) throw new Refusal(405, "Pull Request is still a draft");
  if (pull.refusal) throw new Refusal(405, pull.refusal);
  if (store.hasMergeQueue)
    throw new Refusal(405, "Repository rule violations found\n\nChanges must be made through the merge queue\n\n");
  const base = store.shaOf(`refs/heads/${pull.base}`);
  const tree = store.git.mergeTree(base, pull.head);
  if (!tree || pull.mergeable === false) throw new Refusal(405, "Pull Request is not mergeable");

  const { merge_method: method = "merge", commit_title: title = `${pull.title} (#${pull.number})` } = request;
  const parents = (method === "merge" ? [base, pull.head] : [base]).flatMap((parent) => ["-p", parent]);
  const message = [title, request.commit_message].filter(Boolean).join("\n\n");
  const sha = store.git.repo.git("commit-tree", tree, ...parents, "-m", message);
  store.git.moveBranch(pull.base, sha);
  store.addEvent(pull, "merged", BOT, { commit_id: sha });
  pull.merged = { sha, method, by: BOT, at: pull.updatedAt };
  store.setState(pull, "closed", BOT);
  return sha;
}
