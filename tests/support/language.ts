// A made-up language that translates word for word, so that a test can have as many sound pages as it needs.
export const NOUNS = `kettle garden window ladder basket candle bottle pencil mirror carpet hammer saddle bridge engine
  letter market pillow rocket ticket tunnel valley wallet anchor button castle desert forest helmet island jacket`.split(
  /\s+/,
);
export const VERBS = "cleans paints lifts guards warms moves hides counts shakes weighs".split(" ");

export function seeded(seed: number) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return { next, pick: (items) => items[Math.floor(next() * items.length)] };
}

export function sentence({ pick }) {
  return `The ${pick(NOUNS)} ${pick(VERBS)} the ${pick(NOUNS)} near the ${pick(NOUNS)} and the ${pick(NOUNS)}.`;
}

/** Each word is spelt backwards, with other vowels. Numbers and markup stay. */
export function translate(text: string) {
  const vowels = { a: "ü", e: "ä", i: "ö", o: "é", u: "í" };
  return text.replace(/[A-Za-z]+/g, (word) => {
    const own = [...word.toLowerCase()]
      .reverse()
      .map((letter) => vowels[letter] ?? letter)
      .join("");
    return /^[A-Z]/.test(word) ? own[0].toUpperCase() + own.slice(1) : own;
  });
}

export function lessonsFor(seed: number) {
  const random = seeded(seed);
  const texts = Array.from({ length: 300 }, () => sentence(random));
  return [{ page: "other.md", pairs: texts.map((text) => [text, translate(text)]) }];
}
