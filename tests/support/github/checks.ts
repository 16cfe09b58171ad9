import { found, Refusal, route, type Call } from "./route.js";
import type { Store } from "./store.js";
import { BOT, type Check, type Run, type Status } from "./types.js";
import { headOwner, repositoryView, userView } from "./views.js";

const shaOf = ({ store, params }: Call<unknown>) => found(store.git.find(params.ref!));

function runsOf(call: Call<unknown>) {
  const sha = shaOf(call);
  return call.store.runs.filter((run) => run.sha === sha).reverse();
}

function statusView(store: Store, { id, context, state, description, targetUrl, creator, createdAt }: Status) {
  const times = { created_at: createdAt, updated_at: createdAt };
  return { id, context, state, description, target_url: targetUrl, creator: userView(store, creator), ...times };
}

const appView = (store: Store, { app }: Run) => ({ id: store.idOf(`app ${app}`), slug: app, name: app });

function checkView(store: Store, run: Run, { startedAt, completedAt, ...check }: Check) {
  const times = { started_at: startedAt, completed_at: completedAt };
  return { ...check, ...times, head_sha: run.sha, check_suite: { id: run.id }, app: appView(store, run) };
}

/** A second attempt at a job hides the first, but only within its own suite. */
const latest = (run: Run) => [...new Map(run.checks.map((check) => [check.name, check])).values()];

const isHeld = (run: Run) => run.checks.some((check) => [check.status, check.conclusion].includes("action_required"));

function suiteView(store: Store, run: Run) {
  const checks = latest(run);
  const unfinished = checks.find(({ status }) => status !== "completed");
  const worst = checks.find(({ conclusion }) => !["success", "neutral", "skipped"].includes(conclusion ?? ""));
  const conclusion = (worst ?? checks.find((check) => check.conclusion === "success") ?? checks[0])?.conclusion;
  return {
    id: run.id,
    head_sha: run.sha,
    status: unfinished?.status ?? "completed",
    conclusion: unfinished ? null : conclusion,
    app: appView(store, run),
    latest_check_runs_count: checks.length,
    repository: repositoryView(store),
    created_at: run.createdAt,
    updated_at: run.checks.at(-1)?.completedAt ?? run.createdAt,
  };
}

function workflowRunView(store: Store, run: Run) {
  return {
    ...suiteView(store, run),
    head_branch: run.pull?.branch,
    head_repository: repositoryView(store, run.pull && headOwner(store, run.pull)),
    name: run.runName ?? run.workflow,
    display_title: run.runName ?? run.pull?.title ?? "Edit",
    path: run.path,
    event: run.event,
    workflow_id: store.idOf(run.path),
    check_suite_id: run.id,
    run_number: store.runs.filter(({ path }) => path === run.path).indexOf(run) + 1,
  };
}

export const checkRoutes = [
  route<Status & { target_url?: string }>("POST statuses/{sha}", ({ store, params, body }) => {
    if (!store.git.find(params.sha!)) throw new Refusal(422, `No commit found for SHA: ${params.sha}`);
    if ((body.description?.length ?? 0) > 140) {
      throw new Refusal(422, "Validation Failed: description is too long (maximum is 140 characters)");
    }
    const details = { description: body.description, targetUrl: body.target_url, creator: BOT };
    return statusView(store, store.setStatus(params.sha!, body.context ?? "default", body.state, details));
  }),
  route("GET commits/{ref}/statuses", (call) => {
    const sha = shaOf(call);
    const statuses = call.store.allStatuses.filter((status) => status.sha === sha).reverse();
    return call.page(statuses).map((status) => statusView(call.store, status));
  }),
  route("GET commits/{ref}/status", (call) => {
    const sha = shaOf(call);
    const statuses = call.store.statuses(sha);
    const has = (state: string) => statuses.some((status) => status.state === state);
    return {
      sha,
      state: has("error") || has("failure") ? "failure" : has("pending") || !has("success") ? "pending" : "success",
      total_count: statuses.length,
      statuses: call.page(statuses).map((status) => statusView(call.store, status)),
      repository: repositoryView(call.store),
    };
  }),
  route("GET commits/{ref}/check-runs", (call) => {
    const { filter, check_name: name, status } = call.query;
    const checks = runsOf(call)
      // A workflow that waits for approval has no job yet.
      .filter((run) => run.app !== "github-actions" || !isHeld(run))
      .flatMap((run) => (filter === "all" ? run.checks : latest(run)).map((check) => checkView(call.store, run, check)))
      .filter((check) => (!name || check.name === name) && (!status || check.status === status));
    return { total_count: checks.length, check_runs: call.page(checks) };
  }),
  route("GET commits/{ref}/check-suites", (call) => {
    const runs = runsOf(call);
    return { total_count: runs.length, check_suites: call.page(runs).map((run) => suiteView(call.store, run)) };
  }),
  route("GET actions/runs", ({ store, query: { head_sha: sha, event, status }, page }) => {
    const runs = store.runs
      .filter((run) => run.app === "github-actions" && (!sha || run.sha === sha) && (!event || run.event === event))
      .map((run) => workflowRunView(store, run))
      .filter((run) => !status || run.status === status || run.conclusion === status)
      .reverse();
    return { total_count: runs.length, workflow_runs: page(runs) };
  }),
  route<{ ref: string; inputs?: Record<string, string> }>(
    "POST actions/workflows/{workflow_id}/dispatches",
    ({ store, params, body }) => {
      const workflow = params.workflow_id!;
      found(store.git.tree(found(store.git.find(body.ref)), "--", `.github/workflows/${workflow}`)[0]);
      store.dispatches.push({ workflow, ...body });
    },
    204,
  ),
  route("GET actions/workflows/{workflow_id}/runs", ({ store, params, query: { branch }, page }) => {
    const runs = store.runs
      .filter((run) => run.path === `.github/workflows/${params.workflow_id}`)
      .filter((run) => !branch || (run.pull?.branch ?? store.defaultBranch) === branch)
      .reverse();
    return { total_count: runs.length, workflow_runs: page(runs).map((run) => workflowRunView(store, run)) };
  }),
  route("GET actions/runs/{run_id}", ({ store, params }) =>
    workflowRunView(store, found(store.runs.find(({ id }) => id === Number(params.run_id)))),
  ),
];
