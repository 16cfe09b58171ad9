import type { Repo } from "../repo.js";
import { Git } from "./git.js";
import type { Comment, Issue, Permission, Pull, Run, Status, Team } from "./types.js";

export const isPull = (issue: Issue): issue is Pull => "head" in issue;

/** Everything the stand-in knows, and the changes that both tests and requests make. */
export class Store {
  readonly git: Git;
  readonly repository: string;
  readonly owner: string;
  readonly defaultBranch = "main";
  /** Issues and pull requests, which share their numbers. */
  readonly issues: Issue[] = [];
  readonly allComments: Comment[] = [];
  readonly allStatuses: Status[] = [];
  readonly runs: Run[] = [];
  /** The workflows that were started through the API. */
  readonly dispatches: { workflow: string; ref: string; inputs?: Record<string, string> }[] = [];
  /** The base branches take pull requests only through a merge queue. */
  hasMergeQueue = false;
  readonly labels = new Map<string, { color?: string; description?: string }>();
  readonly teams = new Map<string, Team>();
  readonly permissions = new Map<string, Permission>();
  private readonly ids = new Map<string, number>();
  private lastId = 1000;
  private seconds = Date.UTC(2025, 0, 1) / 1000;

  constructor(repo: Repo, repository: string) {
    this.git = new Git(repo);
    this.repository = repository;
    this.owner = repository.split("/")[0]!;
  }

  /** Moves the logical clock on. Every change takes a second, so no two share a time. */
  tick(seconds = 1) {
    return new Date((this.seconds += seconds) * 1000).toISOString().replace(".000", "");
  }

  nextId() {
    return ++this.lastId;
  }

  /** A stable id for something known by name. */
  idOf(name: string) {
    if (!this.ids.has(name)) this.ids.set(name, this.nextId());
    return this.ids.get(name)!;
  }

  get pulls() {
    return this.issues.filter(isPull);
  }

  openIssue({
    title = "An issue",
    body = null,
    author = "contributor",
    labels = [],
    assignees = [],
  }: Partial<Issue> = {}) {
    const now = this.tick();
    const issue: Issue = {
      id: this.nextId(),
      number: this.issues.length + 1,
      title,
      body,
      author,
      state: "open",
      labels: [],
      assignees,
      createdAt: now,
      updatedAt: now,
      events: [],
    };
    this.issues.push(issue);
    this.setLabels(issue, labels, author);
    return issue;
  }

  addEvent(issue: Issue, event: string, actor: string, details: object = {}) {
    issue.updatedAt = this.tick();
    issue.events.push({ id: this.nextId(), event, actor, createdAt: issue.updatedAt, details });
  }

  setState(issue: Issue, state: Issue["state"], actor = issue.author) {
    if (issue.state === state) return;
    this.addEvent(issue, state === "open" ? "reopened" : "closed", actor);
    issue.state = state;
    issue.closedAt = state === "closed" ? issue.updatedAt : undefined;
  }

  setLabels(issue: Issue, names: string[], actor = issue.author) {
    for (const name of new Set([...issue.labels, ...names])) {
      if (!this.labels.has(name)) this.labels.set(name, {});
      if (issue.labels.includes(name) === names.includes(name)) continue;
      this.addEvent(issue, names.includes(name) ? "labeled" : "unlabeled", actor, { label: { name, color: "ededed" } });
    }
    issue.labels = [...new Set(names)];
  }

  comment(issue: Issue, author: string, body: string) {
    const now = (issue.updatedAt = this.tick());
    const comment = { id: this.nextId(), issue: issue.number, author, body, createdAt: now, updatedAt: now };
    this.allComments.push(comment);
    return comment;
  }

  editComment(comment: Comment, body: string) {
    return Object.assign(comment, { body, updatedAt: this.tick(5) });
  }

  deleteComment(comment: Comment) {
    const index = this.allComments.indexOf(comment);
    if (index >= 0) this.allComments.splice(index, 1);
  }

  /** Oldest first. */
  comments(issue: Issue) {
    return this.allComments.filter((comment) => comment.issue === issue.number);
  }

  /** The newest status of each context, on a commit or on a pull request's head. */
  statuses(target: Pull | string) {
    const statuses = this.allStatuses.filter(({ sha }) => sha === this.shaOf(target));
    return [...new Map(statuses.map((status) => [status.context.toLowerCase(), status])).values()];
  }

  shaOf(target: Pull | string) {
    if (typeof target !== "string") return target.head;
    const sha = /^[0-9a-f]{40}$/.test(target) ? target : this.git.find(target);
    if (!sha) throw new Error(`The repository has no commit ${target}`);
    return sha;
  }

  permissionOf(login: string) {
    return this.permissions.get(login.toLowerCase()) ?? "read";
  }
}
