import type { SourcePage } from "../../compare/history/source-page.js";
import type { Commit, ComparedSection } from "../../compare/types.js";

/** The time of the newest source version that the whole translation reflects. Undefined where history cannot tell. */
export function findSourceTime(source: SourcePage, sections: ComparedSection[], isCut: boolean): number | undefined {
  let version = source.latest;
  for (const section of sections) {
    const lacked = lackedVersions(source, section);
    if (!lacked) return undefined;
    // What the first version had already is the translator's omission, and dates nothing.
    version = Math.min(version, ...lacked.filter((each) => each > 0).map((each) => each - 1));
  }
  // A re-wrap must not move the date, or it would change the file.
  const wordsAt = (each: number): string => source.textOf(each).replace(/\s+/g, " ").trim();
  while (version > 0 && wordsAt(version) === wordsAt(version - 1)) version--;
  // The first commit of a shallow clone seems to have written every file.
  return isCut && version === 0 ? undefined : source.versions[version]?.commit?.time;
}

/** The source versions whose edits a section lacks. */
function lackedVersions(source: SourcePage, section: ComparedSection): number[] | undefined {
  const { state, draft, removed, formerSource, changes } = section;
  const versionOf = (commit: Commit | null | undefined): number =>
    source.versions.findIndex((version) => version.commit?.id === commit?.id);
  if ((state === "unverified" && !draft) || changes.some(({ before }) => before === null)) return undefined;
  if (state === "missing") return [versionOf(section.explain?.().added)];
  if (!removed) return changes.flatMap(({ commits }) => commits.map(versionOf));
  const lastSeen = formerSource?.blocks
    .map(({ written, text }) => source.lastVersionWith(written ?? text))
    .filter((version) => version >= 0 && version < source.latest);
  return lastSeen?.length ? lastSeen.map((version) => version + 1) : undefined;
}
