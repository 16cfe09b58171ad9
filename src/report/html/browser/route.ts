export const FILTERS = ["q", "locale", "state", "order"] as const;

/** What is on screen. An empty value is the default. `page` is the path of the open translation. */
export type Route = Record<(typeof FILTERS)[number] | "page", string>;

/** The route lives in the fragment, which works from a file and on any static host. */
export function readRoute(): Route {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const get = (name: keyof Route): string => parameters.get(name) ?? "";
  return { q: get("q"), locale: get("locale"), state: get("state"), order: get("order"), page: get("page") };
}

export function routeLink(route: Route): string {
  const parameters = new URLSearchParams(Object.entries(route).filter(([, value]) => value !== ""));
  return `#${parameters.toString().replaceAll("%2F", "/")}`;
}
