import type { TextOf } from "../compare/history/trace.js";
import { saw } from "../compare/history/sight.js";
import type { FileVersion } from "../storage/git/history.js";
import { hunksOf, mergeHunks, type Resolve } from "../update/three-way.js";

const LINE_END = /(?<=\n)/;
const WORD_END = /(?<=\s)/;

/**
 * A file's versions as if its branches had been written one after the other: each commit's own edits are laid over all
 * that is listed before it. The step from one version to the next is then the work of one commit.
 */
export function replayBranches(versions: readonly FileVersion[], stored: TextOf): TextOf {
  if (!versions.some(({ unseen }) => unseen)) return stored;
  const replayed = new Map<number, string>();
  const replay = (version: number, previous: string): string => {
    const outcome = stored(versions.findIndex(({ unseen }, index) => index > version && !unseen));
    const [first = version - 1, second] = versions[version]?.parents ?? [];
    // A merge's own edits are what it adds to the plain sum of its parents.
    const base =
      second === undefined
        ? stored(first)
        : merge(stored(lastShared(versions, first, second)), stored(first), stored(second), stored(version));
    return merge(base, previous, stored(version), outcome);
  };
  const textOf = (version: number): string => {
    if (!versions[version]?.unseen) return stored(version);
    let known = version;
    while (versions[known]?.unseen && !replayed.has(known)) known--;
    let text = replayed.get(known) ?? stored(known);
    while (known < version) replayed.set(++known, (text = replay(known, text)));
    return text;
  };
  const bytesOf = (version: number): Buffer | undefined =>
    versions[version]?.unseen ? undefined : stored.bytesOf?.(version);
  return Object.assign(textOf, { bytesOf });
}

function lastShared(versions: readonly FileVersion[], first: number, second: number): number {
  return versions.findLastIndex((_, version) => saw(versions, first, version) && saw(versions, second, version));
}

/** A conflict goes the way that the real merge settled it, as far as its outcome shows. */
function merge(base: string, ours: string, theirs: string, outcome: string): string {
  const isKept = (lines: string[]): boolean => lines.join("").trim() !== "" && outcome.includes(lines.join(""));
  const keptShare = (lines: string[]): number => lines.filter((line) => isKept([line])).length / lines.length;
  return mergeBy(LINE_END, base, ours, theirs, (old, own, other) => {
    const wholes = [own.concat(other), other.concat(own), ...(own.length > other.length ? [own, other] : [other, own])];
    const kept = wholes.find(isKept);
    if (kept) return kept;
    if (own.length === 0 || other.length === 0) return [];
    const blend = (prefer: Resolve): string[] =>
      mergeBy(WORD_END, old.join(""), own.join(""), other.join(""), prefer).split(LINE_END);
    const blends = [blend((_, __, words) => words), blend((_, words) => words), other, own];
    return blends.reduce((best, each) => (keptShare(each) > keptShare(best) ? each : best));
  });
}

function mergeBy(boundary: RegExp, base: string, ours: string, theirs: string, resolve: Resolve): string {
  if (ours === base || ours === theirs) return theirs;
  const items = base.split(boundary);
  const [own, other] = [hunksOf(items, ours.split(boundary)), hunksOf(items, theirs.split(boundary))];
  return mergeHunks(items, own, other, resolve)?.join("") ?? theirs;
}
