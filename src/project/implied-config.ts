import { SourceNotFound } from "../layout/detect/detect.js";
import { CONFIG_FILE, type Config, type Inferred } from "../config/config.js";
import { EXAMPLE_CONFIG } from "../config/example.js";
import { UserError } from "../support/errors.js";
import { completeDraft, inferConfig } from "../layout/detect/infer.js";
import { listCommit, listWorkingTree, type Listing } from "../layout/detect/list.js";
import { pathWithin } from "../storage/files/paths.js";
import { snapshotAt, type Snapshot } from "../storage/files/snapshot.js";
import { workingTreeSnapshot } from "../storage/files/working-tree.js";
import { askForUpstream, inferFork } from "./fork/infer.js";
import type { Place, ProjectOptions } from "./options.js";
import type { Sources } from "./sources.js";

/** A layout that explains fewer of the pages than this may be a detail of a fork, such as a README in two languages. */
const LEAST_COVERAGE = 0.5;

/** The config of a project that has no config file. */
export async function impliedConfig(
  place: Place,
  cwd: string,
  sources: Sources,
  options: ProjectOptions,
): Promise<Config> {
  const inferred = await inferProject(place, cwd, sources, options);
  if (!inferred) {
    const problem = `There is no ${CONFIG_FILE} in ${cwd} or a folder above it, and no translated pages were detected.`;
    throw new UserError(`${problem} Create it, like this:\n${EXAMPLE_CONFIG}`);
  }
  for (const note of inferred.notes) options.onNotice?.(note);
  return completeDraft(inferred.draft);
}

/** Null where nothing looks translated. */
export async function inferProject(
  place: Place,
  cwd: string,
  sources: Sources,
  options: ProjectOptions,
): Promise<Inferred | null> {
  const { root, repository } = place;
  const within = cwd === root ? "" : `${pathWithin(root, cwd)}/`;
  const infer = async (files: Snapshot, listing: Listing): Promise<Inferred | null> => {
    let refusal: UserError | undefined;
    const usual = await inferConfig(files, listing, within).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      refusal = error;
      return null;
    });
    if (usual && (usual.coverage ?? 1) >= LEAST_COVERAGE) return usual;
    const fork = await inferFork(place, listing, sources, { ...options, rival: usual });
    if (fork || !refusal) return fork ?? usual;
    if (refusal instanceof SourceNotFound) await askForUpstream(files, listing, options);
    throw refusal;
  };
  const commit = options.configCommit ?? options.commit;
  const committed = commit === undefined ? null : await snapshotAt(root, repository, commit);
  const inCommit = committed && (await infer(committed, await listCommit(committed)));
  if (inCommit) return inCommit;
  const onDisk = workingTreeSnapshot(root, repository, []);
  const listing = await listWorkingTree(onDisk);
  return (await infer(onDisk, listing)) ?? askForUpstream(onDisk, listing, options);
}
