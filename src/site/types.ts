import type { SlugStyle } from "./slugs.js";

/** What one site generator does with a page. */
export interface Generator {
  /** The value of `site` in the config. */
  name: string;
  title: string;
  /** Any one of these, in a folder above the pages, shows the generator. */
  markers: Marker[];
  /** Pages with a path like this are the generator's, even where its config is kept elsewhere. */
  pagePath?: RegExp;
  /** Its config lists the locales, so its folder bounds a layout. */
  hasLocales?: boolean;
  /** How tags are read in `.md` and in `.mdx` files. */
  dialects: { markdown: Dialect; mdx: Dialect };
  slugs: SlugStyle;
  /** The first that applies. With none, a link to a file that a locale lacks is dead, and the site still builds. */
  absentFiles?: AbsentFiles[];
  navigation?: Navigation;
  /** Under `loose` rules, `**` closes even between punctuation and a letter. `lax` ones allow spaces inside it too. */
  emphasis: "commonmark" | "loose" | "lax";
  /** `#Title` is a heading, with no space. */
  takesTightHeadings?: boolean;
  /** A bare URL ends at the first character outside ASCII, or is not made a link at all. */
  hasSafeBareUrls?: boolean;
  /** Front matter keys without which a page fails to build. */
  requiredFields: string[];
  /** Front matter counts even after blank lines. */
  skipsLeadingBlanks?: boolean;
  /** `Title` does for `title` in front matter. */
  ignoresKeyCase?: boolean;
  /** Its YAML parser takes a repeated key, and a quoted value that runs on at the margin. */
  hasLenientYaml?: boolean;
  /** Template tags run before the Markdown is read, so also inside comments and code. */
  expandsFirst?: boolean;
  /** A fence that is never closed opens no code block, where CommonMark ends it with the file. */
  needsClosingFence?: boolean;
  /** The types of callout that it styles, where they are a fixed set. */
  calloutTypes?: string[];
  syntax: Syntax[];
}

/** What becomes of a relative link to a file that the source has and a locale lacks. */
export interface AbsentFiles {
  /** The plugin, setting or framework that it takes. */
  when?: Marker;
  /** Readers get the source's file. */
  fallsBack?: ("page" | "asset")[];
  /** The build stops at a dead one that is written in Markdown. */
  failsOn?: ("page" | "image")[];
}

/** A file that lists a locale's pages. */
export interface Navigation {
  /** Its name. */
  file: RegExp;
  /** The part of the file that holds the list, if not all of it. */
  within?: RegExp;
  /** One entry, with the group `path`. `^` and `$` are the ends of a line. */
  entry: RegExp;
  /** One of these makes the path a file's or a folder's. */
  endings: string[];
  /** Where paths start, from the file's folder: the group `path` of a setting, or else the usual place. */
  base?: { setting: RegExp; usual: string };
  /** The build stops at an entry with no page. */
  failsBuild?: boolean;
}

export interface Marker {
  /** From the site's folder. */
  files: string[];
  /** For a file name that other tools use too. */
  holds?: RegExp;
}

/**
 * - `commonmark`: a tag is HTML, and four spaces of indentation make code.
 * - `tags`: tags wrap Markdown, and indentation means nothing. What is no tag is text.
 * - `mdx`: the same, but the page must compile as MDX.
 */
export type Dialect = "commonmark" | "tags" | "mdx";

/** One construct that a generator adds to Markdown. */
export type Syntax = HeadingId | Callout | Line | Template | Inline | Role | ProseFence;

interface Recognisable {
  /** Every use of the construct holds this text. */
  hint: string;
  /** For a construct that means something else on other sites: what shows that a page uses it in this sense. */
  sign?: RegExp;
}

/** Ends a heading's line. The group `id` is absent from a list of other attributes. */
export interface HeadingId extends Recognisable {
  kind: "heading-id";
  pattern: RegExp;
  write: (id: string) => string;
}

/** A callout, tab or other container. `opens` is a whole line, with the groups `name`, and `title` or `label`. */
export interface Callout extends Recognisable {
  kind: "callout";
  opens: RegExp;
  closes?: RegExp;
  /** Its body is indented, where CommonMark would see code. */
  indents?: boolean;
  /** It renders with any word for its type. */
  takesAnyType?: boolean;
}

/** Whole lines with nothing to translate. An include names its file in the group `file`. */
export interface Line extends Recognisable {
  kind: "line";
  pattern: RegExp;
  role: "include" | "import" | "setting" | "comment";
}

/** A tag of a template language, which may stand anywhere. */
export interface Template extends Recognisable {
  kind: "template";
  /** Up to the end of the group `name`. The group `end` marks a tag that closes another. */
  opens: RegExp;
  /** The group `alone` marks a tag that closes itself. */
  closes: RegExp;
  /** It prints a value, where other tags call a named part of the site. */
  isPlaceholder?: boolean;
  /** By name: tags that pull in a file, and pairs of tags around hidden text or around code. */
  includes?: RegExp;
  comments?: RegExp;
  samples?: RegExp;
  /** Statements that print nothing themselves. */
  silent?: RegExp;
  /** A pair of tags between which no other runs. */
  escapes?: RegExp;
}

/** A run inside prose that is no prose. Readers see a `sample`, and do not see a `setting`. */
export interface Inline extends Recognisable {
  kind: "inline";
  pattern: RegExp;
  role: "setting" | "sample";
}

/** Stands right before backticks, and makes `title <target>` between them a link. */
export interface Role extends Recognisable {
  kind: "role";
  pattern: RegExp;
}

/** A fence that holds Markdown. `pattern` is its info string, with the groups `name` and `title`. */
export interface ProseFence extends Recognisable {
  kind: "prose-fence";
  pattern: RegExp;
}
