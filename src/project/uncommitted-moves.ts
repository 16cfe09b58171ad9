import { readFile } from "node:fs/promises";
import { decodeText } from "../document/decode.js";
import { BlobReader } from "../storage/git/blobs.js";
import type { FileEntry, Scan } from "../storage/files/snapshot.js";

const MIN_SHARED = 0.5;
/** A line that many pages have says nothing about which one moved. */
const MAX_HOLDERS = 20;

/**
 * Pairs new files with the committed files that they were moved from, staged or not, edited or not.
 * Returns the old path by the new one.
 */
export async function findUncommittedMoves(
  root: string,
  scan: Scan,
  files: FileEntry[],
  removed: FileEntry[],
): Promise<Map<string, string>> {
  const moves = new Map<string, string>();
  const added = removed.length > 0 ? files.filter((file) => !scan.committedBlob(file.realPath)) : [];
  if (added.length === 0) return moves;

  const reader = new BlobReader(root);
  const oldPages = (await reader.read(removed.map(({ path }) => scan.committedBlob(path) ?? ""))).map(linesOf);
  reader.close();
  const holders = new Map<string, number[]>();
  oldPages.forEach((lines, page) => {
    for (const line of lines) holders.set(line, [...(holders.get(line) ?? []).slice(0, MAX_HOLDERS), page]);
  });
  const oldSizes = oldPages.map(sizeOf);

  const candidates: { path: string; page: number; share: number }[] = [];
  for (const { realPath, diskPath } of added) {
    const lines = linesOf(await readFile(diskPath ?? "").catch(() => null));
    const size = sizeOf(lines);
    for (const page of new Set([...lines].flatMap((line) => rare(holders.get(line))))) {
      const shared = sizeOf([...lines].filter((line) => oldPages[page]?.has(line)));
      const share = shared / Math.max(size, oldSizes[page] ?? 0);
      if (share >= MIN_SHARED) candidates.push({ path: realPath, page, share });
    }
  }
  const paired = new Set<number>();
  for (const { path, page } of candidates.sort((a, b) => b.share - a.share)) {
    if (moves.has(path) || paired.has(page)) continue;
    paired.add(page);
    moves.set(path, removed[page]?.path ?? "");
  }
  return moves;
}

function linesOf(content: Uint8Array | null): Set<string> {
  return new Set(content ? decodeText(content).text.split("\n").filter(Boolean) : []);
}

function sizeOf(lines: Iterable<string>): number {
  return [...lines].reduce((total, line) => total + line.length, 0);
}

function rare(holders: number[] = []): number[] {
  return holders.length > MAX_HOLDERS ? [] : holders;
}
