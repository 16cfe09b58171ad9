import { stemOf } from "../../layout/detect/pages.js";
import { posix } from "node:path";
import { withoutSharedEnd } from "../../layout/detect/fork/mapping.js";
import { BOILERPLATE } from "../../layout/detect/scope.js";
import { folderOf } from "../../layout/patterns.js";
import type { Fork } from "../../project/fork/fork.js";
import type { Project } from "../../project/project.js";
import { BlobReader } from "../../storage/git/blobs.js";
import { runGit } from "../../storage/git/git.js";
import { Objects, type Tree } from "../../storage/git/objects.js";
import type { Repository } from "../../storage/git/repository.js";
import { UserError } from "../../support/errors.js";

const MEDIA = /\.(?:a?png|avif|gif|ico|jpe?g|svg|webp|mp[34]|webm|ogg|pdf|woff2?)$/i;
/** The fork's own business, though its pages are in the same folder. */
const OWN = /^(?:\.git\w*|\.transdrift)(?:\/|$)|\.(?:mdx?|mdoc|markdown)$/i;

/** One of the upstream's files that differs from the fork's. `entry` is absent where the upstream has deleted it. */
interface Difference {
  path: string;
  entry?: { mode: string; blob: string };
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
  { objects, ours }: { objects: Objects; ours: Tree },
): Promise<{ tree: Tree; skipped: string[] }> {
  const [own, upstream] = [fork.own.repository, fork.upstream.repository];
  const { source = "", translation = "" } = config.collections[0] ?? {};
  const mapping = withoutSharedEnd(
    ...([translation, source].map((each) => posix.join(folderOf(each), "_")) as [string, string]),
  );
  const [to, from] = [own.prefix + mapping.own, upstream.prefix + mapping.upstream];
  const theirs = new Objects(upstream.root);
  const [today, base, theirPast, ourPast] = await Promise.all([
    theirs.readTree(upstream.head ?? ""),
    fork.record && fork.recorded !== undefined ? theirs.readTree(fork.record.source) : undefined,
    readPast(upstream, from),
    readPast(own, to),
  ]);
  const differences = [...theirPast].flatMap(([theirPath, blobs]): Difference | [] => {
    const key = theirPath.slice(from.length);
    const [path, entry] = [to + key, today.get(theirPath)];
    const blob = ours.get(path)?.blob;
    const isSettled = blob === entry?.blob || (base && base.get(theirPath)?.blob === entry?.blob);
    if (isSettled || OWN.test(key) || BOILERPLATE.test(key) || entry?.mode === "160000") return [];
    if (blob === undefined) return ourPast.has(path) ? [] : { path, entry, isContested: false };
    // A page that is behind may still show an image that the upstream has dropped.
    return !entry && MEDIA.test(path) ? [] : { path, entry, isContested: !blobs.has(blob) };
  });
  const contested = differences.filter(({ path, isContested }) => isContested && !MEDIA.test(path));
  // Pages may import a new file. One that only has a new extension would be a second config.
  const isHarmless = (path: string): boolean =>
    MEDIA.test(path) || (!ours.has(path) && contested.every((each) => stemOf(each.path) !== stemOf(path)));
  const taken = differences.filter(
    ({ path, isContested }) => !isContested && (contested.length === 0 || isHarmless(path)),
  );
  await copyBlobs(
    upstream.root,
    objects,
    taken.flatMap(({ entry }) => entry?.blob ?? []),
  );
  const tree = new Map(ours);
  for (const { path, entry } of taken) {
    if (entry) tree.set(path, { ...entry, path: ours.get(path)?.path ?? path });
    else tree.delete(path);
  }
  return { tree, skipped: differences.filter((each) => !taken.includes(each)).map(({ path }) => path) };
}

/** Every blob that each file in a folder has had. Paths are from the top of the repository. */
async function readPast({ root, head }: Repository, folder: string): Promise<Map<string, Set<string>>> {
  const flags = ["--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--root", "-c", "--format="];
  const output = await runGit(root, ["log", ...flags, head ?? "", "--", `:(top,literal)${folder}`]);
  const past = new Map<string, Set<string>>();
  for (const [, blob = "", path = ""] of output.normalize("NFC").matchAll(/ (\w{40,}) [A-Z]+\0([^\0]+)/g))
    past.set(path, (past.get(path) ?? new Set<string>()).add(blob));
  return past;
}

async function copyBlobs(from: string, objects: Objects, ids: string[]): Promise<void> {
  const reader = new BlobReader(from);
  const contents = await reader.read(ids).finally(() => reader.close());
  if (contents.includes(null))
    throw new UserError("Git lacks some of the upstream's files. Fetch it in full, and try again.");
  await objects.writeBlobs(contents.flatMap((content) => (content ? [content] : [])));
}
