import type { Document, Section } from "../../document/types.js";
import { matchSectionVersions, regroupVersions } from "../pair/versions.js";
import { diffBlocks, type BlockChange } from "./diff-section.js";

export interface PageChanges {
  /** In the sections that both versions have. */
  blocks: BlockChange[];
  addedSections: Section[];
  removedSections: Section[];
}

/** What differs between two versions of a source page. */
export function changesBetween(older: Document, newer: Document): PageChanges {
  const { sections, pairs } = regroupVersions(newer.sections, {
    sections: older.sections,
    pairs: matchSectionVersions(older.sections, newer.sections),
  });
  const kept = new Set(pairs.values());
  return {
    blocks: newer.sections.flatMap((section) => {
      const old = pairs.get(section);
      return old ? diffBlocks(old.blocks, section.blocks) : [];
    }),
    addedSections: newer.sections.filter((section) => !pairs.has(section) && section.blocks.length > 0),
    removedSections: sections.filter((section) => !kept.has(section) && section.blocks.length > 0),
  };
}
