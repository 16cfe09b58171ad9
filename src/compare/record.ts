/** What a translated page was known to match when it was recorded. Fingerprints are of blocks, in order. */
export interface PageRecord {
  version: 1;
  sections: RecordedSection[];
}

export interface RecordedSection {
  /** The English heading, or the translation's for a section that is the translator's own. */
  title: string;
  /** Empty for a section that is the translator's own. */
  source: string[];
  translation: string[];
}
