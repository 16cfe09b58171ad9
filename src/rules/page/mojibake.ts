import type { Range } from "../../document/types.js";
import { classOf, decodeAs, encodeAs } from "./code-pages.js";
import { languageOf } from "../../text/locales.js";

/** A run of text that was read in the wrong code page. */
export interface Garbled extends Range {
  /** Such as "UTF-8 read as GBK". */
  cause: string;
  /** What was written, where it can be recovered whole. */
  meant?: string;
}

const WESTERN = "Windows-1252";
const OTHER_SINGLE_BYTE = ["Windows-1250", "Windows-1251", "Macintosh", "KOI8-R", "IBM866"];
/** Characters that are rare in real text, and that each code page makes of the commonest kana and punctuation. */
const DOUBLE_BYTE: [string, RegExp][] = [
  ["Shift_JIS", /[縺繧繝]/],
  ["GBK", /[銆锛鐨鈥銇銈銉]|浣犲|涓[枃€]/],
];
/** U+FFFD itself, read in Chinese and Korean code pages. */
const GARBLED_REPLACEMENT = /(?:锟斤拷|占쏙옙)+/g;
const LEGACY_CODE_PAGES: Record<string, string> = {
  ...{ ko: "EUC-KR", zh: "GBK", ja: "EUC-JP", el: "Windows-1253", he: "Windows-1255", th: "Windows-874" },
  ...{ ru: "Windows-1251", uk: "Windows-1251", bg: "Windows-1251", ar: "Windows-1256", fa: "Windows-1256" },
};
/** What pages are written in. A run that decodes to anything else is a coincidence. */
const IN_USE =
  /^(?:[\x80-\u017f\u01a0-\u01b0\u0218-\u021b\u0259\u0384-\u04ff\u0531-\u06ff\u0904-\u10ff\u1200-\u137f\u1780-\u17ff\u1e00-\u2bff\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\ufeff-\uffff\u{1f000}-\u{1faff}]|\p{M})+$/u;
/** What can follow an accented letter in sound text, as in `« café »` and `“IRMÃ”`. */
const AFTER_LETTER = /^[\xa0\xad»«›‹”“’‘…—–®™°²³¹·•†šžŠŽœŒ]+$/;
const HIGH_RUN = /[\x80-\u2fff\uf8ff-\ufb02]{2,}/g;
const EAST_ASIAN = /[\u3000-\ud7a3]/;

const patterns = new Map<string, RegExp>();

/** The runs do not overlap, and are in the order of the text. */
export function findMojibake(text: string, locale: string): Garbled[] {
  // One scan finds the little that the other code pages could have made, which spares a scan for each.
  const runs = text.match(HIGH_RUN)?.join("\n") ?? "";
  const suspects = OTHER_SINGLE_BYTE.filter((codePage) => runs !== "" && runs.search(sequencesIn(codePage)) !== -1);
  const found = [
    ...findWestern(text),
    ...suspects.flatMap((codePage) => findSingleByte(text, codePage)),
    ...DOUBLE_BYTE.flatMap(([codePage, sign]) => (sign.test(text) ? findDoubleByte(text, codePage, sign) : [])),
    ...Array.from(text.matchAll(GARBLED_REPLACEMENT), (match) => garbled(match, "a wrong code page")),
    ...findLegacy(text, locale),
  ];
  let reached = 0;
  return found
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => {
      if (start < reached) return false;
      reached = end;
      return true;
    });
}

function findWestern(text: string): Garbled[] {
  const runs = Array.from(text.matchAll(sequencesIn(WESTERN))).flatMap((match) => {
    const once = reread(match[0], WESTERN);
    const meant = once && rereadAll(once);
    return meant && IN_USE.test(meant) ? [{ match, meant, isSure: !couldBeSound(match, meant) }] : [];
  });
  const found = runs.flatMap(({ match, meant, isSure }, index) => {
    const [start, end] = [match.index, match.index + match[0].length];
    // A lone syllable can look sound, but not between garbled words of its own script.
    const inGarbledText = [runs[index - 1], runs[index + 1]].some(
      (other) =>
        other?.isSure &&
        EAST_ASIAN.test(other.meant) &&
        EAST_ASIAN.test(meant) &&
        (other.match.index + other.match[0].length === start - 1 || other.match.index === end + 1),
    );
    if (!isSure && !inGarbledText) return [];
    const lostBytes =
      EAST_ASIAN.test(meant) &&
      (/[ã-í]/.test(text.charAt(end)) ||
        (/[ã-í].?.?$/.test(text.slice(Math.max(0, start - 3), start)) && text[start - 1] !== " "));
    return garbled(match, WESTERN, lostBytes ? undefined : meant);
  });
  // The last byte of a closing quote has no character in this code page, so it is often dropped.
  return found.concat(Array.from(text.matchAll(/â€\ufffd?/g), (match) => garbled(match, WESTERN)));
}

function couldBeSound({ 0: run, index, input }: RegExpExecArray, meant: string): boolean {
  if (meant.length > 1 || !AFTER_LETTER.test(run.slice(1))) return false;
  if (!/^\p{Lu}/u.test(run)) return true;
  const [before, after] = [input.charAt(index - 1), input.slice(index + run.length, index + run.length + 2)];
  if (/\p{Ll}/u.test(before)) return false;
  if (/^[ÃÂ]/.test(run)) return /\p{Lu}/u.test(before) && !/^\p{Ll}/u.test(after);
  return !(/^[ÄÅ][^\xa0\xad’—–šž]/.test(run) && /^\p{Ll}/u.test(after));
}

/** Undoes text that was garbled more than once. */
function rereadAll(text: string): string {
  const again = reread(text, WESTERN);
  const meant = again && again !== text ? rereadAll(again) : text;
  return IN_USE.test(meant) ? meant : text;
}

/** These code pages are full of ordinary letters, so only a whole word that decodes counts. */
function findSingleByte(text: string, codePage: string): Garbled[] {
  return Array.from(text.matchAll(sequencesIn(codePage))).flatMap((match) => {
    const { 0: run, index } = match;
    const before = text.slice(Math.max(0, index - 2), index);
    const after = text.slice(index + run.length, index + run.length + 2);
    if (/(?![a-z])[\p{L}\p{So}]/iu.test(before.slice(-1) + after.charAt(0))) return [];
    const meant = reread(run, codePage);
    if (!meant || !IN_USE.test(meant)) return [];
    const isWord = new Set(meant.match(/(?!\p{sc=Latin})\p{L}/gu)).size >= 3;
    const isPunctuation = /^[–—‘’“”…]$/.test(meant) && codePage !== "IBM866";
    const isAccent =
      /^[ĂĹ√]/.test(run) && (/[a-z]$/.test(before) || !AFTER_LETTER.test(run.slice(1))) && /^\p{Ll}+$/u.test(meant);
    const inWord = /[a-z]{2}/i.test(`${before} ${after}`) && /[a-z]/.test(before + after);
    return isWord || isPunctuation || (isAccent && inWord) ? garbled(match, codePage, meant) : [];
  });
}

function findDoubleByte(text: string, codePage: string, sign: RegExp): Garbled[] {
  return Array.from(text.matchAll(/[^\p{ASCII}\ufffd]{3,}/gu)).flatMap((match) => {
    const bytes = sign.test(match[0]) ? encodeAs(codePage, match[0]) : undefined;
    const meant = bytes ? decodeAs("utf-8", bytes) : "";
    const sound = meant.match(/[\u2010-\u2026\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g)?.length ?? 0;
    if (sound < 2 || sound < meant.length * 0.6) return [];
    return garbled(match, codePage, sound === meant.length ? meant : undefined);
  });
}

/** Text in the language's older encoding, read as Latin-1. Any bytes decode, so the result is not trusted as a fix. */
function findLegacy(text: string, locale: string): Garbled[] {
  const language = languageOf(locale);
  const codePage = Object.hasOwn(LEGACY_CODE_PAGES, language) && LEGACY_CODE_PAGES[language];
  if (!codePage) return [];
  return Array.from(text.matchAll(/[\xa1-\xff]{6,}/g)).flatMap(({ 0: run, index }) => {
    const isAlphabet = Array.from(run).sort().join("") === run || /^[áéíóúàèìòùâêîôûäëïöüñçß]+$/i.test(run);
    if (isAlphabet || new Set(run).size < 4 || run.match(sequencesIn(WESTERN))?.[0] === run) return [];
    if (!/^[\p{L}\p{M}\p{P}]+$/u.test(decodeAs(codePage, encodeAs(WESTERN, run) ?? []))) return [];
    return { start: index, end: index + run.length, cause: `${codePage} read as ${WESTERN}` };
  });
}

function garbled({ 0: run, index }: RegExpExecArray, codePage: string, meant?: string): Garbled {
  return { start: index, end: index + run.length, cause: `UTF-8 read as ${codePage}`, meant };
}

function reread(run: string, codePage: string): string | undefined {
  const bytes = encodeAs(codePage, run);
  const meant = bytes && decodeAs("utf-8", bytes);
  return meant?.includes("\ufffd") && !run.includes("ï¿½") ? undefined : meant;
}

/** Matches runs of UTF-8 sequences as the code page shows them. */
function sequencesIn(codePage: string): RegExp {
  let pattern = patterns.get(codePage);
  if (!pattern) {
    const of = (low: number, high: number): string => classOf(codePage, low, high);
    const next = of(0x80, 0xbf);
    pattern = new RegExp(`(?:${of(0xc2, 0xdf)}${next}|${of(0xe0, 0xef)}${next}{2}|${of(0xf0, 0xf4)}${next}{3})+`, "g");
    patterns.set(codePage, pattern);
  }
  return pattern;
}
