import { isAscii, isUtf8 } from "node:buffer";
import { decodeAs, guessEncoding } from "./legacy-encodings.js";

export const MAX_PAGE_BYTES = 5 * 1024 * 1024;
const SAMPLE_SIZE = 4096;
/** Anything but Latin letters, common signs, whole Hangul syllables, Han and emoji, which NFC leaves as they are. */
const MAY_COMPOSE =
  // eslint-disable-next-line no-misleading-character-class -- it is meant to look at single code units
  /[^\0-\u02FF\u2010-\u205F\u2190-\u2328\u2500-\u27BF\u4E00-\u9FFF\uAC00-\uD7A3\uD83C-\uD83E\uDC00-\uDFFF\uFE0F]/;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /** Without a BOM, with LF line ends, in NFC. Empty when there is a problem. */
  text: string;
  encoding: Encoding;
  /** Why the bytes cannot be read, with the remedy. */
  problem?: string;
  /** The text in the encoding that `problem` names. It is a guess: good for history, but never to be written back. */
  likelyText?: string;
}

/** Reads a file as people save it, so that every way of saving the same page gives the same text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = detectEncoding(bytes);
  const refuse = (problem: string): DecodedText => ({ text: "", encoding, problem });
  if (bytes.length > MAX_PAGE_BYTES) return refuse("The file is over 5 MB. Split it, or exclude it in the config.");
  // Nearly every file is plain UTF-8, and history holds thousands of them.
  if (encoding === "utf-8" && (bytes[0] ?? 0) < 0xef && isUtf8(bytes) && !bytes.subarray(0, SAMPLE_SIZE).includes(0)) {
    return { text: normalizeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()), encoding };
  }
  if (/^(?:fffe0000|0000feff)$/.test(Buffer.from(bytes.subarray(0, 4)).toString("hex"))) {
    return refuse("The file is in UTF-32. Save it as UTF-8.");
  }
  // A tool that adds a BOM may not see that there is one already.
  const raw = new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/, "");
  const isValid = encoding !== "utf-8" || isUtf8(bytes);
  if (isBinary(raw, isValid)) {
    return refuse("The file is binary, not text. Save it as plain text in UTF-8, or restore it from git.");
  }
  if (isValid || isMostlyUtf8(raw)) return { text: normalizeText(raw), encoding };
  const name = guessEncoding(bytes);
  const line = normalizeText(raw.slice(0, raw.indexOf("\uFFFD"))).split("\n").length;
  return {
    ...refuse(
      `The file is not UTF-8, as line ${line} shows. It looks like ${name}. Reopen it in that encoding, and save it as UTF-8.`,
    ),
    likelyText: normalizeText(decodeAs(bytes, name)),
  };
}

/** The text of some whole lines, if they are in the normal form already: as `decodeText` would give it, in UTF-8. */
export function decodePlain(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef || bytes.includes(0) || !isUtf8(bytes)) return undefined;
  if (isAscii(bytes)) return bytes.includes("\r") ? undefined : bytes.toString("latin1");
  const text = bytes.toString();
  return normalizeText(text) === text ? text : undefined;
}

export function normalizeText(raw: string): string {
  const text = raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
  return MAY_COMPOSE.test(text) ? text.normalize("NFC") : text;
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return "utf-8";
  // Without a BOM, UTF-16 shows by its ASCII characters, whose zero bytes fall on one side.
  const [little, big] = [decodeAs(sample, "utf-16le"), decodeAs(sample, "utf-16be")];
  const spacing = /[ \n]/g;
  const ascii = /[ -~\n]/g;
  const isLittle = (count(little, spacing) - count(big, spacing) || count(little, ascii) - count(big, ascii)) > 0;
  const text = isLittle ? little : big;
  // Valid UTF-8 may only hold a stray zero or two, so it takes more to overrule it.
  const hasWideLineEnds = count(text, /\n/g) * 2 > sample.filter((byte) => byte === 0x0a).length;
  const needed = isUtf8(bytes) ? Math.max(2, hasWideLineEnds ? 0 : text.length / 4) : 1;
  if (count(text, ascii) < needed || count(text, /\uFFFD/g) > 1 + text.length / 500) return "utf-8";
  return isLittle ? "utf-16le" : "utf-16be";
}

/** A few control characters in a page are a finding, not a reason to refuse it. */
function isBinary(raw: string, isValid: boolean): boolean {
  const sample = raw.slice(0, SAMPLE_SIZE);
  if (isValid && !sample.includes("\0")) return false;
  const controls = count(sample, /[^\t-\r -\uFFFF]/g);
  return controls >= 4 && controls > sample.length / (isValid ? 5 : 20);
}

/** Text in another encoding makes a valid sequence only by chance, and several invalid ones for each. */
function isMostlyUtf8(raw: string): boolean {
  return count(raw, /[\u0080-\uFFFC]/g) > count(raw, /\uFFFD/g);
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, "").length;
}
