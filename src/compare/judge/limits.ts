/** The numbers that verdicts rest on. docs/staleness.md states each in words. */
export const LIMITS = {
  /** Up to this many new words qualify a sentence, as "not yet" does. More are a clause of their own. */
  qualifierWords: 2,
  /** A change of up to this many words is a short rewording. */
  shortRewording: 3,
  /** A longer one changes at most this share of a block, and grows or shrinks it by at most this many words. */
  longRewording: { share: 0.5, growth: 6 },
  /** How many other blocks a translator must have updated, to show that they read past a rewording of each size. */
  blocksUpdated: { short: 3, long: 8 },
  /** Less prose than this, with no block of its own in the translation, may have been folded into another. */
  omittedWords: 12,
  /** Prose is taken as left out only when its section is shorter by this share of it. */
  shortfall: 0.7,
  /** In letters. A shorter paragraph says little about how long a language runs. */
  tellingLength: 40,
  /** A paragraph is searched for a missing sentence when its translation is shorter than expected by both of these. */
  leastLack: { letters: 20, share: 0.08 },
  /** A translation with no end to its last sentence is unfinished if it lacks this share of the paragraph. */
  brokenOffShare: 0.45,
};
