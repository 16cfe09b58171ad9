import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

/** The path of a file from the root, with `/` and in NFC, or null when the file lies outside. */
export function pathWithin(root: string, file: string): string | null {
  const path = relative(root, file);
  if (path === ".." || path.startsWith(`..${sep}`) || isAbsolute(path)) return null;
  return path.replaceAll(sep, "/").normalize("NFC");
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
