import type { Block } from "../../document/types.js";
import { isEmpty } from "../../text/difference.js";
import { saysTheSame } from "../../text/wording.js";
import type { Reason } from "../types.js";
import { hasFixedParts, lacksSetting } from "./carried.js";
import type { Coverage } from "./coverage.js";
import type { Diff } from "./diff.js";
import { importanceOf, showsNothing } from "./importance.js";
import { LIMITS } from "./limits.js";

/** All that a block's verdict depends on. It needs no git and no other block. */
export interface Facts {
  /** A record or a draft mark shows that the translation was made for today's block. */
  isSettled?: boolean;
  /** From the baseline: the source version that the translation was made from, or that its last update followed. */
  diff: Diff;
  translation: Block[];
  coverage: Coverage;
  /** Set if a translator worked on the page after the change: how many of its other blocks they then updated. */
  blocksUpdated?: () => number | undefined;
  /** Its author called it a copy-edit, or those who keep both languages of the page have left it alone. */
  isCopyEdit?: () => boolean;
  /** Set if the change, or a part of it, is waived. `rest` is the verdict on the other part. */
  waiver?: () => { by: Reason; rest?: Verdict } | undefined;
}

export interface Verdict {
  state: "current" | "minor" | "stale";
  reason: Reason;
}

/** The one decision. The first row that fits wins, and docs/staleness.md has the same table in words. */
export function judge(facts: Facts): Verdict {
  const { isSettled, diff, coverage } = facts;
  const importance = importanceOf(diff);
  if (isSettled) return { state: "current", reason: "settled" };
  if (importance === "none") return { state: "current", reason: "unchanged" };
  if (coverage === "new") return { state: "current", reason: "says-new" };
  if (coverage !== "old" && wasLeftOnPurpose(facts)) return { state: "current", reason: "caught-up" };
  const waiver = facts.waiver?.();
  if (waiver && waiver.rest?.state !== "stale") {
    const isWhole = waiver.rest?.state !== "minor" && !leavesSetting(facts);
    return isWhole ? { state: "current", reason: waiver.by } : { state: "minor", reason: "partly-waived" };
  }
  if (importance === "minor" || coverage === "nearly-new") return { state: "minor", reason: "minor" };
  if (keepsFacts(diff) && facts.isCopyEdit?.()) return { state: "minor", reason: "copy-edit" };
  return { state: "stale", reason: coverage === "old" ? "says-old" : "changed" };
}

/** A waiver is about what readers read. A translation still needs the links and the settings. */
function leavesSetting({ diff: { before, after, changesCode }, translation }: Facts): boolean {
  const block = after ?? before;
  if (block && showsNothing(block) && !changesCode) return true;
  return before !== undefined && after !== undefined && lacksSetting(before, after, translation);
}

/** Whether the new text may say what the old one did. Shorter words for the same thing are common, and more words are not. */
function keepsFacts({ before, after, wording, changesCode }: Diff): boolean {
  const { changesNegation, changesNumber, changesClaim, words } = wording;
  if (!before || !after || changesCode || changesNegation || changesNumber) return false;
  // With the same words, it can only be their order, as in "from B to A".
  if (changesClaim && isEmpty(words)) return false;
  return words.added.length - words.removed.length <= LIMITS.longRewording.growth;
}

/** A translator who catches up with a page leaves alone the blocks that were only reworded. */
function wasLeftOnPurpose({ diff, translation, blocksUpdated }: Facts): boolean {
  const needed = translation.length > 0 ? proofNeeded(diff, translation) : undefined;
  return needed !== undefined && (blocksUpdated?.() ?? -1) >= needed;
}

/** How many updated blocks show that. Undefined for a change that is no rewording. */
function proofNeeded({ before, after, wording, changesCode }: Diff, translation: Block[]): number | undefined {
  if (!after) return undefined;
  // A repeated line such as "Type: string" cannot be traced for sure. Here a new one has its counterpart.
  if (!before) return LIMITS.blocksUpdated.short;
  const keepsRest = after.code
    ? !changesCode && before.code?.language === after.code.language && before.code.options === after.code.options
    : after.words > 0 && hasFixedParts(before, after, translation);
  if (!keepsRest || wording.changesNegation || wording.changesNumber) return undefined;
  if (saysTheSame(wording)) return 0;
  const [added, removed] = [wording.words.added.length, wording.words.removed.length];
  const [size, growth] = [Math.max(added, removed), Math.abs(added - removed)];
  // A rewording puts words in the place of others.
  if (wording.changesClaim || (size > 1 && size === growth)) return undefined;
  if (size <= LIMITS.shortRewording) return LIMITS.blocksUpdated.short;
  const { share, growth: mostGrowth } = LIMITS.longRewording;
  return growth <= mostGrowth && size <= share * wording.size ? LIMITS.blocksUpdated.long : undefined;
}
