/** What one version of a file did to one passage: a paragraph, list item, table row, key or run of code. */
export interface Edit {
  version: number;
  /** Where the passage is today or, if it is gone, the line that it followed. */
  line: number;
  gone: boolean;
  /** Empty for a new passage. */
  before: string;
  /** Empty for a deleted passage, and equal to `before` for a moved one. */
  after: string;
  /** Only white space changed, here or in all that this version changed. */
  isSpacing: boolean;
  /** The passage changed places with another. */
  isMove?: boolean;
  /** In a dictionary, the key that the string has today. It stands in for `line`. */
  key?: string;
  /** In a sample, the passage began a section, and came or went. */
  changesOutline?: boolean;
}
