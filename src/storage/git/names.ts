import { isUtf8 } from "node:buffer";

/**
 * A file's name as git has it, from the top of the repository, with one character for each byte. A project's paths are
 * text in NFC, so two names can read as one path. Only a name may go back to git.
 */
export type Name = string & { readonly isBytes: true };

/** How to read and write git's output so that its names stay whole. */
export const AS_BYTES = { encoding: "latin1" } as const;

export function bytesOf(name: Name): Buffer {
  return Buffer.from(name, "latin1");
}

export function nameOf(text: string): Name {
  return Buffer.from(text).toString("latin1") as Name;
}

/** For matching and showing. */
export function pathOf(name: Name): string {
  return bytesOf(name).toString().normalize("NFC");
}

/** The folders that hold a file, outermost first. */
export function foldersOf(name: Name): Name[] {
  return Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index) as Name);
}

/** The paths that do not tell which file is meant: the name is not UTF-8, or another name reads the same. */
export function findUnclear(names: Iterable<Name>): Set<string> {
  const [seen, unclear] = [new Set<string>(), new Set<string>()];
  for (const name of names) {
    const path = pathOf(name);
    if (seen.has(path) || !isUtf8(bytesOf(name))) unclear.add(path);
    seen.add(path);
  }
  return unclear;
}

/** Gives the name of a path: the one that it or its folders have among `names`, and otherwise as `model` spells each part. */
export function speller(names: Iterable<Name>): (path: string, model?: Name) => Name {
  const all = new Set([...names].flatMap((name) => [...foldersOf(name), name]));
  const known = new Map(Array.from(all, (name) => [pathOf(name), name]));
  const spell = (path: string, model?: Name): Name => {
    const cut = path.lastIndexOf("/");
    const [folder, last] = [cut === -1 ? "" : `${spell(path.slice(0, cut), model)}/`, path.slice(cut + 1)];
    const name = (folder + (model?.split("/").find((part) => pathOf(part as Name) === last) ?? nameOf(last))) as Name;
    return all.has(name) ? name : (known.get(path) ?? name);
  };
  return spell;
}
