import { stemOf } from "../../layout/detect/pages.js";
import { posix } from "node:path";
import { withoutSharedEnd } from "../../layout/detect/fork/mapping.js";
import { BOILERPLATE } from "../../layout/detect/scope.js";
import { folderOf } from "../../layout/patterns.js";
import type { Fork } from "../../project/fork/fork.js";
import type { Project } from "../../project/project.js";
import { BlobReader } from "../../storage/git/blobs.js";
import { runGit } from "../../storage/git/git.js";
import { AS_BYTES, bytesOf, findUnclear, pathOf, speller, type Name } from "../../storage/git/names.js";
import { Objects, SUBMODULE, type Entry, type Tree } from "../../storage/git/objects.js";
import type { Repository } from "../../storage/git/repository.js";
import { UserError } from "../../support/errors.js";
import { findTaken } from "./tree.js";
import type { MergedFiles } from "./types.js";

const MEDIA = /\.(?:a?png|avif|gif|ico|jpe?g|svg|webp|mp[34]|webm|ogg|pdf|woff2?)$/i;
const PAGE = /\.(?:mdx?|mdoc|markdown)$/i;
/** The fork's own business, though its pages are in the same folder. */
const OWN = /^(?:\.git\w*|\.transdrift)(?:\/|$)/i;

/** One of the upstream's files that differs from the fork's. `entry` is absent where the upstream has deleted it. */
interface Difference {
  name: Name;
  entry?: Entry;
  /** The fork has changed it too. */
  isContested: boolean;
}

/**
 * With no shared ancestry: the fork's tree, where each file that is no page follows the upstream unless the fork has
 * changed it. Half of a change to the site's code would break the build, so changes to code are taken all together or not at all.
 */
export async function portFiles(
  { config }: Project,
  fork: Fork,
  { objects, ours, theirs }: { objects: Objects; ours: Tree; theirs: Tree },
): Promise<MergedFiles> {
  const [own, upstream] = [fork.own.repository, fork.upstream.repository];
  const { source = "", translation = "" } = config.collections[0] ?? {};
  const mapping = withoutSharedEnd(
    ...([translation, source].map((each) => posix.join(folderOf(each), "_")) as [string, string]),
  );
  const to = speller(ours.keys())(own.prefix + mapping.own);
  const from = speller(theirs.keys())(upstream.prefix + mapping.upstream);
  const [base, theirPast, ourPast] = await Promise.all([
    fork.record && fork.recorded !== undefined ? new Objects(upstream.root).readTree(fork.record.source) : undefined,
    readPast(upstream, from),
    readPast(own, to),
  ]);
  const placeOf = (theirName: Name): Name => (to + theirName.slice(from.length)) as Name;
  const unclearAmong = (names: Name[]): Set<string> =>
    new Set([...findUnclear(ours.keys()), ...findUnclear(names.filter((name) => name.startsWith(from)).map(placeOf))]);
  const [unclear, everUnclear] = [unclearAmong([...theirs.keys()]), unclearAmong([...theirPast.keys()])];
  const ownNames = new Map([...ourPast.keys(), ...ours.keys()].map((name) => [pathOf(name), name]));
  const differences = [...theirPast].flatMap(([theirName, blobs]): Difference | [] => {
    const [key, place] = [pathOf(theirName.slice(from.length) as Name), placeOf(theirName)];
    const path = pathOf(place);
    // The fork's copy may be spelled in another way, as macOS does.
    const name = everUnclear.has(path) ? place : (ownNames.get(path) ?? place);
    const [entry, blob] = [theirs.get(theirName), ours.get(name)?.blob];
    const isSettled = blob === entry?.blob || (base && base.get(theirName)?.blob === entry?.blob);
    const isPage = PAGE.test(key) && !unclear.has(path);
    if (isSettled || isPage || OWN.test(key) || BOILERPLATE.test(key) || entry?.mode === SUBMODULE) return [];
    if (blob === undefined) return ourPast.has(name) ? [] : { name, entry, isContested: false };
    // A page that is behind may still show an image that the upstream has dropped.
    return !entry && MEDIA.test(name) ? [] : { name, entry, isContested: !blobs.has(blob) };
  });
  const isCode = (name: Name): boolean => !MEDIA.test(name) && !PAGE.test(name);
  const contested = differences.filter(({ name, isContested }) => isContested && isCode(name));
  // Pages may import a new file. One that only has a new extension would be a second config.
  const isHarmless = (name: Name): boolean =>
    !isCode(name) || (!ours.has(name) && contested.every((each) => stemOf(each.name) !== stemOf(name)));
  const wanted = differences.filter(
    ({ name, isContested }) => !isContested && (contested.length === 0 || isHarmless(name)),
  );
  const tree = new Map(ours);
  for (const { name, entry } of wanted) if (!entry) tree.delete(name);
  const isTaken = findTaken(tree);
  const taken = wanted.filter(({ name }) => ours.has(name) || !isTaken(name));
  await copyBlobs(
    upstream.root,
    objects,
    taken.flatMap(({ entry }) => entry?.blob ?? []),
  );
  for (const { name, entry } of taken) if (entry) tree.set(name, entry);
  return {
    tree,
    conflicts: [],
    unclear,
    skipped: differences.filter((each) => !taken.includes(each)).map(({ name }) => name),
  };
}

/** Every blob that each file in a folder has had. */
async function readPast({ root, head }: Repository, folder: Name): Promise<Map<Name, Set<string>>> {
  const flags = ["--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--root", "-c", "--format="];
  const args = ["log", ...flags, head ?? "", "--", `:(top,literal)${bytesOf(folder).toString()}`];
  const output = await runGit(root, ["-c", "core.precomposeUnicode=false", ...args], AS_BYTES);
  const past = new Map<Name, Set<string>>();
  for (const [, blob = "", name] of output.matchAll(/ (\w{40,}) [A-Z]+\0([^\0]+)/g))
    past.set(name as Name, (past.get(name as Name) ?? new Set<string>()).add(blob));
  return past;
}

async function copyBlobs(from: string, objects: Objects, ids: string[]): Promise<void> {
  const reader = new BlobReader(from);
  const contents = await reader.read(ids).finally(() => reader.close());
  if (contents.includes(null))
    throw new UserError("Git lacks some of the upstream's files. Fetch it in full, and try again.");
  await objects.writeBlobs(contents.flatMap((content) => (content ? [content] : [])));
}
