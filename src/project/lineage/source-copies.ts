import { groupBy } from "../../support/group-by.js";
import { posix } from "node:path";
import type { FileEvent } from "../../storage/git/events.js";
import type { History } from "../../storage/git/history.js";
import { inBatches, type Contents } from "./contents.js";
import { likeness, weightOf } from "./phrases.js";
import { LEAST_PASSAGE } from "./rewrites.js";
import type { Relocation } from "./types.js";

const LEAST_LIKENESS = 0.75;
/** Many pages are called `index`. */
const MOST_NAMESAKES_READ = 3;

/**
 * Finds the page that each added source page is a copy of. A copy keeps its name, or else is exact and has only one
 * original: text that several pages started from is a template.
 */
export async function findSourceCopies(
  history: History,
  events: FileEvent[],
  additions: FileEvent[],
  contents: Contents,
): Promise<Relocation[]> {
  const byBlob = groupBy(events, ({ blob }) => blob);
  const byName = groupBy([...new Set(events.map(({ path }) => path))], nameOf);
  const sizeOf = await contents.sizesOf(events.map(({ blob }) => blob));

  const findOriginal = async (copy: FileEvent): Promise<FileEvent | undefined> => {
    const tip = history.parentOf(copy.commit) ?? -1;
    const closestFirst = (a: FileEvent, b: FileEvent): number =>
      sharedEnd(b.path, copy.path) - sharedEnd(a.path, copy.path) || b.commit - a.commit;
    const twins = (byBlob.get(copy.blob) ?? [])
      .filter(({ commit, path }) => path !== copy.path && history.ancestry.contains(tip, commit))
      .sort(closestFirst);
    const [twin] = twins;
    if (twin && nameOf(twin.path) === nameOf(copy.path)) return sizeOf(copy.blob) >= LEAST_PASSAGE ? twin : undefined;
    if (twin) {
      const saysSomething = async (): Promise<boolean> =>
        weightOf(await contents.phrasesOf(copy.blob)) >= LEAST_PASSAGE;
      const isUnique = twins.every(({ path }) => path === twin.path);
      return isUnique && (await contents.remember(["says", copy.blob], saysSomething)) ? twin : undefined;
    }
    const isAsLong = ({ blob }: FileEvent): boolean =>
      Math.min(sizeOf(blob), sizeOf(copy.blob)) >= LEAST_LIKENESS * Math.max(sizeOf(blob), sizeOf(copy.blob));
    const namesakes = (byName.get(nameOf(copy.path)) ?? [])
      .flatMap((path) => {
        const last = path === copy.path ? undefined : history.events.findLast(path, tip);
        return last?.path === path && isAsLong(last) ? last : [];
      })
      .sort(closestFirst)
      .slice(0, MOST_NAMESAKES_READ);
    if (namesakes.length === 0) return undefined;
    const blobs = [copy, ...namesakes].map(({ blob }) => blob);
    const best = await contents.remember(["original", blobs], async () => {
      const [own = new Set<string>(), ...others] = await Promise.all(blobs.map((blob) => contents.phrasesOf(blob)));
      const scores = others.map((other) => (weightOf(own) >= LEAST_PASSAGE ? likeness(own, other) : 0));
      return scores.indexOf(Math.max(LEAST_LIKENESS, ...scores));
    });
    return namesakes[best];
  };

  return inBatches(additions, async (to): Promise<Relocation[]> => {
    const from = await findOriginal(to);
    return from ? [{ kind: "copy", from, to }] : [];
  });
}

function nameOf(path: string): string {
  return posix.parse(path).name;
}

/** How many folders two paths have in common, counted from the file. */
function sharedEnd(first: string, second: string): number {
  const [a, b] = [first.split("/").reverse(), second.split("/").reverse()];
  let count = 1;
  while (count < a.length && a[count] === b[count]) count++;
  return count - 1;
}
