import type { Block, Section } from "../document/types.js";
import { alignBlocks } from "./align/blocks.js";
import { describeChange } from "./changes/describe.js";
import type { FenceFault } from "./fences/types.js";
import type { AlignedSection } from "./history/baselines.js";
import type { SourcePage } from "./history/source-page.js";
import { readHistory, type PageHistory, type TranslatedPage } from "./history/translated-page.js";
import { findOutline } from "./outline.js";
import { findStaleness } from "./staleness.js";
import type { ComparedPair, ComparedSection, Comparison, HistoryGap, SectionState } from "./types.js";
import { findUntranslated } from "./untranslated/find.js";

export interface CompareInput extends TranslatedPage {
  locale: string;
  sourceLocale: string;
  fenceFaults: FenceFault[];
}

/** Aligns a translation with its English, and gives each section its state. */
export function compare(source: SourcePage, input: CompareInput): Comparison {
  const { document: translation, locale, sourceLocale, fenceFaults } = input;
  const history = readHistory(source, input);
  const outline = findOutline(history, translation.sections);
  const aligned = new Map<Section, AlignedSection>();
  for (const [english, translated] of outline.pairs) {
    aligned.set(translated, { source: english, translation: translated, pairs: alignBlocks(english, translated) });
  }
  const language = findUntranslated({
    locale,
    sourceLocale,
    source: source.document,
    translation,
    sections: translation.sections.map((each) => aligned.get(each) ?? { source: null, translation: each, pairs: [] }),
  });
  const leftovers = new Set(language.leftovers.map(({ block }) => block));

  const extrasAfter = groupExtras(translation.sections, aligned);
  const extras = (after: Section | null): ComparedSection[] =>
    (extrasAfter.get(after) ?? []).map((each) => ({
      ...alone(null, each, "extra"),
      removed: outline.removed.has(each),
    }));
  const sections = extras(null);
  let gap: HistoryGap | undefined;
  for (const english of source.document.sections) {
    const section = aligned.get(outline.pairs.get(english) ?? english);
    if (!section) {
      sections.push(alone(english, null, needsTranslation(english) ? "missing" : "current"));
      continue;
    }
    const judged = judge(history, section, leftovers, input);
    if (language.sections.has(section.translation)) Object.assign(judged, { state: "untranslated", changes: [] });
    if (judged.state === "unverified") gap ??= judged.gap;
    sections.push(judged, ...extras(section.translation));
  }
  return { source: source.document, translation, sections, fenceFaults, leftovers: language.leftovers, gap };
}

function judge(
  history: PageHistory,
  section: AlignedSection,
  leftovers: Set<Block>,
  { document }: CompareInput,
): ComparedSection & { gap?: HistoryGap } {
  const { changes, gap } = findStaleness(history, section, leftovers);
  const pairs = section.pairs.map((pair): ComparedPair => {
    const own = changes.filter((change) => change.pair === pair);
    const older = (block: Block): Block | [] => {
      const change = own.find(({ after }) => after === block);
      return change ? (change.before ?? []) : block;
    };
    return own.length > 0 ? { ...pair, baseline: pair.source.flatMap(older) } : pair;
  });
  return {
    ...section,
    pairs,
    state: changes.length > 0 ? "stale" : gap ? "unverified" : "current",
    removed: false,
    changes: changes.map((change) => describeChange(change, section, history.source, document)),
    gap,
  };
}

function alone(source: Section | null, translation: Section | null, state: SectionState): ComparedSection {
  return { source, translation, state, removed: false, changes: [], pairs: [] };
}

/** Imports, comments or settings above the first heading are nothing that a reader misses. */
function needsTranslation({ kind, words, blocks }: Section): boolean {
  return kind === "heading" || words > 0 || blocks.some(({ code }) => code);
}

/** The sections that only the translation has, by the paired one that they follow. */
function groupExtras(sections: Section[], aligned: Map<Section, AlignedSection>): Map<Section | null, Section[]> {
  let group: Section[] = [];
  const groups = new Map<Section | null, Section[]>([[null, group]]);
  for (const section of sections) {
    if (aligned.has(section)) groups.set(section, (group = []));
    else group.push(section);
  }
  return groups;
}
