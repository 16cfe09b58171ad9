/** Scripts that are written without spaces: Thai, Lao, Myanmar, Khmer, kana and Han. */
export const UNSPACED = "\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3041-\u30FF\u3400-\u9FFF";
export const LATIN = "A-Za-z0-9_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u1E00-\u1EFF";
export const OTHER = "\u0300-\u0DFF\u10A0-\u177F\u1F00-\u1FFF\uAC00-\uD7A3";
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`);

export function isUnspaced(word: string): boolean {
  return word >= "\u0E00" && STARTS_UNSPACED.test(word);
}

export function isHangul(word: string): boolean {
  return word >= "\uAC00" && word < "\uD7A4";
}

/** About how many Latin letters the same text takes, which makes lengths comparable across scripts. */
export function latinLength(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x3041) length += 0.93;
    else if (code <= 0x30ff) length += 1.5;
    else if (code <= 0x9fff) length += 3.2;
    else length += code <= 0xd7a3 ? 2.1 : 1;
  }
  return length;
}
