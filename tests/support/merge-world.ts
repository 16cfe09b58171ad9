import { parseCodeowners } from "../../src/github/owners/codeowners.js";
import { mergeSchema } from "../../src/config/merge.js";

const POLICY = { config: mergeSchema.parse({}), rules: parseCodeowners("ko/ @Kim\nfr/ @org/fr") };
const OWNER = { ko: "kim", fr: "luc" };
const PEOPLE = ["kim", "kim", "kim", "luc", "stranger"];

/** One pull request in memory. It knows what each person really approved, which the bot must work out from the API. */
export class World {
  log = [];
  wrongs = [];
  merged;
  /** No failures, and nobody acts during a run. */
  isCalm = false;
  private clock = 1;
  private ids = 0;
  private commits = [];
  private head = this.commit(undefined);
  private events = [];
  private statements = [];
  private statuses = [];
  private checkRuns = [];
  private workflowRuns = [];

  constructor(private choices: number[]) {}

  pick(count: number) {
    this.choices.push(this.choices.shift());
    return this.choices[0] % count;
  }

  /** Someone does something. Time may stand still, as GitHub counts in seconds. */
  act() {
    if (this.merged) return;
    this.clock += this.pick(4) === 0 ? 0 : 1;
    const any = (items) => items[this.pick(items.length)];
    const actions = {
      push: () => this.moveHead(this.commit(this.head)),
      // A commit that turned green on another branch, before it comes here.
      prepare: () => this.pass(this.commit(this.head), false),
      pushKnown: () => this.moveHead(any(this.commits)),
      lgtm: () => this.state(any(PEOPLE), "comment", "LGTM", "approves"),
      lgtmAgain: () => this.state("kim", "comment", "LGTM! 감사합니다", "approves"),
      approve: () => this.state(any(PEOPLE), "approved", "", "approves"),
      chat: () => this.state(any(PEOPLE), "comment", any(["> LGTM", "LGTM?", "Thanks"]), "nothing"),
      withdraw: () => this.state(any(PEOPLE), "comment", "Wait, not LGTM", "withdraws"),
      object: () => this.state(any(PEOPLE), "changes_requested", "", "objects"),
      edit: () => {
        const comment = any(this.statements.filter(({ kind, means }) => kind === "comment" && means === "nothing"));
        if (comment) Object.assign(comment, { body: "LGTM", isEdited: true });
      },
      pass: () => this.pass(this.head, true),
      passAgain: () => this.pass(this.head, true),
      check: () => this.check(this.head, any(["failure", "cancelled", null])),
      review: () => this.status(this.head, "transdrift", any(["failure", "pending"])),
    };
    const name = any(Object.keys(actions));
    actions[name]();
    this.log.push(`${this.clock} ${name}, head ${this.head.id}`);
  }

  approveAndPass() {
    this.clock++;
    for (const login of Object.values(OWNER)) {
      const objects = this.statements.some((each) => each.login === login && each.means === "objects");
      this.state(login, objects ? "approved" : "comment", "LGTM", "approves");
    }
    this.pass(this.head, true);
  }

  /** Each call may fail, or let someone act first. After the bot's last look only the head can move, which `sha` guards. */
  api = new Proxy(
    {
      pull: () => ({
        number: 1,
        state: this.merged ? "merged" : "open",
        author: "stranger",
        head: this.head.id,
        base: "main",
        openedAt: 1,
        isDraft: false,
        mergeable: this.isCalm || this.pick(8) > 0 ? true : null,
        changedFiles: this.head.locales.length,
        labels: [],
      }),
      events: () => [...this.events],
      statements: () => this.statements.map((each) => ({ ...each })),
      files: () => this.head.locales.map((locale) => ({ path: `${locale}/a.md`, isRemoved: false })),
      policy: () => POLICY,
      isMember: (_team, login) => login === OWNER.fr,
      isStacked: () => false,
      specialPaths: () => [],
      statuses: (id) => this.statuses.filter(({ commit }) => commit === id),
      checkRuns: (id) => this.checkRuns.filter(({ commit }) => commit === id),
      workflowRuns: (id) => this.workflowRuns.filter(({ commit }) => commit === id),
      stamp: (id, { context, description }) => this.status({ id }, context, "success", description),
      merge: (id) => this.merge(id),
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
    this.merged = id;
    for (const login of this.head.locales.map((locale) => OWNER[locale])) {
      const own = this.statements.filter((each) => each.login === login && each.means !== "nothing");
      const standing = own.slice(own.findLastIndex(({ means }) => means !== "approves") + 1);
      if (!standing.some(({ seen }) => seen === id)) this.wrongs.push(`${login} did not approve ${id}`);
      if (own.findLast(({ kind }) => kind !== "comment")?.means === "objects") this.wrongs.push(`${login} objects`);
    }
    const last = (items) => items.findLast(({ commit, context }) => commit === id && !context?.includes("head"));
    if (last(this.checkRuns)?.conclusion !== "success" || last(this.statuses)?.state !== "success")
      this.wrongs.push("not green");
    return "merged";
  }

  private commit(parent) {
    const locales = this.commits.length % 3 === 2 ? ["ko", "fr"] : ["ko"];
    this.commits.push({ id: String(this.commits.length).padStart(40, "c"), parent, locales });
    return this.commits.at(-1);
  }

  private moveHead(commit) {
    if (this.merged) return;
    let ancestor = commit;
    while (ancestor && ancestor !== this.head) ancestor = ancestor.parent;
    if (!ancestor) {
      this.events.push({ event: "head_ref_force_pushed", at: this.clock });
      // GitHub has been seen to move reviews along with a rebase.
      for (const each of this.statements) if (each.commit === this.head.id) each.commit = commit.id;
    }
    this.head = commit;
    this.log.push(`${this.clock} head is ${commit.id}`);
  }

  private state(login: string, kind: string, body: string, means: string) {
    const commit = kind === "comment" ? undefined : this.head.id;
    this.statements.push({
      id: ++this.ids,
      kind,
      login,
      userId: 1,
      isBot: false,
      body,
      at: this.clock,
      isEdited: false,
      commit,
      means,
      seen: this.head.id,
    });
  }

  private pass(commit, isOwnBranch: boolean) {
    const suite = this.check(commit, "success");
    this.workflowRuns.push({
      id: suite,
      suite,
      commit: commit.id,
      workflow: 1,
      name: "CI",
      event: "pull_request",
      status: "completed",
      conclusion: "success",
      isOwnBranch,
      at: this.clock,
    });
    this.status(commit, "transdrift", "success");
  }

  private check(commit, conclusion: string | null) {
    const id = ++this.ids;
    this.checkRuns.push({
      id,
      suite: id,
      commit: commit.id,
      name: "test",
      status: conclusion ? "completed" : "queued",
      conclusion,
    });
    if (conclusion !== "success")
      this.workflowRuns.push({
        id,
        suite: id,
        commit: commit.id,
        workflow: 1,
        name: "CI",
        event: "pull_request",
        status: conclusion ? "completed" : "queued",
        conclusion,
        isOwnBranch: true,
        at: this.clock,
      });
    return id;
  }

  private status(commit, context: string, state: string, description = null) {
    this.statuses.push({ id: ++this.ids, commit: commit.id, context, state, description, at: this.clock });
  }
}
