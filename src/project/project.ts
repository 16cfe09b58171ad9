import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CONFIG_FILE, type Config } from "../config/config.js";
import { findGenerator } from "../layout/generator.js";
import { expandWildcards } from "../layout/wildcards.js";
import { openCache, openMemoryCache, type Cache } from "../storage/cache.js";
import { realFolder } from "../storage/files/paths.js";
import { snapshotAt, type Snapshot } from "../storage/files/snapshot.js";
import { workingTreeSnapshot } from "../storage/files/working-tree.js";
import { runGit } from "../storage/git/git.js";
import { findRepository } from "../storage/git/repository.js";
import type { Place, ProjectOptions } from "./options.js";
import { Sources } from "./sources.js";
import { loadConfig } from "./written-config.js";

/** A project at the commit that was checked out when it was opened. Open it again to see later commits. */
export interface Project {
  root: string;
  /** Where git runs for the source. It equals `root` when they share a repository. */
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
  const cache = options.cache === false ? openMemoryCache() : openCache(root, repository?.gitFolder);
  const written = await loadConfig(root, repository, cache, options);
  const place: Place = { root, repository, cache, warnings };
  const sources = new Sources(place, { ...options, cwd });
  const config = written ?? (await (await import("./implied-config.js")).impliedConfig(place, cwd, sources, options));
  const files =
    options.commit === undefined
      ? workingTreeSnapshot(root, repository, warnings)
      : await snapshotAt(root, repository, options.commit);
  const sourceFiles = (await sources.open(config)) ?? files;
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
