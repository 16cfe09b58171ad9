import { statSync } from "node:fs";
import { resolve } from "node:path";
import { runGit } from "../storage/git/git.js";

/** Remembers how some files were, and tells when one has changed. Asking costs a few `stat` calls, and works on every disk. */
export class Watched {
  readonly #stamps = new Map<string, string>();

  add(...files: string[]): void {
    for (const file of files) if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file));
  }

  /** The files that a commit, a switch of branch or a fetch changes. */
  async addRepository(root: string): Promise<void> {
    const branch = (await runGit(root, ["symbolic-ref", "--quiet", "HEAD"]).catch(() => "")).trim();
    const names = ["HEAD", "logs/HEAD", "FETCH_HEAD", "packed-refs", "shallow", ...(branch ? [branch] : [])];
    const paths = await runGit(root, ["rev-parse", ...names.flatMap((name) => ["--git-path", name])]).catch(
      () => ".git",
    );
    this.add(...paths.split("\n").flatMap((path) => (path ? resolve(root, path) : [])));
  }

  get hasChanged(): boolean {
    return [...this.#stamps].some(([file, stamp]) => stampOf(file) !== stamp);
  }
}

function stampOf(file: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(file);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return "";
  }
}
