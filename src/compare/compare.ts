import type { Reading } from "../lexicon/reading.js";
import { languageFor } from "../text/languages/all.js";
import type { Block, Document, Section } from "../document/types.js";
import { alignBlocks } from "./pair/blocks.js";
import { alignFields } from "./pair/fields.js";
import { describeChange } from "./changes/describe.js";
import { explainBirth, explainSection } from "./explain.js";
import type { FenceFault } from "../document/fences/types.js";
import type { AlignedSection } from "./history/baselines.js";
import type { SourcePage } from "./history/source-page.js";
import { readHistory, withSections, type PageHistory, type TranslatedPage } from "./history/translated-page.js";
import { predating } from "./history/unseen.js";
import { findKeyOutline } from "./keys/outline.js";
import { findUntranslatedKeys } from "./keys/untranslated.js";
import { findOutline } from "./outline.js";
import { isPlaceholder } from "./placeholder.js";
import { isOpen, judgeSections, type JudgedSection } from "./judge/section.js";
import type { ComparedPair, ComparedSection, Comparison, HistoryGap, SectionState } from "./types.js";
import type { Waiver } from "./waiver.js";
import { findUntranslated } from "../untranslated/find.js";

export interface CompareInput extends TranslatedPage {
  locale: string;
  sourceLocale: string;
  fenceFaults: FenceFault[];
  reading: Reading;
  waivers?: Waiver[];
}

/** Aligns a translation with its source, and gives each section its state. */
export function compare(source: SourcePage, input: CompareInput): Comparison {
  const { document, locale, sourceLocale, fenceFaults, reading, waivers = [] } = input;
  const asWritten = readHistory(source, input);
  const isDictionary = document.format === "dictionary";
  const outline = isDictionary ? findKeyOutline(asWritten, locale) : findOutline(asWritten, document.sections);
  const history = withSections(asWritten, outline.sections);
  const { translation } = history;
  const predates = predating(history);
  const aligned = new Map<Section, AlignedSection>();
  for (const [original, translated] of outline.pairs) {
    aligned.set(translated, {
      source: original,
      translation: translated,
      pairs:
        original.kind === "frontmatter"
          ? alignFields(original, translated)
          : alignBlocks(original, translated, predates),
    });
  }
  const languageInput = {
    locale,
    sourceLocale,
    source: source.document,
    translation,
    sections: translation.sections.map((each) => aligned.get(each) ?? { source: null, translation: each, pairs: [] }),
  };
  const language = isDictionary ? findUntranslatedKeys(languageInput, history) : findUntranslated(languageInput);
  if (!isDictionary && isPlaceholder(translation, input, (text) => source.hadText(text)))
    for (const section of translation.sections) if (section.kind !== "frontmatter") language.sections.add(section);
  const leftovers = new Set(language.leftovers.map(({ block }) => block));

  const translated = [...aligned.values()].filter((section) => !language.sections.has(section.translation));
  const verdicts = judgeSections(history, translated, { reading, leftovers, waivers, language: languageFor(locale) });

  // A fence that wraps the page leaves an empty section above the first heading.
  const isReal = (each: Section): boolean => fenceFaults.length === 0 || each.blocks.length > 0 || aligned.has(each);
  const extrasAfter = groupExtras(translation.sections.filter(isReal), aligned);
  const extras = (after: Section | null): ComparedSection[] =>
    (extrasAfter.get(after) ?? []).map((each) => ({
      ...alone(null, each, "extra"),
      removed: outline.removed.has(each),
      formerSource: outline.removed.has(each) ? outline.formerSourceOf?.(each) : undefined,
    }));
  const sections = extras(null);
  let gap: HistoryGap | undefined;
  for (const original of source.document.sections) {
    const section = aligned.get(outline.pairs.get(original) ?? original);
    if (!section) {
      const isNeeded = outline.needless ? !outline.needless.has(original) : needsTranslation(original, history);
      sections.push({
        ...alone(original, null, isNeeded ? "missing" : "current"),
        explain: () => explainBirth(history, original),
      });
      continue;
    }
    const verdict = verdicts.get(section);
    if (verdict && !verdict.changes.some(isOpen)) gap ??= verdict.gap;
    const judged = verdict
      ? withVerdict(section, verdict, history)
      : { ...alone(null, null, "untranslated"), ...section };
    sections.push(withDrafts(judged, history), ...extras(section.translation));
  }
  const isStub = !isDictionary && !hasBody(translation) && hasBody(source.document);
  return { source: source.document, translation, sections, fenceFaults, leftovers: language.leftovers, isStub, gap };
}

function hasBody({ sections }: Document): boolean {
  return sections.some(({ blocks }) =>
    blocks.some(({ kind, role }) => kind !== "field" && kind !== "heading" && role !== "import"),
  );
}

function withVerdict(section: AlignedSection, judged: JudgedSection, history: PageHistory): ComparedSection {
  const { gap, doubts } = judged;
  const changes = judged.changes.filter(isOpen);
  const pairs = section.pairs.map((pair): ComparedPair => {
    // Text that came from another block is not new, so `update` must not insert it.
    const own = changes.filter((change) => change.pair === pair && (change.before ?? !change.regrouped));
    const older = (block: Block): Block | [] => {
      const change = own.find(({ after }) => after === block);
      return change ? (change.before ?? []) : block;
    };
    if (own.length > 0) return { ...pair, baseline: pair.source.flatMap(older) };
    const doubt = doubts.find((each) => each.pair === pair);
    return doubt ? { ...pair, maybeOmitted: doubt.sentences } : pair;
  });
  return {
    ...section,
    pairs,
    state: changes.length > 0 ? "stale" : gap ? "unverified" : "current",
    removed: false,
    changes: changes.map((change) => describeChange(change, section, history)),
    explain: () => explainSection(history, section, judged),
  };
}

function withDrafts(section: ComparedSection, { drafts }: PageHistory): ComparedSection {
  const isDraft = (block: Block): boolean => drafts.has(block);
  if (!section.translation?.blocks.some(isDraft)) return section;
  const pairs = section.pairs.map((pair): ComparedPair =>
    pair.translation.some(isDraft) ? { ...pair, isDraft: true } : pair,
  );
  const isBehind = section.state === "untranslated" || section.changes.some(({ minor }) => !minor);
  return isBehind ? { ...section, pairs } : { ...section, pairs, state: "unverified", draft: true };
}

function alone(source: Section | null, translation: Section | null, state: SectionState): ComparedSection {
  return { source, translation, state, removed: false, changes: [], pairs: [] };
}

/** Above the first heading, a reader misses no import or comment, nor a component that the translator chose to drop. */
function needsTranslation(section: Section, { source, start }: PageHistory): boolean {
  const { kind, words, blocks } = section;
  if (kind === "heading" || words > 0 || blocks.some(({ code }) => code)) return true;
  const isShown = kind === "intro" && blocks.some(({ role }) => role !== "import");
  return isShown && !source.olderSelves(start).has(section);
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
