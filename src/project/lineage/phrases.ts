/** What a text says, in pieces that survive re-wrapping, a new heading level and new link targets. */
export type Phrases = ReadonlySet<string>;

const LINK_TARGET = /\]\([^()\s]*/g;
const BOUNDARY = /\n[ \t]*\n|[.,;:!?()[\]{}<>|#*`"=。、，：；！？।،]/;
const SPACING = /\s\s+|[\t\n\r]/g;
/** In UTF-8, which gives the denser scripts their due. Anything shorter turns up on any page. */
const SHORTEST_PHRASE = 12;
export const LEAST_LIKENESS = 0.3;

export function phrasesOf(text: string): Phrases {
  const phrases = new Set<string>();
  for (const piece of text.replace(LINK_TARGET, "]").split(BOUNDARY)) {
    if (piece.length * 3 < SHORTEST_PHRASE) continue;
    const phrase = piece.trim().replace(SPACING, " ");
    if (phrase.length >= SHORTEST_PHRASE || Buffer.byteLength(phrase) >= SHORTEST_PHRASE) phrases.add(phrase);
  }
  return phrases;
}

export function weightOf(phrases: Iterable<string>): number {
  let weight = 0;
  for (const phrase of phrases) weight += Buffer.byteLength(phrase);
  return weight;
}

export function without(phrases: Phrases, others: Phrases): Phrases {
  return others.size === 0 ? phrases : new Set([...phrases].filter((phrase) => !others.has(phrase)));
}

export function sharedWeight(first: Phrases, second: Phrases): number {
  const [fewer, more] = first.size < second.size ? [first, second] : [second, first];
  return weightOf([...fewer].filter((phrase) => more.has(phrase)));
}

/** How much of `part` is in `whole`, from 0 to 1. */
export function shareIn(part: Phrases, whole: Phrases): number {
  return sharedWeight(part, whole) / Math.max(1, weightOf(part));
}

/** How much of the larger text the other has, from 0 to 1. */
export function likeness(first: Phrases, second: Phrases): number {
  return sharedWeight(first, second) / Math.max(1, weightOf(first), weightOf(second));
}

/** Whether one text may be the other after some editing. */
export function isSamePage(first: Phrases, second: Phrases): boolean {
  return likeness(first, second) >= LEAST_LIKENESS;
}
