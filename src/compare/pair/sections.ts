import { Memo } from "../../support/memo.js";
import { slug } from "github-slugger";
import type { Section } from "../../document/types.js";
import { lengthFit, profileOf, WEIGHT, type Profile } from "./clues.js";
import { findDoubtfulPairs } from "./outline.js";
import { pairUp } from "./pair-up.js";
import { shapeOf } from "./shape.js";

export interface SectionAlignment {
  /** Each source section's translation. */
  pairs: Map<Section, Section>;
  /** Comparable between alignments of one translation. */
  score: number;
}

interface SectionProfile extends Profile {
  section: Section;
  shape: string;
  counts: number[];
}

const profiles = new Memo<Section, SectionProfile>();

type Bias = (source: Section, translation: Section) => number;

/** `bias` adds what history knows about a pair. */
export function alignSections(sourceSections: Section[], translatedSections: Section[], bias?: Bias): SectionAlignment {
  const inPlace = pairInPlace(sourceSections, translatedSections, bias);
  if (!inPlace) return alignByClues(sourceSections, translatedSections, bias);
  let score: number | undefined;
  return {
    pairs: inPlace,
    // Weighing clues is most of the work, so it waits until the score is asked for.
    get score(): number {
      return (score ??= alignByClues(sourceSections, translatedSections, bias).score);
    },
  };
}

export function hasSameOutline(left: Section[], right: Section[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ kind, depth }, at) => kind === right[at]?.kind && depth === right[at].depth)
  );
}

/** Pairs two pages of the same outline by position, unless history or what is copied from the source says otherwise. */
function pairInPlace(left: Section[], right: Section[], bias?: Bias): Map<Section, Section> | undefined {
  if (!hasSameOutline(left, right)) return undefined;
  const pairs = new Map(left.map((source, index) => [source, right[index] as Section]));
  const doubtful = findDoubtfulPairs(pairs);
  const unconfirmed = [...pairs].filter(
    ([source, translation]) => doubtful.has(source) || (bias && bias(source, translation) <= 0),
  );
  const checked = alignByClues(
    unconfirmed.map(([source]) => source),
    unconfirmed.map(([, translation]) => translation),
    bias,
  );
  const disputed = unconfirmed.filter(([source, translation]) => checked.pairs.get(source) !== translation);
  if (disputed.length === 0) return pairs;
  const sum = (all: [Section, Section][]): number =>
    all.reduce((total, pair) => total + Math.max(0, agreementOf(...pair)), 0);
  const isRefuted = sum([...checked.pairs]) > sum(unconfirmed) || disputed.some((pair) => agreementOf(...pair) < 0);
  return bias || isRefuted ? undefined : pairs;
}

/** How many ids, links, lines of code and words of the heading two sections share. -1 when both have code or links, and share none. */
function agreementOf(source: Section, translation: Section): number {
  const [own, other] = [sectionProfile(source).clues, sectionProfile(translation).clues];
  const isCopied = (clue: string): boolean => /^[`(|]/.test(clue) && !clue.startsWith("|```");
  const shared = [...own.keys()].filter((clue) => other.has(clue) && (isCopied(clue) || /^[#{]/.test(clue))).length;
  return shared === 0 && [own, other].every((clues) => [...clues.keys()].some(isCopied)) ? -1 : shared;
}

function alignByClues(
  sourceSections: Section[],
  translatedSections: Section[],
  bias: Bias = () => 0,
): SectionAlignment {
  const [left, right] = [sourceSections.map(sectionProfile), translatedSections.map(sectionProfile)];
  const { partners, score } = pairUp(
    left.map(({ clues }) => clues),
    right.map(({ clues }) => clues),
    (l, r) => {
      const [source, translation] = [left[l], right[r]];
      return source && translation ? fit(source, translation) + bias(source.section, translation.section) : -Infinity;
    },
  );
  const pairs = new Map<Section, Section>();
  for (const [l, r] of partners) {
    const [source, translation] = [sourceSections[l], translatedSections[r]];
    if (source && translation) pairs.set(source, translation);
  }
  return { pairs, score };
}

function fit(source: SectionProfile, translation: SectionProfile): number {
  if (source.section.kind !== translation.section.kind) return -Infinity;
  // A page has at most one of each other kind, so there is nothing to choose.
  if (source.section.kind !== "heading") return 20;
  let [common, all] = [0, 0];
  source.counts.forEach((count, kind) => {
    common += Math.min(count, translation.counts[kind] ?? 0);
    all += Math.max(count, translation.counts[kind] ?? 0);
  });
  const depth = source.section.depth === translation.section.depth ? 1.5 : -1;
  const shape = (source.shape === translation.shape ? 1 : 0) + (2 * common) / all - 1;
  return 2 + depth + shape + 1.5 * lengthFit(source.length, translation.length);
}

function sectionProfile(section: Section): SectionProfile {
  let profile = profiles.get(section);
  if (!profile) {
    const shape = section.blocks.map(shapeOf).join("");
    const counts = Array.from("hpirc", (letter) => shape.split(letter).length - 1);
    profile = { ...profileOf(section.blocks), section, shape, counts };
    // A translation often pins the source heading's slug as its id.
    profile.clues.set(`{${section.id ?? slug(section.title)}`, WEIGHT.id);
    profiles.set(section, profile);
  }
  return profile;
}
