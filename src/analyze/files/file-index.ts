import { posix } from "node:path";
import { decodeText } from "../../document/decode.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import type { Scan, Snapshot } from "../../storage/files/snapshot.js";

/** Tells which files exist. The survey's scan answers for nearly all, and a folder is listed only for the rest. */
export class FileIndex {
  #scanned: Set<string> | undefined;
  readonly #folders = new Map<string, Promise<string[]>>();

  constructor(
    private readonly snapshot: Snapshot,
    readonly scan: Scan,
  ) {}

  async has(path: string): Promise<boolean> {
    if ((this.#scanned ??= new Set(this.scan.files.map((file) => file.path))).has(path)) return true;
    if (path.startsWith("../")) return false;
    return (await this.#namesIn(posix.dirname(path))).includes(posix.basename(path));
  }

  async hasAny(paths: string[]): Promise<boolean> {
    for (const path of paths) if (await this.has(path)) return true;
    return false;
  }

  /** Not the opposite of `has`: nothing is known outside the project, or behind a commit's link or submodule. */
  async lacks(path: string): Promise<boolean> {
    if (path.startsWith("../") || (await this.has(path))) return false;
    if (this.scan.files[0]?.diskPath) return true;
    let folder = posix.dirname(path);
    while (folder !== "." && !(await this.has(folder))) folder = posix.dirname(folder);
    return (await this.#namesIn(folder)).length > 0;
  }

  /** A file that cannot be read counts as empty. If it is a page, it has its own finding. */
  async textOf(path: string): Promise<string> {
    const bytes = await this.snapshot.read(path).catch(() => null);
    return bytes ? decodeText(bytes).text : "";
  }

  #namesIn(folder: string): Promise<string[]> {
    const names =
      this.#folders.get(folder) ??
      this.snapshot.namesIn(folder).then((all) => all.map((name) => name.normalize("NFC")));
    this.#folders.set(folder, names);
    return names;
  }
}

export interface FileIndexes {
  own: FileIndex;
  source: FileIndex;
}

export function indexFiles({ files, sourceFiles }: Project, { translation, source }: Survey): FileIndexes {
  const own = new FileIndex(files, translation.scan);
  return { own, source: files === sourceFiles ? own : new FileIndex(sourceFiles, source.scan) };
}
