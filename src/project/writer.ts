import { join, posix } from "node:path";
import { matchLayout } from "../layout/layout.js";
import { folderOf } from "../layout/patterns.js";
import { pathWithin, realLocation } from "../storage/files/paths.js";
import { findOnDisk, walkFolders } from "../storage/files/walk.js";
import { Writer, type Guard } from "../storage/files/writer.js";
import { groupBy } from "../support/group-by.js";
import { once } from "../support/lazy.js";
import type { Project } from "./project.js";
import { RECORDS_FOLDER } from "./records.js";

const writers = new WeakMap<Project, Writer>();

/** Writes a project's files. No link takes it to a source page, or takes a record out of its folder. */
export function writerOf(project: Project): Writer {
  const writer = writers.get(project) ?? new Writer(project.root, guardOf(project));
  writers.set(project, writer);
  return writer;
}

function guardOf(project: Project): Guard {
  const records = join(project.root, RECORDS_FOLDER);
  // The source's clone may lie inside the project.
  const finders = [...new Set([project.root, project.sourceRoot])].map((root) => sourceFinder(project, root));
  return async ({ file, real, isLinked }) => {
    for (const find of finders) {
      const source = await find(real, isLinked);
      if (source !== undefined) return `the source page ${source}`;
    }
    const isStrayRecord = pathWithin(records, file) !== null && pathWithin(realLocation(records), real) === null;
    return isStrayRecord ? `a place outside ${RECORDS_FOLDER}` : undefined;
  };
}

/** Finds the source page under a root that a real file is, or would be once created. Source pages can be links too. */
function sourceFinder(
  project: Project,
  root: string,
): (real: string, isLinked: boolean) => Promise<string | undefined> {
  const folders = [...new Set(project.config.collections.map(({ source }) => folderOf(source)))];
  const links = once(() =>
    groupBy(
      walkFolders(root, folders, () => undefined).filter(({ path, realPath }) => path !== realPath),
      ({ diskPath }) => diskPath,
    ),
  );
  return async (real, isLinked) => {
    if (pathWithin(root, real) === null) return undefined;
    const plainPaths = (isLinked ? folders : []).flatMap((folder) => {
      const inside = pathWithin(realLocation(findOnDisk(root, folder)), real);
      return inside === null ? [] : posix.join(folder, inside);
    });
    for (const path of [...plainPaths, ...(links().get(real) ?? []).map((link) => link.path)])
      if (await isSource(project, root, path)) return path;
    return undefined;
  };
}

/** A page that the config excludes still counts. In a fork, a path that fits both patterns is a translation. */
async function isSource({ config, root: ownRoot }: Project, root: string, path: string): Promise<boolean> {
  const collections = config.collections.map((collection) => ({ ...collection, exclude: [] }));
  const entries = [{ path, realPath: path, diskPath: null }];
  const own = root === ownRoot ? entries : [];
  const layout = await matchLayout({ ...config, collections }, entries, own, { keepsStrays: true });
  const isTranslation = layout.some(({ locales }) => locales.some(({ translations }) => translations.size > 0));
  return !isTranslation && layout.some(({ sources }) => sources.size > 0);
}
