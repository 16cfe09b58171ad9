import { isPull, type Store } from "./store.js";
import type { Comment, Issue, Pull, Review } from "./types.js";

// Views give only the fields that carry meaning. The rest comes from the schema.

export const WEB = "https://github.invalid";

export function userView(store: Store, login: string) {
  const type = login.endsWith("[bot]") ? "Bot" : "User";
  return { login, id: store.idOf(login.toLowerCase()), type, html_url: `${WEB}/${encodeURIComponent(login)}` };
}

export function repositoryView(store: Store, owner = store.owner) {
  const name = store.repository.split("/")[1];
  return {
    id: store.idOf(`${owner}/${name}`),
    name,
    full_name: `${owner}/${name}`,
    owner: userView(store, owner),
    fork: owner !== store.owner,
    default_branch: store.defaultBranch,
    has_issues: true,
    html_url: `${WEB}/${owner}/${name}`,
    clone_url: `file://${store.git.repo.root}`,
  };
}

function authorship(store: Store, login: string) {
  const outsider = ["read", "none"].includes(store.permissionOf(login));
  return { user: userView(store, login), author_association: outsider ? "NONE" : "COLLABORATOR" };
}

export function labelView(store: Store, name: string) {
  const { color = "ededed", description = "" } = store.labels.get(name) ?? {};
  return { id: store.idOf(`label ${name}`), name, color, description };
}

const pageOf = (store: Store, issue: Issue) =>
  `${WEB}/${store.repository}/${isPull(issue) ? "pull" : "issues"}/${issue.number}`;

export function issueView(store: Store, issue: Issue) {
  return {
    id: issue.id,
    number: issue.number,
    title: issue.title,
    body: issue.body,
    state: issue.state,
    state_reason: issue.stateReason,
    ...authorship(store, issue.author),
    labels: issue.labels.map((name) => labelView(store, name)),
    assignees: issue.assignees.map((login) => userView(store, login)),
    comments: store.comments(issue).length,
    created_at: issue.createdAt,
    updated_at: issue.updatedAt,
    closed_at: issue.closedAt,
    html_url: pageOf(store, issue),
    pull_request: isPull(issue) ? { html_url: pageOf(store, issue), merged_at: issue.merged?.at ?? null } : undefined,
  };
}

export const headOwner = (store: Store, pull: Pull) => (pull.fork ? pull.author : store.owner);

export function pullView(store: Store, pull: Pull) {
  const side = (owner: string, ref: string, sha: string) => ({
    label: `${owner}:${ref}`,
    ref,
    sha,
    user: userView(store, owner),
    repo: repositoryView(store, owner),
  });
  return {
    ...issueView(store, pull),
    node_id: `PR_${pull.id}`,
    draft: pull.draft,
    stack: pull.stack && { base: { ref: pull.stack, sha: store.shaOf(pull.stack) } },
    head: side(headOwner(store, pull), pull.branch, pull.head),
    base: side(store.owner, pull.base, pull.baseSha),
    merged: Boolean(pull.merged),
    merged_at: pull.merged?.at,
    merged_by: pull.merged && userView(store, pull.merged.by),
    merge_commit_sha: pull.merged?.sha,
  };
}

/** GitHub may date the update of text that nobody edited a second late. */
export const secondAfter = (time: string) => new Date(Date.parse(time) + 1000).toISOString().replace(".000", "");

export function commentView(store: Store, comment: Comment) {
  return {
    id: comment.id,
    body: comment.body,
    ...authorship(store, comment.author),
    created_at: comment.createdAt,
    updated_at: comment.updatedAt === comment.createdAt ? secondAfter(comment.createdAt) : comment.updatedAt,
    html_url: `${pageOf(store, store.issues[comment.issue - 1]!)}#issuecomment-${comment.id}`,
  };
}

export function reviewView(store: Store, review: Review) {
  return {
    id: review.id,
    state: review.state,
    body: review.body,
    ...authorship(store, review.author),
    commit_id: review.commit,
    submitted_at: review.state === "PENDING" ? undefined : review.submittedAt,
  };
}
