import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { decodeText } from "../../document/decode.js";
import { UserError } from "../../support/errors.js";
import { CONFIG_FILE } from "../../config/config.js";
import { parseConfig } from "../../config/schema.js";
import { findRepository } from "../../storage/git/repository.js";
import { workingTreeSnapshot } from "../../storage/files/working-tree.js";
import { CODEOWNERS_PATHS, parseCodeowners, type OwnerRule } from "./codeowners.js";

export interface LocalOwners {
  top: string;
  path: string;
  text: string;
  rules: OwnerRule[];
}

/** The CODEOWNERS of the working tree that holds a folder. Its paths start at `top`. */
export async function readLocalOwners(folder: string, configFile?: string): Promise<LocalOwners> {
  const prefix = (await findRepository(folder, []))?.prefix ?? "";
  const top = resolve(folder, prefix.replace(/[^/]+/g, ".."));
  const config = [configFile ?? [], join(folder, CONFIG_FILE), join(top, CONFIG_FILE)]
    .flat()
    .find((file) => existsSync(file));
  const named = config && parseConfig(readFileSync(config), config).merge.codeowners;
  const candidates = named ? [named] : CODEOWNERS_PATHS;
  for (const path of candidates) {
    const bytes = await workingTreeSnapshot(top, null, []).read(path);
    if (!bytes) continue;
    const { text, problem } = decodeText(bytes);
    if (problem) throw new UserError(`${path}: ${problem}`);
    return { top, path, text, rules: parseCodeowners(text) };
  }
  throw new UserError(`${top} has no ${candidates.join(" or ")}. Create one, with lines such as: docs/ko/ @name`);
}
