import { shortHash } from "../../storage/cache.js";
import type { History } from "../../storage/git/history.js";
import type { Project } from "../project.js";
import type { Kinship } from "./types.js";

const NO_KINSHIP: Kinship = { sourceDescents: [], translationDescents: [], grafts: [], strays: [], copies: [] };
/** A review needs both the base's and the head's. */
const KEPT = 2;

/**
 * Finds the kinship of a project's pages, or takes it from the cache. After new commits only their content is read.
 * The stamp stands for all that it depends on besides history, and is undefined where git lacked some content.
 */
export async function loadKinship(
  project: Project,
  source: History | null,
  translation: History | null,
): Promise<{ kinship: Kinship; stamp?: string }> {
  if (!source || !translation || source.log.isPartial || translation.log.isPartial) return { kinship: NO_KINSHIP };
  const { cache, config } = project;
  const stamp = shortHash(JSON.stringify([config.sourceLocale, config.locales, config.aliases, config.collections]));
  const logs = [source, translation].map(({ log }) => [log.commits.at(-1)?.id, log.boundary, log.extensions]);
  const key = shortHash(JSON.stringify([stamp, logs]));
  // The cache's checksum shows that this build wrote the values.
  const stored = (cache.read("kinship") ?? []) as [string, Kinship][];
  const known = stored.find(([each]) => each === key)?.[1];
  if (known) return { kinship: known, stamp };

  const [{ Contents }, { findKinship }, { findPlaces }] = await Promise.all([
    import("./contents.js"),
    import("./find-kinship.js"),
    import("./places.js"),
  ]);
  const facts = cache.read("kinship-facts") as Record<string, unknown> | undefined;
  const contents = new Contents(project.root, facts);
  const sourceContents = source === translation ? contents : new Contents(project.sourceRoot, facts);
  try {
    const kinship = await findKinship({
      source: { history: source, contents: sourceContents },
      translation: { history: translation, contents },
      places: await findPlaces(config, source, translation),
    });
    if (!contents.isComplete || !sourceContents.isComplete) return { kinship };
    await cache.write("kinship-facts", { ...contents.used, ...sourceContents.used });
    await cache.write("kinship", [[key, kinship], ...stored].slice(0, KEPT));
    return { kinship, stamp };
  } finally {
    contents.close();
    sourceContents.close();
  }
}
