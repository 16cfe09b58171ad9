import type { Files } from "../repo.js";
import { Store } from "./store.js";
import { BOT, type Permission, type Pull, type Review, type Run, type Status, type Team } from "./types.js";

type PullOptions = Partial<
  Pick<Pull, "author" | "base" | "body" | "branch" | "draft" | "fork" | "labels" | "title">
> & {
  /** A branch or commit of the repository, or files to commit on top of the base. */
  head: string | Files;
};

/** `run` adds the check to an earlier run. Without it, each check is a new run. */
type CheckOptions = Partial<Pick<Run, "workflow" | "runName" | "path" | "event" | "app">> & { run?: Run };

const UNFINISHED = ["queued", "in_progress", "waiting", "requested", "pending"];

/** What people and other services do on GitHub. */
export class Actions extends Store {
  openPull({ head, branch, base = this.defaultBranch, fork = false, draft = false, ...rest }: PullOptions) {
    const baseSha = this.shaOf(base);
    const sha = typeof head === "string" ? this.shaOf(head) : this.git.commit(baseSha, head);
    const issue = this.openIssue({ title: "Update translations", ...rest });
    branch ??= typeof head === "string" && head !== sha ? head : `patch-${issue.number}`;
    const pull: Pull = Object.assign(issue, { head: sha, branch, base, baseSha, fork, draft, reviews: [] });
    this.publish(pull);
    return pull;
  }

  /** Moves the head to a commit, or commits files on top of it. Losing commits makes it a force push. */
  push(pull: Pull, head: string | Files) {
    const sha = typeof head === "string" ? this.shaOf(head) : this.git.commit(pull.head, head);
    if (!this.git.isAncestor(pull.head, sha))
      this.addEvent(pull, "head_ref_force_pushed", pull.author, { commit_id: sha });
    Object.assign(pull, { head: sha, baseSha: this.shaOf(pull.base), updatedAt: this.tick() });
    this.publish(pull);
    return sha;
  }

  changeBase(pull: Pull, base: string, actor = pull.author) {
    if (base === pull.base) return;
    Object.assign(pull, { base, baseSha: this.shaOf(base) });
    this.addEvent(pull, "base_ref_changed", actor);
  }

  review(pull: Pull, author: string, options: Partial<Pick<Review, "state" | "body" | "commit">> = {}) {
    const { state = "APPROVED", body = "", commit = pull.head } = options;
    const review: Review = { id: this.nextId(), author, state, body, commit, submittedAt: this.tick() };
    pull.reviews.push(review);
    return review;
  }

  /** A comment on a line of the diff, which GitHub wraps in a review. */
  commentOnLine(pull: Pull, author: string, body: string) {
    this.review(pull, author, { state: "COMMENTED" }).lines = [{ id: this.nextId(), body }];
  }

  setQueued(pull: Pull, queued: boolean, actor = "github-merge-queue[bot]") {
    pull.queued = queued;
    this.addEvent(pull, queued ? "added_to_merge_queue" : "removed_from_merge_queue", actor);
  }

  setStatus(
    target: Pull | string,
    context: string,
    state: Status["state"],
    details: Partial<Pick<Status, "description" | "targetUrl" | "creator">> = {},
  ) {
    const sha = this.shaOf(target);
    const status: Status = { id: this.nextId(), sha, context, state, creator: BOT, ...details, createdAt: this.tick() };
    this.allStatuses.push(status);
    return status;
  }

  /** `result` is a conclusion, or an unfinished status. Setting an unfinished check again updates it. */
  setCheck(target: Pull | string, name: string, result: string, options: CheckOptions = {}) {
    const sha = this.shaOf(target);
    const now = this.tick();
    const { workflow = name, event = "pull_request", app = "github-actions" } = options;
    const { path = `.github/workflows/${workflow.toLowerCase().replace(/\W+/g, "-")}.yml` } = options;
    const unfinished = (run: Run) => run.checks.find((check) => check.name === name && check.status !== "completed");
    let run = options.run ?? this.runs.find((one) => one.sha === sha && one.path === path && unfinished(one));
    if (!run)
      this.runs.push((run = { id: this.nextId(), sha, workflow, path, event, app, createdAt: now, checks: [] }));
    run.runName ??= options.runName;
    if (typeof target !== "string") run.pull ??= target;
    const outcome = UNFINISHED.includes(result)
      ? { status: result, conclusion: null, completedAt: null }
      : { status: "completed", conclusion: result, completedAt: now };
    const check = unfinished(run);
    if (check) Object.assign(check, outcome);
    else run.checks.push({ id: this.nextId(), name, startedAt: now, ...outcome });
    return run;
  }

  /** `name` is "org/team", or a team of the repository's owner. */
  addTeam(name: string, members: string[], { pending = [], hidden = false }: Partial<Team> = {}) {
    const team: Team = { id: this.nextId(), members, pending, hidden };
    this.teams.set((name.includes("/") ? name.replace(/^@/, "") : `${this.owner}/${name}`).toLowerCase(), team);
    return team;
  }

  /** Everyone starts with "read", as on a public repository. */
  setPermission(login: string, permission: Permission) {
    this.permissions.set(login.toLowerCase(), permission);
  }

  private publish(pull: Pull) {
    this.git.repo.git("update-ref", `refs/pull/${pull.number}/head`, pull.head);
  }
}
