import { ByteMap } from "./byte-map.js";
import { detectEncoding, type Encoding } from "./decode.js";
import type { TextEdit } from "./types.js";

/**
 * Applies edits of `decodeText(bytes).text` to the bytes themselves, so that all else stays as it was saved.
 * The edits may come in any order, and must not overlap. New lines end as the line that they are put in does.
 */
export function editBytes(bytes: Uint8Array, edits: TextEdit[]): Uint8Array {
  const encoding = detectEncoding(bytes);
  const map = new ByteMap(bytes, encoding);
  const { text } = map;
  const pieces: Uint8Array[] = [];
  let pending = "";
  const keep = (start: number, end: number): void => {
    const [from, to] = [map.ceiling(start), map.floor(end)];
    if (from.byte >= to.byte) {
      pending += text.slice(start, end);
      return;
    }
    // A place inside a decomposed character has no byte of its own, so that one character is written anew.
    pieces.push(encode(pending + text.slice(start, from.text), encoding), bytes.subarray(from.byte, to.byte));
    pending = text.slice(to.text, end);
  };
  pieces.push(bytes.subarray(0, map.bomLength));
  let [position, reached] = [0, 0];
  for (const whole of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (whole.start < reached || whole.end < whole.start || whole.end > text.length) {
      throw new RangeError("Edits must lie inside the text, and must not overlap.");
    }
    reached = whole.end;
    const edit = narrow(whole, text);
    if (edit.start === edit.end && edit.text === "") continue;
    keep(position, edit.start);
    pending += edit.text.replace(/\r?\n/g, map.lineEndAt(edit.start));
    position = edit.end;
  }
  keep(position, text.length);
  return join([...pieces, encode(pending, encoding)], encoding);
}

/** What an edit only restates keeps its bytes. */
function narrow({ start, end, text: inserted }: TextEdit, text: string): TextEdit {
  const most = Math.min(end - start, inserted.length);
  let [head, tail] = [0, 0];
  while (head < most && text[start + head] === inserted[head]) head++;
  while (head + tail < most && text[end - tail - 1] === inserted[inserted.length - tail - 1]) tail++;
  return { start: start + head, end: end - tail, text: inserted.slice(head, inserted.length - tail) };
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const littleEndian = Buffer.from(text, "utf16le");
  return encoding === "utf-16le" ? littleEndian : littleEndian.swap16();
}

/** A lone CR that comes to stand before an LF would read as one line end, so the LF becomes a CRLF. */
function join(pieces: Uint8Array[], encoding: Encoding): Uint8Array {
  const [cr, lf] = [encode("\r", encoding), encode("\n", encoding)];
  const joined: Uint8Array[] = [];
  for (const piece of pieces.filter(({ length }) => length > 0)) {
    const before = joined.at(-1)?.subarray(-cr.length);
    if (before && cr.equals(before) && lf.equals(piece.subarray(0, lf.length))) joined.push(cr);
    joined.push(piece);
  }
  return Buffer.concat(joined);
}
