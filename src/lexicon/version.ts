import { weighWords, type Evidence } from "./evidence.js";
import type { Lexicon } from "./lexicon.js";

/** A block's prose before and after a change, and its translation today. */
export interface VersionQuestion {
  before: string;
  after: string;
  translation: string;
}

export type Version = "new" | "old" | "unknown";

/** In log odds. "Old" overrules a person's edit, so it needs more. */
const NEEDED = { new: 3, old: 8 };
/** A translation that is only nearer to one version may be half updated. */
const LEAST_LEAD = 3;

/** Which version of its source a translation says. */
export function findVersion(lexicon: Lexicon | undefined, page: string, question: VersionQuestion): Version {
  if (!lexicon) return "unknown";
  const { before, after, translation } = question;
  const added = weighWords(lexicon, { page, text: after, other: before, translation });
  const removed = weighWords(lexicon, { page, text: before, other: after, translation });
  const wins = (own: Evidence, rival: Evidence, needed: number): boolean => {
    const [support, doubt] = [own.found + rival.absent, own.absent + rival.found];
    return support - doubt >= needed && support >= LEAST_LEAD * doubt && own.found >= own.absent;
  };
  if (wins(added, removed, NEEDED.new)) return "new";
  return wins(removed, added, NEEDED.old) ? "old" : "unknown";
}
