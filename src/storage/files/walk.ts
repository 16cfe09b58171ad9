import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { messageOf } from "../../support/errors.js";
import { pathWithin } from "./paths.js";
import { byPath, type FileEntry } from "./snapshot.js";

/** Lists the files under some folders of a project. Symbolic links count only while they stay inside it. */
export function walkFolders(root: string, folders: string[], warn: (message: string) => void): FileEntry[] {
  const files = new Map<string, FileEntry>();
  const walked = new Set<string>();
  const open = new Set<string>();

  function visitLink(path: string, link: string): void {
    if (!existsSync(link)) return;
    const diskPath = realpathSync.native(link);
    const realPath = pathWithin(root, diskPath);
    if (realPath === null) return warn(`${path} is a link out of the project, so it is not read.`);
    const stats = statSync(diskPath);
    if (stats.isDirectory()) visitFolder(path, realPath, diskPath);
    else if (stats.isFile()) files.set(path, { path, realPath, diskPath });
  }

  function visitFolder(folder: string, realFolder: string, diskFolder: string): void {
    if (walked.has(folder) || open.has(diskFolder)) return;
    walked.add(folder);
    open.add(diskFolder);
    try {
      for (const entry of readdirSync(diskFolder, { withFileTypes: true })) {
        if (isToolFolder(entry.name) && !entry.isFile()) continue;
        const name = entry.name.normalize("NFC");
        const path = folder ? `${folder}/${name}` : name;
        const realPath = realFolder ? `${realFolder}/${name}` : name;
        const diskPath = diskFolder + sep + entry.name;
        if (entry.isFile()) files.set(path, { path, realPath, diskPath });
        else if (entry.isDirectory()) visitFolder(path, realPath, diskPath);
        else if (entry.isSymbolicLink()) visitLink(path, diskPath);
      }
    } catch (error) {
      warn(`The folder ${folder || "."} cannot be read (${messageOf(error)}). Check its permissions.`);
    }
    open.delete(diskFolder);
  }

  for (const folder of folders) visitLink(folder, findOnDisk(root, folder));
  return [...files.values()].sort(byPath);
}

/** Hidden folders and installed packages hold no pages, unless a pattern names them. */
export function isToolFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** A project path on disk, where each of its names may be decomposed. */
export function findOnDisk(root: string, path: string): string {
  return path.split("/").reduce((folder, name) => {
    const decomposed = name.normalize("NFD");
    const isDecomposed = decomposed !== name && !existsSync(join(folder, name)) && existsSync(join(folder, decomposed));
    return join(folder, isDecomposed ? decomposed : name);
  }, root);
}
