import { expandWildcards } from "../layout/wildcards.js";
import { existsSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { CONFIG_FILE, type Config } from "../config/config.js";
import { EXAMPLE_CONFIG } from "../config/example.js";
import { messageOf, UserError } from "../errors.js";
import { findGenerator } from "../layout/generator.js";
import { NO_CACHE, openCache, shortHash, type Cache } from "../storage/cache.js";
import { pathWithin, realLocation } from "../storage/files/paths.js";
import { commitSnapshot, type Snapshot } from "../storage/files/snapshot.js";
import { workingTreeSnapshot } from "../storage/files/working-tree.js";
import { runGit } from "../storage/git/git.js";
import { findRepository, resolveCommit, type Repository } from "../storage/git/repository.js";

/** `scheme://…`, or git's `user@host:path`. One letter before a colon is a Windows drive. */
const GIT_URL = /^[^/\\:]{2,}:/;

export interface ProjectOptions {
  cwd?: string;
  /** The config file. With it, the project's root is `cwd`. */
  config?: string;
  /** A local clone of the English repository, in place of `sourceRepository.url`. */
  source?: string;
  /** False neither reads nor writes the cache. */
  cache?: boolean;
  /** Reads pages and records from this commit, not from the working tree. */
  commit?: string;
  /** Reads the config from this commit, if it has one. */
  configCommit?: string;
  /** Told what was detected, when there is no config file. */
  onNotice?: (message: string) => void;
  onProgress?: (message: string) => void;
}

/** A project at the commit that was checked out when it was opened. Open it again to see later commits. */
export interface Project {
  root: string;
  /** Where git runs for the English. It equals `root` when they share a repository. */
  sourceRoot: string;
  config: Config;
  /** The config was worked out, so messages must not name its keys. */
  isDetected?: boolean;
  files: Snapshot;
  sourceFiles: Snapshot;
  cache: Cache;
  /** Grows as the project is read. */
  warnings: string[];
  onProgress?: (message: string) => void;
}

export async function openProject(options: ProjectOptions = {}): Promise<Project> {
  const cwd = realFolder(resolve(options.cwd ?? "."), "Check --cwd.");
  const root = options.config === undefined ? (findRoot(cwd) ?? (await findUnconfiguredRoot(cwd))) : cwd;
  const warnings: string[] = [];
  const repository = await findRepository(root, warnings);
  const cache = options.cache === false ? NO_CACHE : openCache(root, repository?.gitFolder);
  const written = await loadConfig(root, repository, cache, options);
  const config = written ?? (await impliedConfig(root, cwd, repository, options));
  const files =
    options.commit === undefined
      ? workingTreeSnapshot(root, repository, warnings)
      : await snapshotAt(root, repository, options.commit);
  const source = options.source === undefined ? undefined : realFolder(resolve(cwd, options.source), "Check --source.");
  const sourceFiles = source === root ? files : await openSource(files, config, { ...options, source }, warnings);
  const { onProgress } = options;
  const collections = await Promise.all(
    (await withoutWildcards(config, sourceFiles)).map(async (collection) => {
      const site = collection.site ?? config.site ?? (await findGenerator(collection, { files, sourceFiles }))?.name;
      return site === undefined ? collection : { ...collection, site };
    }),
  );
  return {
    root,
    sourceRoot: sourceFiles.root,
    config: { ...config, collections },
    ...(!written && { isDetected: true }),
    files,
    sourceFiles,
    cache,
    warnings,
    onProgress,
  };
}

/** A pattern that matches no folder is kept, so that it is reported like any other that matches nothing. */
async function withoutWildcards({ collections }: Config, sourceFiles: Snapshot): Promise<Config["collections"]> {
  const expanded = await Promise.all(collections.map((collection) => expandWildcards(collection, sourceFiles)));
  return expanded.flatMap((each, index) => (each.length > 0 ? each : (collections[index] ?? [])));
}

/** The same project and config, with the pages and records of a commit. */
export async function projectAt(project: Project, commit: string): Promise<Project> {
  const files = await snapshotAt(project.root, project.files.repository, commit);
  const sourceFiles = project.sourceFiles === project.files ? files : project.sourceFiles;
  return { ...project, files, sourceFiles, warnings: [] };
}

function realFolder(folder: string, remedy: string): string {
  if (!existsSync(folder) || !statSync(folder).isDirectory())
    throw new UserError(`${folder} is not a folder. ${remedy}`);
  return realpathSync.native(folder);
}

export function findRoot(folder: string): string | undefined {
  return findAbove(folder, CONFIG_FILE) ?? findAbove(folder, "localize.json");
}

function findAbove(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : findAbove(dirname(folder), name);
}

/** The top of the repository, so that paths and records are the same from every folder in it. */
export async function findUnconfiguredRoot(cwd: string): Promise<string> {
  const prefix = (await findRepository(cwd, []))?.prefix;
  if (!prefix) return cwd;
  const isIgnored = await runGit(cwd, ["check-ignore", "--quiet", "."]).then(
    () => true,
    () => false,
  );
  return isIgnored ? cwd : resolve(cwd, prefix.replace(/[^/]+/g, ".."));
}

async function impliedConfig(
  root: string,
  cwd: string,
  repository: Repository | null,
  options: ProjectOptions,
): Promise<Config> {
  const [{ completeDraft, inferConfig }, { listCommit, listWorkingTree }] = await Promise.all([
    import("../layout/detect/infer.js"),
    import("../layout/detect/list.js"),
  ]);
  const commit = options.configCommit ?? options.commit;
  const within = cwd === root ? "" : `${pathWithin(root, cwd)}/`;
  const committed = commit === undefined ? null : await snapshotAt(root, repository, commit);
  const onDisk = workingTreeSnapshot(root, repository, []);
  const inferred =
    (committed && (await inferConfig(committed, await listCommit(committed), within))) ??
    (await inferConfig(onDisk, await listWorkingTree(onDisk), within));
  if (!inferred) {
    const problem = `There is no ${CONFIG_FILE} in ${cwd} or a folder above it, and no translated pages were detected.`;
    throw new UserError(`${problem} Create it, like this:\n${EXAMPLE_CONFIG}`);
  }
  for (const note of inferred.notes) options.onNotice?.(note);
  return completeDraft(inferred.draft);
}

async function loadConfig(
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

/** Loading zod takes longer than the rest of a cached run, so a config that has passed once is not checked again. */
async function readConfig(bytes: Uint8Array, name: string, cache: Cache): Promise<Config> {
  const entry = `config-${shortHash(Buffer.from(bytes).toString("latin1"))}`;
  const known = cache.read(entry) as Config | undefined;
  if (known) return known;
  const config = (await import("../config/schema.js")).parseConfig(bytes, name);
  await cache.write(entry, config);
  return config;
}

async function snapshotAt(root: string, repository: Repository | null, ref: string): Promise<Snapshot> {
  if (!repository) throw new UserError(`Reading "${ref}" needs git, and ${root} is not in a git repository.`);
  const head = (await resolveCommit(root, ref)) ?? (await resolveCommit(root, `refs/remotes/origin/${ref}`));
  if (!head) throw new UserError(`${root} has no commit "${ref}". Check the name, or fetch it first.`);
  return commitSnapshot({ ...repository, head });
}

async function openSource(
  files: Snapshot,
  config: Config,
  options: ProjectOptions,
  warnings: string[],
): Promise<Snapshot> {
  if (options.source !== undefined) return openFolder(options.source, undefined, warnings);
  if (!config.sourceRepository) return files;
  const { url, ref } = config.sourceRepository;
  if (!GIT_URL.test(url)) {
    const remedy = 'Clone the source there, correct "sourceRepository.url" in the config, or pass --source.';
    return openFolder(realFolder(resolve(files.root, url), remedy), ref, warnings);
  }
  const { cache = true, onProgress } = options;
  const { cloneSource } = await import("../storage/git/source-clone.js");
  const clone = await cloneSource({ url, ref: ref ?? "HEAD", useCache: cache, warnings, onProgress });
  return openFolder(clone, undefined, warnings);
}

async function openFolder(root: string, ref: string | undefined, warnings: string[]): Promise<Snapshot> {
  const repository = await findRepository(root, warnings);
  if (repository && ref !== undefined) return snapshotAt(root, repository, ref);
  return repository?.bare ? commitSnapshot(repository) : workingTreeSnapshot(root, repository, warnings);
}
