import { lstatSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../support/errors.js";
import { isGitFolder, pathWithin, realLocation } from "../../storage/files/paths.js";

/** A folder that localize.json names, as a plain path from the repository's root. The root itself is empty. */
export function plainFolder(folder: string): string {
  const parts = folder.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
  if (/^([\\/]|\w:)/.test(folder) || parts.some(isForbidden)) {
    throw new UserError(`localize.json names ${JSON.stringify(folder)}. Name a folder of pages inside the repository.`);
  }
  return parts.join("/");
}

/** Where a named folder really is. It may be a link, but only to another folder of the same repository. */
export function realFolder(root: string, folder: string): string {
  const real = realLocation(join(root, folder));
  const path = pathWithin(realLocation(root), real);
  if (path !== null && !path.split("/").some(isForbidden)) return real;
  throw new UserError(`${join(root, folder)} is a link out of the repository's files. Replace it with a folder.`);
}

/** The place of a file under a real folder, which no link may lead to. */
export function placeIn(folder: string, path: string): string {
  if (path.split(/[\\/]/).some(isForbidden)) throw new UserError(`${path} is not a page's path, so it was skipped.`);
  let place = folder;
  for (const part of path.split("/")) {
    place = join(place, part);
    if (lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new UserError(`${place} is a link, so it was skipped. Replace it with a real file or folder.`);
    }
  }
  return place;
}

function isForbidden(part: string): boolean {
  return part === ".." || isGitFolder(part);
}
