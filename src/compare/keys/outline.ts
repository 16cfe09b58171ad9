import type { Document, Section } from "../../document/types.js";
import { recordedFor, type PageHistory } from "../history/translated-page.js";
import type { Outline } from "../outline.js";
import { pluralFormsOf, pluralOf } from "./plurals.js";

const NOTE = /^(.*\.)(?:description|id|placeholders\..*)$/s;

export function sectionsByKey({ sections }: Document): Map<string, Section> {
  return new Map(sections.map((section) => [section.title, section]));
}

/** Whether a key stands beside a message only to tell translators about it, as in Docusaurus and FormatJS. */
export function isNote(key: string, keys: Map<string, Section>): boolean {
  const stem = NOTE.exec(key)?.[1];
  if (stem === undefined || keys.has(`${stem}title`)) return false;
  return ["message", "defaultMessage", "translation"].some((name) => keys.has(stem + name));
}

/** Pairs the sections of two dictionaries by key. */
export function findKeyOutline(history: PageHistory, locale: string): Outline {
  const { source, translation } = history;
  const [originals, translated] = [sectionsByKey(source.document), sectionsByKey(translation)];
  const forms = pluralFormsOf(locale);
  const outline = {
    sections: translation.sections,
    pairs: new Map<Section, Section>(),
    removed: new Set<Section>(),
    needless: new Set<Section>(),
  };
  for (const [key, section] of originals) {
    const [partner, plural] = [translated.get(key), pluralOf(key)];
    const isUnusedForm = plural && translated.has(plural.other) && forms && !forms.includes(plural.form);
    if (partner) outline.pairs.set(section, partner);
    else if (isUnusedForm || isNote(key, originals)) outline.needless.add(section);
  }
  for (const [key, section] of translated) {
    const other = pluralOf(key)?.other;
    if (originals.has(key) || (other && originals.has(other)) || isNote(key, translated)) continue;
    const recorded = recordedFor(history, null, section);
    if (recorded ? recorded.source.length > 0 : source.trace.hadKey(key)) outline.removed.add(section);
  }
  return outline;
}
