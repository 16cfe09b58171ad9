import { parseCodeowners } from "../../src/github/owners/codeowners.js";
import { mergeSchema } from "../../src/config/merge.js";

import { REVIEW_BROKE } from "../../src/github/danger/posts.js";
import { isGuarded, mayBeWaiver } from "../../src/github/merge/guard.js";
import { judgeGroup } from "../../src/github/merge/queue.js";
import { findWrongs } from "./merge-truth.js";

/** A change of the base may hand Korean to someone else. */
const RULES = Object.fromEntries(
  ["kim", "min"].map((login) => [login, parseCodeowners(`* @Kim\nko/ @${login.toUpperCase()}\nfr/ @org/fr\nen/ @eve`)]),
);
const CONFIGS = [undefined, "translations", "all"].map((scope) => mergeSchema.parse({ scope }));
/** The file that each kind of change touches. The upstream has changed `lib` and `.github` in the same way, but not `src`. */
const FILES = {
  ko: "ko/a.md",
  fr: "fr/a.md",
  src: "src/a.md",
  lib: "lib/a.js",
  sync: ".transdrift/sync.json",
  bot: ".github/transdrift/transdrift.tar",
  owners: "docs/CODEOWNERS",
  config: "transdrift.config.json",
  waiver: ".transdrift/waivers/a.json",
  /** A waiver that names no source page. */
  stray: ".transdrift/waivers/b.json",
};
const USUAL = [["ko"], ["ko"], ["ko", "fr"], ["ko"], ["src"], ["ko", "src"]];
const FOLDERS = [
  ...USUAL,
  ...USUAL,
  ["bot"],
  ["ko", "waiver"],
  ["waiver"],
  ["ko", "stray"],
  ["ko", "owners"],
  ["ko", "sync", "lib"],
  ["ko", "sync", "lib", "src"],
  ["sync", "lib", "bot"],
  ["ko", "sync", "config"],
];
const PEOPLE = ["kim", "kim", "kim", "luc", "eve", "writer", "stranger"];
/** Without more of these, hardly a history would come near a merge. */
const LIKELY = Array(5).fill(["lgtm", "approve", "pass", "lgtmWithWriter"]).flat();
const COMMANDS = ["accept ko/a.md", "update ko/a. LGTM", "new ko/a.md", "claim ko/a.md", "review", "waive"];
const SECOND = 1000;
const ROLES = { [FILES.ko]: "translation", [FILES.fr]: "translation", [FILES.sync]: "sync" };
const roleOf = (path: string) =>
  isGuarded(path, []) ? "guarded" : mayBeWaiver(path) ? "waiver" : (ROLES[path] ?? "other");

/** One pull request in memory. It knows what each person really approved, which the bot must work out from the API. */
export class World {
  log = [];
  wrongs = [];
  merged;
  /** No failures, and nobody acts during a run. */
  isCalm = false;
  isAlone = true;
  isQueued = false;
  isDraft = false;
  labels = [];
  owners = { ko: "kim", fr: "luc", waiver: "eve", stray: "writer", rest: "kim" };
  config;
  /** Whose comment command made the bot open it. */
  asker;
  statements = [];
  statuses = [];
  checkRuns = [];
  workflowRuns = [];
  /** How often each thing happened, so that a test can tell that it did. */
  counts = {};
  clock = SECOND;
  private hasQueue: boolean;
  private adoptedAt = 0;
  private ids = 0;
  private commits = [];
  private head;
  private events = [];
  private started = new Set();

  constructor(private choices: number[]) {
    this.config = CONFIGS[this.pick(3)];
    this.asker = ["kim", "passer-by"][this.pick(8)];
    if (this.asker) this.config = { ...this.config, allowSelfApproval: false };
    this.hasQueue = this.pick(4) === 0;
    this.head = this.commit(undefined);
    if (this.pick(4) > 0) return;
    // It was approved before the bots came, by people who expected no merge.
    this.check(this.head, "success");
    this.clock += SECOND;
    for (const login of ["kim", "luc", "writer"])
      this.state(login, this.pick(2) ? "approved" : "comment", "LGTM", "nothing");
    this.adoptedAt = this.clock += SECOND;
  }

  pick(count: number) {
    this.choices.push(this.choices.shift());
    return this.choices[0] % count;
  }

  /** Someone does something. Time may stand still, as GitHub counts in seconds. */
  act() {
    if (this.merged) return;
    this.clock += this.pick(4) === 0 ? 0 : SECOND;
    const any = (items) => items[this.pick(items.length)];
    const actions = {
      push: () => this.moveHead(this.commit(this.head)),
      // A commit that turned green on another branch, before it comes here.
      prepare: () => this.pass(this.commit(this.head), false),
      pushKnown: () => this.moveHead(any(this.commits)),
      lgtm: () => this.state(any(PEOPLE), "comment", "LGTM", "approves"),
      lgtmAgain: () => this.state("kim", "comment", "LGTM! 감사합니다", "approves"),
      lgtmWithWriter: () => ["kim", "writer"].forEach((login) => this.state(login, "comment", "LGTM", "approves")),
      approve: () => this.state(any(PEOPLE), "approved", "", "approves"),
      chat: () => this.state(any(PEOPLE), "comment", any(["> LGTM", "LGTM?", "Thanks"]), "nothing"),
      withdraw: () => this.state(any(PEOPLE), "comment", "Wait, not LGTM", "withdraws"),
      hold: () =>
        this.state(any([...PEOPLE, "passer-by"]), "comment", any(["Do not merge yet", "/transdrift hold"]), "holds"),
      command: () => this.state(any(PEOPLE), "comment", `/transdrift ${any(COMMANDS)}`, "nothing"),
      object: () => this.state(any(PEOPLE), "changes_requested", "", "objects"),
      edit: () => {
        const comment = any(this.statements.filter(({ kind, means }) => kind === "comment" && means === "nothing"));
        if (comment) Object.assign(comment, { body: "LGTM", updatedAt: this.clock + 2 * SECOND });
      },
      pass: () => this.pass(this.head, true),
      check: () => this.check(this.head, any(["failure", "cancelled", "action_required", "skipped", null])),
      review: () => this.review(this.head, any(["failure", "pending"])),
      breakReview: () => this.status(this.head, "transdrift", "failure", `${REVIEW_BROKE} (#1)`),
      withdrawOnLine: () => this.state(any(PEOPLE), "inline", "Wait, this is wrong", "withdraws"),
      praiseLine: () => this.state("kim", "inline", "LGTM", "nothing"),
      label: () => (this.labels = this.labels.length > 0 ? [] : [any(["hold", "do-not-merge", "threshold"])]),
      draft: () => (this.isDraft = !this.isDraft && this.pick(2) === 0),
      // Another pull request with this head passes its review and its checks.
      twin: () => {
        this.status(this.head, "transdrift", "success", "No new errors. (#2)");
        this.check(this.head, "success", false);
      },
      // While it is closed, the next commit runs for this branch in a twin. The branch goes back with no event.
      reopen: () => {
        const next = this.commit(this.head);
        this.leaveQueue();
        this.events.push({ event: "closed", at: this.clock });
        this.pass(next, true);
        this.events.push({ event: "reopened", at: this.clock });
        if (this.pick(2) > 0) return;
        this.clock += SECOND;
        this.state("kim", "comment", "LGTM", "approves");
        this.moveHead(next);
      },
    };
    const name = any([...Object.keys(actions), ...LIKELY]);
    actions[name]();
    this.count(name);
    this.log.push(`${this.clock} ${name}, head ${this.head.id}`);
  }

  /** Everyone does what it takes. */
  approveAndPass() {
    this.clock += SECOND;
    Object.assign(this, {
      // A queue leaves a sync to a maintainer.
      hasQueue: this.hasQueue && !this.head.folders.includes("sync"),
      labels: [],
      isDraft: false,
      config: this.head.folders.every((folder) => folder in this.owners) ? this.config : CONFIGS[2],
    });
    this.config = { ...this.config, allowSelfApproval: true };
    for (const login of new Set([...Object.values(this.owners), "kim", "writer", "stranger", this.asker ?? "kim"])) {
      const objects = this.statements.some((each) => each.login === login && each.means === "objects");
      this.state(login, objects ? "approved" : "comment", "LGTM", "approves");
    }
    this.pass(this.head, true);
  }

  /** The queue reaches the pull request, and merges it if its group gets the status. */
  async runQueue() {
    if (!this.isQueued || this.merged) return;
    const wasCalm = this.isCalm;
    this.isCalm = true;
    const { passes } = await judgeGroup(this.api);
    this.isCalm = wasCalm;
    if (!passes) return this.leaveQueue();
    this.merged = this.head.id;
    this.count("merged by the queue");
    // Its checks were green when it was queued, and the queue runs its own.
    this.wrongs.push(...findWrongs(this, this.head).filter((wrong) => wrong !== "not green"));
  }

  /** Each call may fail, or let someone act first. After the bot's last look only the head can move, which `sha` guards. */
  api = new Proxy(
    {
      pull: () => ({
        number: 1,
        state: this.merged ? "merged" : "open",
        author: "stranger",
        asker: this.asker,
        head: this.head.id,
        base: "main",
        openedAt: SECOND,
        isDraft: this.isDraft,
        isStacked: false,
        mergeable: this.isCalm || this.pick(8) > 0 ? true : null,
        changedFiles: this.head.folders.length,
        labels: this.labels,
      }),
      events: () => [...this.events],
      statements: () => this.statements.map((each) => ({ ...each })),
      files: () =>
        this.head.folders.map((folder) =>
          // A rename can take CODEOWNERS away, and leave only a page to be seen.
          folder === "owners"
            ? { path: FILES.ko, oldPath: FILES.owners, isRemoved: false }
            : { path: FILES[folder], isRemoved: folder === "config" },
        ),
      policy: () => ({ config: this.config, rules: RULES[this.owners.ko], roleOf }),
      // Of one owner, the token may not ask.
      canWrite: (login) => (login === "luc" ? null : login === "writer"),
      isMember: (_team, login) => login === this.owners.fr,
      upstreamPaths: (_branch, _commit, paths) => paths.filter((path) => path === FILES.lib || path === FILES.bot),
      waivedPage: (_branch, _commit, path) => (path === FILES.waiver ? "en/a.md" : undefined),
      policyPaths: () => [],
      firstBotsRun: () => this.adoptedAt,
      specialPaths: () => [],
      statuses: (id) => this.statuses.filter(({ commit }) => commit === id),
      checkRuns: (id) => this.checkRuns.filter(({ commit }) => commit === id),
      workflowRuns: (id) => this.workflowRuns.filter(({ commit }) => commit === id),
      stamp: (id, { context, description }) => this.status({ id }, context, "success", description),
      merge: (id) => this.merge(id),
      enqueue: (id) => this.enqueue(id),
      dequeue: () => (this.count("dequeued"), this.leaveQueue()),
      startReview: () => {
        this.count("review started");
        // Only a failure, a race or a push can make a run repeat this.
        if (this.isCalm && this.started.has(this.head)) this.wrongs.push("a second review was started");
        if (this.isCalm) this.started.add(this.head);
        return true;
      },
      comment: (body) =>
        void this.statements.push({ id: ++this.ids, kind: "comment", login: "bot", isBot: true, body, at: this.clock }),
      editComment: (id, body) => void Object.assign(this.statements.find((each) => each.id === id) ?? {}, { body }),
      deleteComment: (id) => void (this.statements = this.statements.filter((each) => each.id !== id)),
    },
    {
      get:
        (calls, name) =>
        async (...args) => {
          const chance = this.isCalm ? -1 : this.pick(60);
          if (chance === 0) throw new Error("API failure");
          if (chance === 1 || chance === 2)
            this.moveHead(this.pick(2) ? this.commit(this.head) : this.commits[this.pick(this.commits.length)]);
          return calls[name](...args);
        },
    },
  );

  private merge(id: string) {
    if (this.merged) return { refusal: "Already merged" };
    if (id !== this.head.id) return "moved";
    if (this.hasQueue) return { refusal: "Use the merge queue", wantsQueue: true };
    if (!this.isCalm && this.pick(5) === 0) {
      this.count("base moved");
      // With two runs at once, nothing could tell the second of it.
      if (this.isAlone) this.owners.ko = this.pick(2) ? "kim" : "min";
      return "busy";
    }
    this.merged = id;
    for (const folder of this.isCalm ? [] : this.head.folders) this.count(`merged ${folder}`);
    this.wrongs.push(...findWrongs(this, this.head));
    return "merged";
  }

  private enqueue(id: string) {
    if (id !== this.head.id) return "moved";
    if (!this.isQueued) this.events.push({ event: "added_to_merge_queue", at: this.clock });
    this.isQueued = true;
    this.wrongs.push(...findWrongs(this, this.head));
    return "queued";
  }

  private leaveQueue() {
    if (this.isQueued) this.events.push({ event: "removed_from_merge_queue", at: this.clock });
    this.isQueued = false;
  }

  private count(name: string) {
    this.counts[name] = (this.counts[name] ?? 0) + 1;
  }

  private commit(parent) {
    const folders = FOLDERS[this.pick(FOLDERS.length)];
    this.commits.push({ id: String(this.commits.length).padStart(40, "c"), parent, folders });
    return this.commits.at(-1);
  }

  private moveHead(commit) {
    if (this.merged) return;
    if (commit !== this.head) this.leaveQueue();
    let ancestor = commit;
    while (ancestor && ancestor !== this.head) ancestor = ancestor.parent;
    if (!ancestor) {
      this.events.push({ event: "head_ref_force_pushed", at: this.clock, commit: this.pick(2) ? commit.id : null });
      // GitHub has been seen to move reviews along with a rebase.
      for (const each of this.statements) if (each.commit === this.head.id) each.commit = commit.id;
    }
    this.head = commit;
    this.log.push(`${this.clock} head is ${commit.id}`);
  }

  private state(login: string, kind: string, body: string, means: string) {
    const commit = kind === "comment" || kind === "inline" ? undefined : this.head.id;
    this.statements.push({
      id: ++this.ids,
      kind,
      login,
      userId: 1,
      isBot: false,
      body,
      at: this.clock,
      updatedAt: this.clock + (this.isCalm ? 1 : this.pick(2)) * SECOND,
      commit,
      means,
      seen: this.head.id,
    });
  }

  private pass(commit, isOwnBranch: boolean) {
    this.check(commit, "success", isOwnBranch);
    this.review(commit, "success");
  }

  private review(commit, state: string) {
    this.status(commit, "transdrift", state, "Reviewed. (#1)");
  }

  private check(commit, conclusion: string | null, isOwnBranch = true) {
    const id = ++this.ids;
    const run = { id, suite: id, commit: commit.id, status: conclusion ? "completed" : "queued", conclusion };
    // A run that is held has no job yet.
    if (conclusion !== "action_required") this.checkRuns.push({ ...run, name: "test" });
    this.workflowRuns.push({ ...run, workflow: 1, name: "CI", event: "pull_request", isOwnBranch, at: this.clock });
  }

  private status(commit, context: string, state: string, description = null) {
    this.statuses.push({ id: ++this.ids, commit: commit.id, context, state, description, at: this.clock });
  }
}
