export const MAX_PAGE_BYTES = 5 * 1024 * 1024;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /** Without a BOM, with LF line ends, in NFC. */
  text: string;
  encoding: Encoding;
  /** Why the bytes cannot be read, with the remedy. */
  problem?: string;
}

/** Reads a file as people save it, so that every way of saving the same page gives the same text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = detectEncoding(bytes);
  if (bytes.length > MAX_PAGE_BYTES) {
    return { text: "", encoding, problem: "The file is over 5 MB. Split it, or exclude it in the config." };
  }
  return { text: normalizeText(new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/, "")), encoding };
}

export function normalizeText(raw: string): string {
  return (raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw).normalize("NFC");
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a BOM, UTF-16 shows by the zero bytes of its spaces and line ends, which fall on one side.
  const sample = bytes.subarray(0, 512);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return "utf-8";
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 20)) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}
