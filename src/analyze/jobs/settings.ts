import type { Project } from "../../project/project.js";
import type { SlugStyle } from "../../site/slugs.js";
import type { Glossaries } from "../../rules/glossary/types.js";
import type { Roots } from "../page-reader.js";

/** Plain data, so that it can go to a worker thread. */
export interface Settings extends Roots {
  pinKeys: string[];
  slugs?: SlugStyle;
  /** Each report gets its `notices`. */
  forNotices?: true;
}

export interface WorkerSetup {
  settings: Settings;
  glossaries: Glossaries;
}

export function settingsOf({ root, sourceRoot, config }: Project): Settings {
  return { root, sourceRoot, pinKeys: config.pinKeys, slugs: config.slugs };
}
