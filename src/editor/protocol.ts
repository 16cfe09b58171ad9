// What the server adds to the language server protocol. The VS Code extension shares this file, so it imports nothing.

export interface InitializationOptions {
  /** Whether a command may use what the project's config names. Left out, the user is asked each time. */
  trusted?: boolean;
}

/** The URI is that of a page, or of any file or folder in the project. Lines count from 0. */
export interface About {
  uri: string;
  /** Where the URI is no translation, and the project has several locales. */
  locale?: string;
}

/** Each gives null outside a project, and where it has no answer. */
export interface Requests {
  "transdrift/overview": Overview;
  "transdrift/alignment": Alignment;
}

export interface Overview {
  /** The URI of the project's folder. */
  root: string;
  locales: string[];
  /** The rest is absent until a locale is known. */
  locale?: string;
  /** Such as "71%". */
  reliable?: string;
  /** What `next` lists, best first. */
  next?: NextItem[];
}

export interface NextItem {
  path: string;
  uri: string;
  /** Plain text. */
  description: string;
  /** The page has no file yet. `transdrift.start` makes it. */
  isMissing: boolean;
}

/** For an open translation: its source as a file, and the first line of each block on both sides, in order. */
export interface Alignment {
  sourceUri: string;
  blocks: { line: number; sourceLine: number }[];
}

/** Sent with no parameters when a project has changed on disk, so that an overview may be out of date. */
export const CHANGED = "transdrift/changed";

/** For `workspace/executeCommand`. Each takes a URI, and the first two a line as well. */
export const COMMANDS = {
  accept: "transdrift.accept",
  draft: "transdrift.draft",
  start: "transdrift.start",
  fetchSource: "transdrift.fetchSource",
} as const;
