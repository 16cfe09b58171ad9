import { groupBy } from "../../../support/group-by.js";
import { isIndexPage, nameOf } from "../pages.js";

/** The folder of a fork that stands for a folder of its upstream. Each is empty or ends with `/`. */
export interface Mapping {
  own: string;
  upstream: string;
}

/** Among more namesakes than this, a page says nothing about where its source is. */
const MOST_NAMESAKES = 1000;

/** The two folders under which most pages have the same path. */
export function findMapping(own: string[], upstream: string[]): Mapping | undefined {
  const byName = groupBy(upstream, nameOf);
  const votes = new Map<string, number>();
  for (const path of own) {
    const namesakes = byName.get(nameOf(path)) ?? [];
    for (const other of namesakes.length > MOST_NAMESAKES ? [] : namesakes) {
      const { own: from, upstream: to } = withoutSharedEnd(path, other);
      const key = `${from}\0${to}`;
      votes.set(key, (votes.get(key) ?? 0) + (isIndexPage(path) ? 0.5 : 1));
    }
  }
  const [best] = [...votes].sort(([a, many], [b, others]) => others - many || a.length - b.length);
  const [from, to] = best?.[0].split("\0") ?? [];
  return from === undefined || to === undefined ? undefined : { own: from, upstream: to };
}

/** What is left of two paths, or patterns, without the folders and the name that both end with. */
export function withoutSharedEnd(own: string, upstream: string): Mapping {
  const [ours, theirs] = [own.split("/"), upstream.split("/")];
  do {
    ours.pop();
    theirs.pop();
  } while (ours.length > 0 && ours.at(-1) === theirs.at(-1));
  const join = (folders: string[]): string => folders.map((name) => `${name}/`).join("");
  return { own: join(ours), upstream: join(theirs) };
}
