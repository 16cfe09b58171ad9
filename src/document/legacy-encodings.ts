/**
 * Each encoding, with what is common in text that is really in it. Other text read in that encoding rarely matches.
 * Windows-1252 comes first, so that it wins when nothing matches.
 */
const CANDIDATES = [
  { name: "Windows-1252", common: /(?<=[a-z])[ß-ÿ]{1,2}|[ß-ÿ]{1,2}(?=[a-z])|(?<=^|[ -~])[‘’“”–—…«»¿¡àé](?=[ -~\n])/gm },
  {
    name: "EUC-KR",
    common: /[이다는의에을를하가고지은로한서기사니합습있수리자어시도정스대요세것으와과해나인일문용설파안녕]/g,
  },
  { name: "Shift_JIS", common: /[ぁ-んァ-ヶー、。]/g },
  {
    name: "GBK",
    common: /[的一是不了在有中为这个上们来到时大以可用要会能对于和文件使你您如果将置数据页面请好，。：]/g,
  },
  {
    name: "Big5",
    common: /[的一是不了在有中為這個上們來到時大以可用要會能對於和文件使你您如果將置數資頁面請好，。：]/g,
  },
  { name: "Windows-1251", common: /(?<!\p{L})[А-ЯІЇЄЁ]?[а-яіїєё]{2,}(?!\p{L})/gu },
];
/**
 * A word or two may hold no common character, so whole words in the script count a little.
 * Korean reads as Chinese in GBK, while Chinese seldom reads as pure Hangul, so Hangul counts more.
 */
const SCRIPTS: Record<string, [words: RegExp, weight: number]> = {
  "EUC-KR": [/[가-힣]{2,}/g, 0.12],
  GBK: [/[一-龥]{2,}/g, 0.1],
  Big5: [/[一-龥]{2,}/g, 0.09],
};
const SAMPLE_BYTES = 64 * 1024;

/** The likeliest encoding of bytes that are not UTF-8. */
export function guessEncoding(bytes: Uint8Array): string {
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(Math.max(0, start - 8), start + SAMPLE_BYTES);
  const scored = CANDIDATES.map(({ name, common }) => {
    const text = decodeAs(sample, name);
    const sizeOf = (pattern: RegExp): number => text.match(pattern)?.join("").length ?? 0;
    const script = SCRIPTS[name];
    const hint = script ? sizeOf(script[0]) * script[1] : 0;
    return { name, score: (sizeOf(common) + hint - sizeOf(/\uFFFD/g)) / sizeOf(/[\u0080-\uFFFF]/g) };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).name;
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node reads Windows-1252 as Latin-1 in some versions.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
