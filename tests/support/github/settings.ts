import { found, Refusal, route, type Call } from "./route.js";
import { userView } from "./views.js";

/** What a test may set. Without `actions`, the token may not read them. */
export interface Settings {
  actions?: { enabled: boolean; mayOpenPulls: boolean; allowed?: "all" | "local_only" | "selected" };
  workflows?: { name: string; path: string; state: string }[];
  rules?: object[];
  /** By a ruleset's id. */
  bypass?: Record<number, object[]>;
  protection?: object;
  secrets?: string[];
  unknownUsers?: string[];
}

export const settings = new WeakMap<object, Settings>();

const settingsOf = ({ store }: Call<unknown>) => settings.get(store) ?? {};

function actionsOf(call: Call<unknown>) {
  const { actions } = settingsOf(call);
  if (!actions) throw new Refusal(403, "Resource not accessible by integration");
  return actions;
}

export const settingRoutes = [
  route("GET actions/permissions", (call) => ({
    enabled: actionsOf(call).enabled,
    allowed_actions: actionsOf(call).allowed,
  })),
  route("GET actions/permissions/selected-actions", () => ({ github_owned_allowed: false, patterns_allowed: [] })),
  route("GET actions/secrets", (call) => {
    const { secrets } = settingsOf(call);
    if (!secrets) throw new Refusal(403, "Resource not accessible by integration");
    return { total_count: secrets.length, secrets: secrets.map((name) => ({ name })) };
  }),
  route("GET rulesets/{ruleset_id}", (call) => ({
    bypass_actors: settingsOf(call).bypass?.[Number(call.params.ruleset_id)],
  })),
  route("GET actions/permissions/workflow", (call) => ({
    default_workflow_permissions: "read",
    can_approve_pull_request_reviews: actionsOf(call).mayOpenPulls,
  })),
  route("GET actions/workflows", (call) => {
    const { store } = call;
    const ran = store.runs.map(({ workflow, path }) => ({
      id: store.idOf(path),
      name: workflow,
      path,
      state: "active",
    }));
    const { workflows = [...new Map(ran.map((each) => [each.id, each])).values()] } = settingsOf(call);
    return { total_count: workflows.length, workflows };
  }),
  route("GET rules/branches/{branch}", (call) => settingsOf(call).rules ?? []),
  route("GET branches/{branch}/protection", (call) => {
    const { protection } = settingsOf(call);
    if (!protection) throw new Refusal(404, "Branch not protected");
    return protection;
  }),
  route("GET /users/{username}", (call) => {
    found(!settingsOf(call).unknownUsers?.includes(call.params.username!));
    return userView(call.store, call.params.username!);
  }),
];
