import type { Project } from "../../project/project.js";
import type { Settings } from "./jobs.js";

export function settingsOf({ root, sourceRoot, config }: Project): Settings {
  return { root, sourceRoot, sourceLocale: config.sourceLocale, pinKeys: config.pinKeys, slugs: config.slugs };
}
