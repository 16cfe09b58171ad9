import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { CONFIG_FILE, type Inferred } from "../../config/config.js";
import { EXAMPLE_CONFIG } from "../../config/example.js";
import { LOCALIZE_FILE } from "../../config/localize.js";
import { importLunaria, LUNARIA_FILE } from "../../config/lunaria.js";
import { configSchema } from "../../config/schema.js";
import { UserError } from "../../support/errors.js";
import { completeDraft } from "../../layout/detect/infer.js";
import { listWorkingTree } from "../../layout/detect/list.js";
import { findRoot, findUnconfiguredRoot } from "../../project/project.js";
import { RECORDS_FOLDER } from "../../project/records.js";
import { inferProject } from "../../project/implied-config.js";
import type { Place, ProjectOptions } from "../../project/options.js";
import { Sources } from "../../project/sources.js";
import { NO_CACHE } from "../../storage/cache.js";
import { workingTreeSnapshot } from "../../storage/files/working-tree.js";
import { findRepository } from "../../storage/git/repository.js";
import { toJson, type PlannedFile } from "./planned.js";

const SCHEMA_FILE = "transdrift.schema.json";

/** Where the config belongs: with one that exists, in a folder that is a project of its own, or at the top. */
export async function chooseRoot(cwd: string): Promise<string> {
  if (existsSync(join(cwd, LUNARIA_FILE))) return cwd;
  const configured = findRoot(cwd);
  if (configured) return configured;
  const top = await findUnconfiguredRoot(cwd);
  if (top === cwd || existsSync(join(top, RECORDS_FOLDER)) || existsSync(join(top, LUNARIA_FILE))) return top;
  // An ambiguous layout is reported when the config is planned.
  return (await inferAt(cwd, { cwd }).catch(() => null)) ? cwd : top;
}

export async function planConfig(
  root: string,
  options: ProjectOptions & { cwd: string },
): Promise<PlannedFile & Inferred> {
  const inferred = await inferAt(root, options);
  if (!inferred) {
    const remedy = `Translate one page first, or write ${CONFIG_FILE} like this:\n${EXAMPLE_CONFIG}`;
    throw new UserError(`No translated pages were detected in ${root}. ${remedy}`);
  }
  completeDraft(inferred.draft);
  const merge = { ...inferred.draft.merge, scope: "translations" };
  const content = toJson({ $schema: `./${SCHEMA_FILE}`, ...inferred.draft, merge });
  return { file: join(root, CONFIG_FILE), content, ...inferred };
}

export function planSchema(root: string): PlannedFile {
  const schema = z.toJSONSchema(configSchema, { io: "input", target: "draft-7", unrepresentable: "any" });
  return { file: join(root, SCHEMA_FILE), content: toJson(schema) };
}

async function inferAt(root: string, options: ProjectOptions & { cwd: string }): Promise<Inferred | null> {
  const place: Place = { root, repository: await findRepository(root, []), cache: NO_CACHE, warnings: [] };
  const files = workingTreeSnapshot(root, place.repository, []);
  const lunaria = existsSync(join(root, LOCALIZE_FILE)) ? null : await files.read(LUNARIA_FILE);
  if (lunaria) return importLunaria(lunaria, (await listWorkingTree(files)).paths);
  return inferProject(place, options.cwd, new Sources(place, options), options);
}
