import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { checkRoutes } from "./checks.js";
import { contentRoutes } from "./contents.js";
import type { Recorded } from "./faults.js";
import { fill } from "./fill.js";
import { answerGraphql, isQuery } from "./graphql.js";
import type { GitHub } from "./index.js";
import { issueRoutes } from "./issues.js";
import { labelRoutes } from "./labels.js";
import { peopleRoutes } from "./people.js";
import { pullRoutes, withoutDeletedForks } from "./pulls.js";
import { found, Refusal } from "./route.js";
import { jsonSchema, mismatch, operation, requestFaults } from "./spec.js";
import { settingRoutes } from "./settings.js";
import { timelineRoutes } from "./timeline.js";

const ROUTES = [
  settingRoutes,
  pullRoutes,
  issueRoutes,
  labelRoutes,
  timelineRoutes,
  checkRoutes,
  contentRoutes,
  peopleRoutes,
].flat();

export async function serve(github: GitHub, incoming: IncomingMessage, response: ServerResponse) {
  const url = new URL(github.url + incoming.url);
  const request: Recorded = {
    method: incoming.method!,
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
  };
  github.requests.push(request);
  response.setHeader("content-type", "application/json; charset=utf-8");
  let body;
  try {
    request.path = decodeURIComponent(url.pathname);
    // A client that hangs up has broken no rule.
    const sent = await text(incoming).catch(() => undefined);
    if (sent === undefined) return;
    if (sent) request.body = JSON.parse(sent);
    body = await answer(github, request, url, incoming, response);
  } catch (error) {
    if (!(error instanceof Refusal)) github.violations.push(`${request.method} ${request.path}: ${String(error)}`);
    const { status, message, headers } = error instanceof Refusal ? error : new Refusal(400, String(error));
    response.writeHead(status, headers);
    // Fits both of GitHub's error schemas. Its description leaves out many error statuses, so those go unchecked.
    body = { message, documentation_url: "https://docs.github.com/rest", status: String(status) };
  }
  request.status = response.statusCode;
  response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

async function answer(
  github: GitHub,
  request: Recorded,
  url: URL,
  { headers }: IncomingMessage,
  response: ServerResponse,
) {
  const admit = async () => {
    if (headers.authorization?.split(" ")[1] !== github.token) throw new Refusal(401, "Bad credentials");
    await github.faults.run(request);
    const isWrite = request.method !== "GET" && !isQuery(request);
    if (github.readOnly && isWrite) throw new Refusal(403, "Resource not accessible by integration");
  };
  if (request.path === "/graphql") return admit().then(() => answerGraphql(github, request.body as never));

  const route = ROUTES.find(({ method, pattern }) => method === request.method && pattern.test(url.pathname));
  if (!route) throw new Error("the stand-in has no such route");
  const groups = Object.entries(route.pattern.exec(url.pathname)!.groups ?? {});
  const params = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
  const described = operation(route.method, route.template);
  const faults = requestFaults(described, { ...request, params });
  if (faults.length > 0) throw new Error(faults.join("; "));

  await admit();
  if (params.repo) found(`${params.owner}/${params.repo}`.toLowerCase() === github.repository.toLowerCase());

  const result = route.handle({
    store: github,
    params,
    query: request.query,
    body: (request.body ?? {}) as never,
    accept: headers.accept ?? "",
    page: (items) => paginate(items, url, response, github.maxPageSize),
  });
  response.statusCode = route.status ?? Number(Object.keys(described.responses).find((code) => code.startsWith("2")));
  if (Buffer.isBuffer(result)) response.setHeader("content-type", "application/vnd.github.raw; charset=utf-8");
  const schema = jsonSchema(described.responses[response.statusCode]);
  if (!schema || Buffer.isBuffer(result)) return result;
  const reply = fill(schema, result);
  const fault = mismatch(schema, reply);
  if (fault) throw new Error(`reply: ${fault}`);
  return withoutDeletedForks(github, route.template, reply);
}

function paginate<T>(items: T[], url: URL, response: ServerResponse, maxSize: number) {
  const size = Math.min(Number(url.searchParams.get("per_page")) || 30, maxSize);
  const page = Number(url.searchParams.get("page")) || 1;
  const last = Math.ceil(items.length / size);
  const targets = { ...(page < last && { next: page + 1, last }), ...(page > 1 && { prev: page - 1, first: 1 }) };
  const links = Object.entries(targets).map(([relation, number]) => {
    const target = new URL(url);
    target.searchParams.set("page", String(number));
    return `<${target.href}>; rel="${relation}"`;
  });
  if (links.length > 0) response.setHeader("link", links.join(", "));
  return items.slice((page - 1) * size, page * size);
}
