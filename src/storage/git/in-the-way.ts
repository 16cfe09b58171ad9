import { lstatSync, readdirSync, type BigIntStats } from "node:fs";
import { bytesOf, foldersOf, nameOf, type Name } from "./names.js";
import { SUBMODULE, type Change } from "./objects.js";

/** The files on the disk that git does not track, and that these changes would replace. Git itself spares no ignored file. */
export function findInTheWay(top: string, changes: Change[]): Name[] {
  const onDisk = (name: Name): Buffer => bytesOf(`${nameOf(top)}/${name}` as Name);
  const statOf = (name: Name): BigIntStats | undefined => {
    try {
      return lstatSync(onDisk(name), { bigint: true });
    } catch {
      return undefined;
    }
  };
  const filesAt = (name: Name): Name[] => {
    const stats = statOf(name);
    if (!stats?.isDirectory()) return stats ? [name] : [];
    return readdirSync(onDisk(name), "latin1").flatMap((each) => filesAt(`${name}/${each}` as Name));
  };
  const found = changes.flatMap(({ name, after }) => {
    if (!after) return [];
    const end = [...foldersOf(name), name].find((each) => !statOf(each)?.isDirectory());
    return end === undefined && after.mode === SUBMODULE ? [] : filesAt(end ?? name);
  });
  // Not by name, since a disk may take `A.md` for the tracked `a.md`.
  const tracked = new Set(changes.flatMap(({ name, wasTracked }) => (wasTracked ? statOf(name)?.ino : undefined)));
  return [...new Set(found)].filter((name) => !tracked.has(statOf(name)?.ino ?? -1n));
}
