const list = (words: string): string[] => words.trim().split(/\s+/);

/** Common in English, and hardly ever a word in another language. */
const TELLING = list(`
  the and that this these those with without from you your yours they their them there here our its which what when
  where who whose why how while if then than because however not only other another each every both some any such
  same more many much very just instead already always about above below after before between into onto through
  within using out should would could must cannot does were been being might see please following first
  it's that's here's there's let's what's you'll you're you've you'd we'll we're we've they're don't doesn't didn't
  isn't aren't can't won't wouldn't shouldn't
`);

/** Common in English, and also a word in Dutch, German, Polish, Romanian, Tagalog, Turkish or the like. */
const SHARED = list("of to in is it for be by at are we can will may has have had was also all like now up over most");

/** As above, but so common in the Romance languages that a block is not worth reading for their sake. */
const COMMONPLACE = list("a an as on or but do no so i me use");

const WEIGHTS = new Map([
  ...TELLING.map((word) => [word, 1] as const),
  ...SHARED.map((word) => [word, 0.5] as const),
  ...COMMONPLACE.map((word) => [word, 0.25] as const),
]);

const HINT = new RegExp(`\\b(?:${[...TELLING, ...SHARED].join("|")})(?![\\wÀ-ɏ])`, "i");

/** From 0 to 1: how surely a lower-case word marks its sentence as English. */
export function englishWeight(word: string): number {
  return WEIGHTS.get(word) ?? 0;
}

/** A quick test that spares most translated blocks a closer reading. */
export function hintsAtEnglish(text: string): boolean {
  return HINT.test(text);
}
