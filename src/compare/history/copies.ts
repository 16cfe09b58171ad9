import type { TranslationVersion } from "./updates.js";
import type { SourcePage } from "./source-page.js";

const SENTENCE_LINE = /^[^\s`<].{40,}/gm;
const LEAST_COPIED = 0.9;

/**
 * In a fork, a page may be edited and merged for years before anyone translates it. Gives the first version that is no
 * longer the source's text, and the source version that it was written over.
 */
export function findFirstTranslated(
  source: SourcePage,
  { versions, textOf }: { versions: readonly TranslationVersion[]; textOf: (version: number) => string },
): { first: number; copy: number | undefined } {
  let [first, copy] = [0, versions[0]?.copy];
  for (; copy !== undefined && first < versions.length - 1; first++) {
    const lines = textOf(first).match(SENTENCE_LINE) ?? [];
    let [best, most] = [copy, 0];
    for (let version = copy; version <= (versions[first]?.sees ?? 0); version++) {
      const text = source.textOf(version);
      const shared = lines.filter((line) => text.includes(line)).length;
      if (shared > most) [best, most] = [version, shared];
    }
    if (most === 0 || most < LEAST_COPIED * lines.length) break;
    copy = best;
  }
  return { first, copy };
}
