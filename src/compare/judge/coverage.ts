import { sameLiterals, type BlockPair } from "../../document/block-pair.js";
import type { Block } from "../../document/types.js";
import type { Reading } from "../../lexicon/reading.js";
import { isEmpty } from "../../text/difference.js";
import { OBJECT } from "../../text/words.js";
import { hasFixedParts, hasNewCode, hasNewNames, hasOldLink } from "./carried.js";
import { saidBy, type Diff } from "./diff.js";

/** Which version of a block its translation says. `nearly-new` lacks only a link, a setting or a fence's options. */
export type Coverage = "new" | "nearly-new" | "old" | "unknown";

const BARE_TAGS = /^(?:<\/?[a-z]+> ?)+$/;

/** Reads the translation. What it carries over as it is comes first, and then the lexicon reads its prose. */
export function coverageOf(diff: Diff, pair: BlockPair, reading: Reading): Coverage {
  const [{ before, after }, { translation }] = [diff, pair];
  const [own] = translation;
  const isNew = showsChange(diff, translation);
  if (isNew) return "new";
  if (!after || !own) return "unknown";
  if (!before) return after.words > 0 && versionOfProse(diff, pair, reading) === "new" ? "new" : "unknown";
  if (after.code) {
    const [older = "", newer = "", has = ""] = [before, after, own].map(({ code }) => code?.value.trimEnd() ?? "");
    return own.code && (has === newer || hasNewCode(older, newer, has)) ? "nearly-new" : "unknown";
  }
  const prose = isSameProse(before, after) ? undefined : versionOfProse(diff, pair, reading);
  if (prose === "old" || prose === "unknown") return prose;
  if (isNew === undefined && hasFixedParts(before, after, translation)) return "new";
  return prose && !diff.changesCode ? "nearly-new" : "unknown";
}

/** For a paragraph with no translation of its own: whether the translator worked it into those around it. */
export function isSaidNearby(block: Block, pairs: BlockPair[], reading: Reading): boolean {
  const at = pairs.findIndex(({ source }) => source.includes(block));
  const near = pairs.filter(({ source }, index) => Math.abs(index - at) <= 1 || source.length === 0);
  const [source, translation] = [near.flatMap((pair) => pair.source), near.flatMap((pair) => pair.translation)];
  if (block.kind !== "paragraph" || block.words === 0 || translation.length === 0) return false;
  const before = said(source.filter((each) => each !== block));
  return reading.versionOf({ before, after: said(source), translation: said(translation) }) === "new";
}

function said(blocks: (Block | undefined)[]): string {
  return blocks.map((block) => (block?.code ? "" : saidBy(block))).join(" ");
}

/** The lexicon knows no grammar and no arithmetic, so it never clears a negation, a number or an order of words. */
function versionOfProse(
  { before, after, wording }: Diff,
  { source, translation }: BlockPair,
  reading: Reading,
): Coverage {
  const text = translation.map((each) => each.text).join("\n");
  const showsNames = before && after && hasNewNames(before.prose, after.prose, text, reading.language);
  if (showsNames && !wording.changesNegation) return "new";
  if (isEmpty(wording.words)) return "unknown";
  const others = source.filter((block) => block !== after);
  const version = reading.versionOf({
    before: said([before, ...others]),
    after: said(source),
    translation: said(translation),
  });
  const isFact = wording.changesNegation || wording.changesNumber || wording.changesClaim;
  return version === "new" && isFact ? "unknown" : version;
}

/** For a change that needs no reading: whether the translation has it, or has no part that it touches. */
function showsChange({ before, after }: Diff, translation: Block[]): boolean | undefined {
  const block = after ?? before;
  if (!block) return true;
  const text = translation.map((each) => each.text).join("\n");
  if (block.kind === "definition") return !before || !after || !hasOldLink(before, after, translation);
  // A site often sets such values for all languages at once, so only an old one left in place is behind.
  if (block.kind === "field" && block.words === 0) return !translation.some((each) => each.text === before?.text);
  if (!after && block.kind === "field") return !translation.some(({ key }) => key === block.key);
  if (!after) return block.kind === "markup" && !translation.some((each) => isSameMarkup(each, block));
  if (translation.length === 0) return after.kind === "markup" && (before !== undefined || BARE_TAGS.test(after.text));
  if (text === after.text) return true;
  // Languages space names in their own ways, but the spacing may be what the source changed.
  const isRespaced = (other?: Block): boolean => other?.text.replaceAll(" ", "") === text.replaceAll(" ", "");
  if (!after.code && isRespaced(after) && !isRespaced(before)) return true;
  // A title is the translator's to add, and its words are no sign of anything.
  if (after.words === 0 && after.role === "callout")
    return translation[0]?.key === after.key || before?.key === after.key;
  if (after.code || after.words === 0) return hasNewCode(before?.text ?? "", after.text, text);
  if (before) return undefined;
  if (after.kind === "heading" && after.key !== undefined && after.key === translation[0]?.key) return true;
  return after.inlineCode.length + after.links.length > 0 && sameLiterals([after], translation);
}

/** Words that were only marked as code have not changed. */
function isSameProse(before: Block, after: Block): boolean {
  const unmarked = ({ text }: Block): string => text.replace(/[`"“”]|\(\)|\.$/g, "");
  return (
    before.prose.replaceAll(OBJECT, "") === after.prose.replaceAll(OBJECT, "") ||
    (after.inlineCode.length > before.inlineCode.length && unmarked(before) === unmarked(after))
  );
}

function isSameMarkup(own: Block, block: Block): boolean {
  return own.key === block.key && own.fixed.join() === block.fixed.join() && sameLiterals([block], [own]);
}
