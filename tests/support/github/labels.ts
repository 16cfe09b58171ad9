import { issueOf, labelNames, type Label } from "./issues.js";
import { found, Refusal, route, type Call } from "./route.js";
import { BOT } from "./types.js";
import { labelView } from "./views.js";

type Labels = Label[] | { labels?: Label[] };

const sent = ({ body }: Call<Labels>) => labelNames(Array.isArray(body) ? body : (body.labels ?? []));

function relabel(call: Call<unknown>, names: string[]) {
  const issue = issueOf(call);
  call.store.setLabels(issue, names, BOT);
  return issue.labels.map((name) => labelView(call.store, name));
}

export const labelRoutes = [
  route("GET labels", ({ store, page }) => page([...store.labels.keys()]).map((name) => labelView(store, name))),
  route(
    "GET labels/{name}",
    ({ store, params }) => found(store.labels.has(params.name!)) && labelView(store, params.name!),
  ),
  route<{ name: string; color?: string; description?: string }>("POST labels", ({ store, body }) => {
    if (store.labels.has(body.name)) throw new Refusal(422, "Validation Failed: already_exists");
    store.labels.set(body.name, body);
    return labelView(store, body.name);
  }),
  route("GET issues/{issue_number}/labels", (call) =>
    call.page(issueOf(call).labels).map((name) => labelView(call.store, name)),
  ),
  route<Labels>("POST issues/{issue_number}/labels", (call) => relabel(call, [...issueOf(call).labels, ...sent(call)])),
  route<Labels>("PUT issues/{issue_number}/labels", (call) => relabel(call, sent(call))),
  route("DELETE issues/{issue_number}/labels/{name}", (call) => {
    const { labels } = issueOf(call);
    if (!labels.includes(call.params.name!)) throw new Refusal(404, "Label does not exist");
    return relabel(
      call,
      labels.filter((name) => name !== call.params.name),
    );
  }),
];
