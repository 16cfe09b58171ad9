import { readFile } from "node:fs/promises";
import { decodeText } from "../../document/decode.js";
import type { FileEntry, Scan } from "../../storage/files/snapshot.js";
import { Contents } from "./contents.js";
import { isSamePage, phrasesOf } from "./phrases.js";
import { describeReplacement, findShuffles } from "./rewrites.js";

/**
 * Finds the files of one locale that have taken each other's places since the last commit. Returns the old path by the
 * new one, which is empty for a new page in the place of one that left.
 */
export async function findUncommittedShuffles(
  root: string,
  scan: Scan,
  files: FileEntry[],
  removed: FileEntry[],
): Promise<[string, string][]> {
  const edited = files.filter((file) => isEdited(scan, file));
  if (edited.length === 0) return [];
  const changed = [...edited, ...files.filter(({ realPath }) => !scan.committedBlob(realPath)), ...removed];
  if (changed.length < 2) return [];
  const versions = await readBothVersions(root, scan, changed);
  const pathOf = (index: number): string => changed[index]?.realPath ?? "";
  const shuffles = findShuffles(versions.map(([before, after]) => describeReplacement(before, after)));
  return [
    ...shuffles.map(([from]): [string, string] => [pathOf(from), ""]),
    ...shuffles.map(([from, to]): [string, string] => [pathOf(to), pathOf(from)]),
  ];
}

/** The files that have been written anew since the last commit. */
export async function findRewritten(root: string, scan: Scan, files: FileEntry[]): Promise<FileEntry[]> {
  const edited = files.filter((file) => isEdited(scan, file));
  const versions = await readBothVersions(root, scan, edited);
  const isKept = versions.map(([before, after]) => isSamePage(phrasesOf(before), phrasesOf(after)));
  return edited.filter((_, index) => !isKept[index]);
}

function isEdited(scan: Scan, file: FileEntry): boolean {
  const committed = scan.committedBlob(file.realPath);
  return committed !== undefined && committed !== scan.blobOf(file);
}

async function readBothVersions(root: string, scan: Scan, files: FileEntry[]): Promise<[string, string][]> {
  const contents = new Contents(root);
  const versions: [string, string][] = [];
  for (const { realPath, diskPath } of files) {
    const bytes = await readFile(diskPath ?? "").catch(() => null);
    versions.push([await contents.textOf(scan.committedBlob(realPath) ?? ""), bytes ? decodeText(bytes).text : ""]);
  }
  contents.close();
  return versions;
}
