import { existsSync, lstatSync } from "node:fs";
import { mkdir, rmdir, unlink } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { renamePatiently, writeAtomically } from "./atomic-write.js";
import { isGitFolder, pathWithin, realLocation } from "./paths.js";

/** Names what a write would reach, such as "the source page en/a.md", if that must stay as it is. */
export type Guard = (write: {
  file: string;
  real: string;
  isLinked: boolean;
}) => Promise<string | undefined> | string | undefined;

/**
 * The one way to change a user's files. It follows a symbolic link only to a place under its root that its guard allows.
 * A file is replaced and never written into, so its other hard links keep their content.
 */
export class Writer {
  /** `root` holds no link. Each `file` below is a full path under it. */
  constructor(
    private readonly root: string,
    private readonly guard?: Guard,
  ) {}

  /** Why a file may not be changed, with the remedy. */
  async refusalOf(file: string): Promise<string | undefined> {
    const path = pathWithin(this.root, file);
    if (path === null) return `${file} is outside the project, so it was not written. Check the paths in the config.`;
    const links = this.#linksTo(file);
    const reached = links.every((link) => existsSync(link))
      ? await this.#forbidden(file, links.length > 0)
      : "a place that does not exist";
    if (reached === undefined) return undefined;
    const link = links.at(-1);
    return link === undefined
      ? `${path} was not written, because it is also ${reached}. Make them two separate files.`
      : `${path} was not written, because the link ${this.#name(link)} leads to ${reached}. Replace the link with a real ${link === file ? "file" : "folder"}.`;
  }

  async write(file: string, content: string | Uint8Array): Promise<void> {
    refuse(await this.refusalOf(file));
    await writeAtomically(realLocation(file), content);
  }

  /** Why a file may not be moved, with the remedy. */
  async refusalOfMove(from: string, to: string): Promise<string | undefined> {
    const refusal = (await this.refusalOf(from)) ?? (await this.refusalOf(to));
    if (refusal !== undefined || !isLink(from) || dirname(from) === dirname(to)) return refusal;
    return `${this.#name(from)} was not moved, because it is a link that may not work in another folder. Move it by hand.`;
  }

  async move(from: string, to: string): Promise<void> {
    const [old, now] = [this.#name(from), this.#name(to)];
    refuse(await this.refusalOfMove(from, to));
    if (existsSync(to)) throw new UserError(`${old} was not moved, because ${now} exists. Merge the two by hand.`);
    try {
      await mkdir(dirname(to), { recursive: true });
      await renamePatiently(from, to);
    } catch (error) {
      throw new UserError(`${old} could not be moved to ${now} (${messageOf(error)}). Check the folders' permissions.`);
    }
  }

  /** Of a link, it removes the link and not what that leads to. */
  async remove(file: string): Promise<void> {
    refuse(await this.refusalOf(isLink(file) ? dirname(file) : file));
    await unlink(file).catch((error: unknown) => {
      throw new UserError(
        `${this.#name(file)} could not be removed (${messageOf(error)}). Check its folder's permissions.`,
      );
    });
  }

  /** Removes a folder and those above it, as far as they are empty. */
  async prune(folder: string): Promise<void> {
    if (!pathWithin(this.root, realLocation(folder))) return;
    await rmdir(folder).then(
      () => this.prune(dirname(folder)),
      () => undefined,
    );
  }

  async #forbidden(file: string, isLinked: boolean): Promise<string | undefined> {
    const real = realLocation(file);
    const path = pathWithin(this.root, real);
    if (path === null) return "a place outside the project";
    return path.split("/").some(isGitFolder) ? "one of git's own files" : this.guard?.({ file, real, isLinked });
  }

  #linksTo(file: string): string[] {
    const names = relative(this.root, file).split(sep);
    return names.map((_, index) => join(this.root, ...names.slice(0, index + 1))).filter(isLink);
  }

  #name(file: string): string {
    return pathWithin(this.root, file) ?? file;
  }
}

export function refuse(refusal: string | undefined): void {
  if (refusal !== undefined) throw new UserError(refusal);
}

function isLink(file: string): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    // The write itself says what is wrong with the path.
    return false;
  }
}
