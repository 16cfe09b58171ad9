import { existsSync, statSync, realpathSync } from "node:fs";
import { UserError } from "../../support/errors.js";
import nativePaths, { basename, dirname, join } from "node:path";

/** The path of a file from the root, with `/` and in NFC, or null when the file lies outside. */
export function pathWithin(root: string, file: string, paths = nativePaths): string | null {
  const path = paths.relative(root, file);
  if (path === ".." || path.startsWith(`..${paths.sep}`) || paths.isAbsolute(path)) return null;
  return path.replaceAll(paths.sep, "/").normalize("NFC");
}

/** Where a file really is, or would be once created. */
export function realLocation(file: string): string {
  if (existsSync(file)) return realpathSync.native(file);
  const parent = dirname(file);
  return parent === file ? file : join(realLocation(parent), basename(file));
}

/** Whether a path is that file or folder, or lies under it. The empty path is the root. */
export function isUnder(path: string, folder: string): boolean {
  return folder === "" || path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}

export function realFolder(folder: string, remedy: string): string {
  if (!existsSync(folder) || !statSync(folder).isDirectory())
    throw new UserError(`${folder} is not a folder. ${remedy}`);
  return realpathSync.native(folder);
}

/** Windows also knows `.git` by its short name, and with dots, spaces or a stream name after it. */
export function isGitFolder(name: string): boolean {
  return /^(?:\.git|git~1)[. ]*(?::|$)/i.test(name);
}
