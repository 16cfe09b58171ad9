import { CONFIG_FILE, type Config, type Draft, type Inferred } from "../../config/config.js";
import { LOCALIZE_FILE, localizeConfig, parseLocalize } from "../../config/localize.js";
import { parseConfig } from "../../config/schema.js";
import type { Snapshot } from "../../storage/files/snapshot.js";
import { detectLayout } from "./detect.js";
import type { Listing } from "./list.js";

/** The config that a project without one implies: that of its localize.json, or else that of its layout. */
export async function inferConfig(files: Snapshot, listing: Listing, within = ""): Promise<Inferred | null> {
  const bytes = await files.read(LOCALIZE_FILE);
  if (!bytes) return detectLayout(listing, within);
  const draft = localizeConfig(parseLocalize(bytes, LOCALIZE_FILE), listing.paths);
  return { draft, notes: [`Read ${LOCALIZE_FILE}, with the locales ${draft.locales.join(", ")}.`] };
}

/** Checks a draft as a file would be checked, and fills in the defaults. */
export function completeDraft(draft: Draft): Config {
  return parseConfig(Buffer.from(JSON.stringify(draft)), `The inferred ${CONFIG_FILE}`);
}
