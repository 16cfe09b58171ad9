import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { CONFIG_FILE, type Config } from "../config/config.js";
import { EXAMPLE_CONFIG } from "../config/example.js";
import { messageOf, UserError } from "../support/errors.js";
import { shortHash, type Cache } from "../storage/cache.js";
import { pathWithin, realLocation } from "../storage/files/paths.js";
import { snapshotAt } from "../storage/files/snapshot.js";
import { isAncestor } from "../storage/git/changes.js";
import type { Repository } from "../storage/git/repository.js";
import type { ProjectOptions } from "./options.js";

/** Null when there is no config file, and none was named. */
export async function loadConfig(
  root: string,
  repository: Repository | null,
  cache: Cache,
  options: ProjectOptions,
): Promise<Config | null> {
  const name = options.config ?? CONFIG_FILE;
  const file = resolve(root, name);
  const path = pathWithin(root, file);
  if (options.configCommit !== undefined && path !== null) {
    const bytes = await (await snapshotAt(root, repository, options.configCommit)).read(path);
    if (bytes) return readConfig(bytes, name, cache);
    if (await isUnderReview(root, repository, path, options)) {
      options.onNotice?.(
        `${name} comes with the branch, so the review does not use it. To use it, add --config ${name}.`,
      );
      return null;
    }
  }
  if (!existsSync(file)) {
    if (options.config === undefined) return null;
    throw new UserError(`There is no ${name}. Create it, like this:\n${EXAMPLE_CONFIG}`);
  }
  if (options.config === undefined && pathWithin(root, realLocation(file)) === null) {
    throw new UserError(`${name} is a link out of the project. Name the file that it points to with --config.`);
  }
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new UserError(`${name} cannot be read (${messageOf(error)}). Check that it is a file that you may read.`);
  });
  return readConfig(bytes, name, cache);
}

async function isUnderReview(
  root: string,
  repository: Repository | null,
  path: string,
  { reviewedCommit }: ProjectOptions,
): Promise<boolean> {
  if (reviewedCommit === undefined) return false;
  const reviewed = await snapshotAt(root, repository, reviewedCommit);
  return (await reviewed.read(path)) !== null && isAncestor(root, reviewed.repository?.head ?? reviewedCommit, "HEAD");
}

/** Loading zod takes longer than the rest of a cached run, so a config that has passed once is not checked again. */
async function readConfig(bytes: Uint8Array, name: string, cache: Cache): Promise<Config> {
  const entry = `config-${shortHash(Buffer.from(bytes).toString("latin1"))}`;
  const known = cache.read(entry) as Config | undefined;
  if (known) return known;
  const config = (await import("../config/schema.js")).parseConfig(bytes, name);
  await cache.write(entry, config);
  return config;
}
