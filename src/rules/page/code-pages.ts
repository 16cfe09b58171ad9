/** Bytes 0x80 to 0x9F. Some Node releases decode Windows-1252 as Latin-1, so its table is spelled out. */
export const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const HIGH_BYTES = Array.from({ length: 128 }, (_, index) => 128 + index);
const tables = new Map<string, Map<string, number[]>>();

/** Empty where this build of Node lacks the code page. Bad bytes become U+FFFD. */
export function decodeAs(codePage: string, bytes: readonly number[]): string {
  return decoderOf(codePage)(bytes);
}

/** The bytes that the code page reads as this text, if it has all of its characters. */
export function encodeAs(codePage: string, text: string): number[] | undefined {
  const table = tableOf(codePage);
  const bytes: number[] = [];
  for (const character of text) {
    const encoded = character < "\x80" ? [character.charCodeAt(0)] : table.get(character);
    if (!encoded) return undefined;
    bytes.push(...encoded);
  }
  return bytes;
}

/** A regex class of the characters that the code page shows for a range of bytes. */
export function classOf(codePage: string, low: number, high: number): string {
  const inRange = [...tableOf(codePage)].filter(([, [byte = 0]]) => byte >= low && byte <= high);
  return `[${inRange.map(([character]) => character).join("")}]`;
}

const decoders = new Map<string, (bytes: readonly number[]) => string>();

function decoderOf(codePage: string): (bytes: readonly number[]) => string {
  let decode = decoders.get(codePage);
  if (decode) return decode;
  try {
    const decoder = new TextDecoder(codePage, { ignoreBOM: true });
    decode = (bytes): string => decoder.decode(Uint8Array.from(bytes));
  } catch {
    decode = (): string => "";
  }
  decoders.set(codePage, decode);
  return decode;
}

function tableOf(codePage: string): Map<string, number[]> {
  const known = tables.get(codePage);
  if (known) return known;
  const table = new Map<string, number[]>();
  const add = (character: string, bytes: number[]): void => {
    if (character.length === 1 && character >= "\x80" && character !== "\ufffd") table.set(character, bytes);
  };
  for (const byte of HIGH_BYTES) {
    if (codePage === "Windows-1252") {
      add(String.fromCharCode(byte), [byte]);
      add(WINDOWS_1252.charAt(byte - 128), [byte]);
      continue;
    }
    add(decodeAs(codePage, [byte]), [byte]);
    if (codePage !== "GBK" && codePage !== "Shift_JIS") continue;
    for (let second = 0x40; second < 0xff; second++) add(decodeAs(codePage, [byte, second]), [byte, second]);
  }
  tables.set(codePage, table);
  return table;
}
