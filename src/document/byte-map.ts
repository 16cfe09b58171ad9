import { normalizeText, type Encoding } from "./decode.js";

/** One place, as an offset into the decoded text and into the file. */
export interface Place {
  text: number;
  byte: number;
}

/** Finds where a place in a file's decoded text lies among its bytes. */
export class ByteMap {
  readonly text: string;
  readonly bomLength: number;
  private readonly raw: string;
  private readonly rawOffsets: Int32Array;
  /** For each offset into `raw`, the offset into the file, or -1 inside a surrogate pair. */
  private readonly byteOffsets: Int32Array;
  /** The next line end at or after `from`, kept so that edits in order scan the file once. */
  private lineEnd = { from: 0, to: -1, text: "\n" };

  constructor(bytes: Uint8Array, encoding: Encoding) {
    const decoded = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    this.raw = decoded.replace(/^\uFEFF+/, "");
    this.bomLength = (decoded.length - this.raw.length) * (encoding === "utf-8" ? 3 : 2);
    this.text = normalizeText(this.raw);
    this.rawOffsets = mapToRaw(this.raw, this.text.length);
    this.byteOffsets = new Int32Array(this.raw.length + 1).fill(-1);
    let [offset, byte] = [0, this.bomLength];
    for (const character of this.raw) {
      this.byteOffsets[offset] = byte;
      offset += character.length;
      byte += encoding === "utf-8" ? utf8LengthAt(bytes, byte) : character.length * 2;
    }
    this.byteOffsets[offset] = bytes.length;
  }

  /** The nearest place at or before the offset that has a byte of its own. */
  floor(offset: number): Place {
    return this.nearest(offset, -1);
  }

  /** The nearest place at or after the offset that has a byte of its own. */
  ceiling(offset: number): Place {
    return this.nearest(offset, 1);
  }

  /** How the line at this offset ends. A last line without an end goes by the line before it. */
  lineEndAt(offset: number): string {
    if (offset < this.lineEnd.from || offset > this.lineEnd.to) {
      const next = this.text.indexOf("\n", offset);
      const found = next === -1 ? this.text.lastIndexOf("\n") : next;
      const text = found === -1 ? "\n" : this.raw.slice(this.rawOffsets[found], this.rawOffsets[found + 1]);
      this.lineEnd = { from: offset, to: next === -1 ? Infinity : next, text };
    }
    return this.lineEnd.text;
  }

  private nearest(offset: number, step: number): Place {
    for (let text = offset; text >= 0 && text <= this.text.length; text += step) {
      const byte = this.byteOffsets[this.rawOffsets[text] ?? -1] ?? -1;
      if (byte !== -1) return { text, byte };
    }
    throw new RangeError("The offset lies outside the text.");
  }
}

/** The runs that normalise apart from their neighbours: a line end, or a character with all that may join it. */
const CLUSTER = /\r\n?|\n|[^][\p{M}\u1160-\u11FF\u{16D67}\u{16D68}]*/gu;

/** For each offset into the normal form of a text, the offset into it, or -1 inside a character that NFC has changed. */
export function mapToRaw(raw: string, textLength: number): Int32Array {
  const offsets = new Int32Array(textLength + 1).fill(-1);
  let position = 0;
  for (const { 0: cluster, index } of raw.matchAll(CLUSTER)) {
    const normal = normalizeText(cluster);
    const mapped = normal === cluster ? cluster.length : 1;
    for (let unit = 0; unit < mapped; unit++) offsets[position + unit] = index + unit;
    position += normal.length;
  }
  offsets[textLength] = raw.length;
  return offsets;
}

/** How many bytes a decoder takes for one character here. A cut sequence makes one U+FFFD. */
function utf8LengthAt(bytes: Uint8Array, start: number): number {
  const lead = bytes[start] ?? 0;
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const full = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let length = 1; length < full; length++) {
    const byte = bytes[start + length] ?? 0;
    if (byte < lowest || byte > highest) return length;
    [lowest, highest] = [0x80, 0xbf];
  }
  return full;
}
