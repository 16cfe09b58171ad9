import { createHash, hash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { writeAtomically } from "./files/atomic-write.js";

export interface Cache {
  /** Undefined when the entry is absent, damaged, or from another build of transdrift. */
  read(name: string): unknown;
  /** Atomic, and never throws: a cache that cannot be written only costs time. */
  write(name: string, value: unknown): Promise<void>;
}

export const NO_CACHE: Cache = { read: () => undefined, write: () => Promise.resolve() };

/** Lasts as long as one run, so that a command which looks at several commits does its work once. */
export function openMemoryCache(): Cache {
  const values = new Map<string, unknown>();
  return { read: (name) => values.get(name), write: (name, value) => Promise.resolve(void values.set(name, value)) };
}

/** A project's cache, which lies outside its working tree. */
export function openCache(root: string, gitFolder: string | undefined): Cache {
  const parent =
    gitFolder === undefined || process.env.TRANSDRIFT_CACHE_DIR
      ? join(userCacheFolder(), "projects")
      : join(gitFolder, "transdrift");
  const folder = join(parent, shortHash(root));
  const fileOf = (name: string): string => join(folder, `${encodeURIComponent(name)}.json`);
  const build = describeBuild();
  const checksum = (json: string | Buffer): string => createHash("sha1").update(build).update(json).digest("hex");
  return {
    read(name) {
      try {
        const bytes = readFileSync(fileOf(name));
        const lineEnd = bytes.indexOf("\n");
        const json = bytes.subarray(lineEnd + 1);
        if (bytes.toString("latin1", 0, lineEnd) !== checksum(json)) return undefined;
        return JSON.parse(json.toString("latin1")) as unknown;
      } catch {
        return undefined;
      }
    },
    async write(name, value) {
      try {
        // As ASCII, it is read several times faster.
        const json = JSON.stringify(value).replace(
          /[^\0-\x7F]/g,
          (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
        await writeAtomically(fileOf(name), `${checksum(json)}\n${json}`);
      } catch {
        // The next run does the work again.
      }
    },
  };
}

export function userCacheFolder(): string {
  const { TRANSDRIFT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TRANSDRIFT_CACHE_DIR) return resolve(TRANSDRIFT_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, "transdrift");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "transdrift", "Cache");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "transdrift");
}

export function shortHash(text: string): string {
  return hash("sha256", text).slice(0, 16);
}

/** A hash of the built code. Code that was not built with `npm run build` has none, and goes by its date. */
export function describeBuild(): string {
  try {
    return readFileSync(new URL("../build-id", import.meta.url), "utf8");
  } catch {
    return String(statSync(new URL(import.meta.url)).mtimeMs);
  }
}
