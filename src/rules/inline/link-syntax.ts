import { rangeOf } from "../../document/parse.js";
import type { Generator } from "../../site/types.js";
import { OBJECT } from "../../text/words.js";
import type { Problem } from "../types.js";
import type { SourceBlocks } from "./source-blocks.js";
import { CJK, isBareUrl, quote, TEMPLATE, type Phrase } from "./visible.js";

const LINK_ATTEMPT =
  /(?:([[［【])([^[\]［］【】]{0,500}))?([\]］】])([ \u00A0\u3000]?)([(（])((?:[^()（）\n]|\([^()\n]{0,100}\)){0,500})([)）]?)/g;
const MISPLACED_BRACKET =
  /\[[^[\]()\n]{1,200}\(([^\s()[\]]{1,500})\)(?![^[\n]{0,200}\])|\([^()\n]{1,200}\)\[([^\s[\]]{1,500})\]/g;
const REFERENCE = /(?<!\w)\[[^[\]]{1,500}\]\[([^[\]]{0,200})\]/g;
const TARGET =
  /^(?:https?:\/\/|mailto:|\.{0,2}\/[\w#]|# ?[^\s\d]|[\w./-]+\.(?:mdx?|html|png|jpe?g|svg|gif|webp)(?:#|$))/;
const SWALLOWED = /[\u3001-\u303F\uFF01-\uFF0F\uFF1A-\uFF1F]|(?<=[A-Za-z\d)])[\u3041-\u9FFF\uAC00-\uD7AF]/;

/** Links that readers see as brackets, or whose address took in what stands round it. */
export function findBrokenLinks(phrase: Phrase, text: string, source: SourceBlocks, generator?: Generator): Problem[] {
  const attempts = [...findAttempts(phrase, source), ...findMisplaced(phrase, source)];
  const isReported = (start: number): boolean => attempts.some((each) => each.start <= start && start < each.end);
  return [
    ...attempts,
    ...findUndefinedReferences(phrase, source),
    ...findBadAddresses(phrase, text, source, generator).filter(({ start }) => !isReported(start)),
  ];
}

function findAttempts({ visible, raw, start: offset }: Phrase, source: SourceBlocks): Problem[] {
  const isSourceTarget = (url: string): boolean =>
    source.blocks.some(({ links }) => links.some(({ value }) => value === url));
  return Array.from(visible.matchAll(LINK_ATTEMPT)).flatMap((match): Problem | [] => {
    const [whole, opening, label = "", closing, gap = "", left, shown = "", right = ""] = match;
    const [start, end] = [offset + match.index, offset + match.index + whole.length];
    const written = raw.slice(start - offset, end - offset);
    const target = written.slice(whole.length - right.length - shown.length, whole.length - right.length).trim();
    const isFullWidth = /[［【］】（）]/.test(`${opening}${closing}${left}${right}`);
    const isTemplated = shown.includes(TEMPLATE);
    // The label may hold an image, with brackets of its own.
    const before = visible.slice(Math.max(0, match.index - 1000), match.index);
    const isOpened = opening !== undefined || before.split("[").length > before.split("]").length;
    if (isTemplated && !isFullWidth && !gap && isOpened) return [];
    const isTarget = TARGET.test(target) || isSourceTarget(target) || shown.startsWith(TEMPLATE);
    if (!isTarget || shown.startsWith(OBJECT)) return [];
    if (!isFullWidth && source.shows(`]${gap}(`) && source.everHad(`]${gap}(${target}`)) return [];
    // These brackets are also ordinary quotation marks, so only the source can tell that a link was meant.
    if (opening === "【" && left === "（" && source.shows("(" + OBJECT)) return [];

    const closedUp = target.replace(/\s/g, "");
    const isOneAddress = closedUp === target || isTemplated || /^\S+ "[^"]*"$/.test(target);
    const address = isOneAddress ? target : isSourceTarget(closedUp) && closedUp;
    const labelEnd = start + 1 + label.length;
    const fix = [
      ...(opening === "[" ? [] : [{ start, end: start + 1, text: "[" }]),
      { start: labelEnd, end, text: `](${address})` },
    ];
    const isMendable = opening && right && address && (isFullWidth || gap || !isOneAddress);
    const cause = !opening
      ? 'Add the opening "[".'
      : !right
        ? 'Add the closing ")".'
        : isFullWidth
          ? "It has full-width punctuation. Write [text](address) with ASCII brackets."
          : "Write [text](address), with no space before or inside the address.";
    const message = `${quote(written)} does not render as a link. ${cause}`;
    return { start, end, message, ...(isFullWidth && { severity: "error" }), ...(isMendable && { fix }) };
  });
}

function findMisplaced({ visible, raw, start }: Phrase, source: SourceBlocks): Problem[] {
  return Array.from(visible.matchAll(MISPLACED_BRACKET)).flatMap(({ 0: whole, 1: unclosed, 2: swapped, index }) => {
    const written = raw.slice(index, index + whole.length);
    if (!TARGET.test(unclosed ?? swapped ?? "") || source.shows("[")) return [];
    const message = `${quote(written)} does not render as a link. Write [text](address).`;
    return { start: start + index, end: start + index + whole.length, message };
  });
}

function findUndefinedReferences({ visible, raw, start }: Phrase, source: SourceBlocks): Problem[] {
  return Array.from(visible.matchAll(REFERENCE)).flatMap(({ 0: whole, 1: label = "", index }) => {
    // Where the source does not define its labels either, the site supplies them.
    if (source.shows("][") || label.startsWith("^") || !source.blocks.some(({ links }) => links.length > 0)) return [];
    const written = quote(raw.slice(index, index + whole.length));
    const message = `${written} does not render as a link: its label is not defined. Use a label that the page defines, or define this one.`;
    return { start: start + index, end: start + index + whole.length, message };
  });
}

function findBadAddresses({ spans }: Phrase, text: string, source: SourceBlocks, generator?: Generator): Problem[] {
  return spans.flatMap((node): Problem | [] => {
    if (node.type !== "link" && node.type !== "image") return [];
    const range = rangeOf(node);
    if (isBareUrl(node, text)) {
      const written = text.slice(range.start, range.end);
      const at = written.search(SWALLOWED);
      if (at === -1 || generator?.hasSafeBareUrls || isNativeName(written, at) || source.everHad(written)) return [];
      const message = `The bare URL swallows the text after it, ${quote(written.slice(at))}. Write it as [text](address), or put a space after it.`;
      return { ...range, message };
    }
    const inner = /^\((.+)\)$/.exec(node.url)?.[1];
    if (!inner || !text.endsWith(`(${node.url})`, range.end) || source.everHad(`](${node.url})`)) return [];
    const fix = [{ start: range.end - 1 - node.url.length, end: range.end - 1, text: inner }];
    return { ...range, message: `The address ${quote(node.url)} has a second pair of parentheses. Remove them.`, fix };
  });
}

/** An address that is already in the reader's script, or goes on after the word, holds that word on purpose. */
function isNativeName(url: string, at: number): boolean {
  return /\p{L}/u.test(url.charAt(at)) && (CJK.test(url.slice(0, at)) || /^\p{L}+[/_#]/u.test(url.slice(at)));
}
