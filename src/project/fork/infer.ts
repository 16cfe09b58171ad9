import { basename, relative } from "node:path";
import { CONFIG_FILE, type Inferred } from "../../config/config.js";
import { EXAMPLE_CONFIG } from "../../config/example.js";
import { UserError } from "../../support/errors.js";
import { detectFork, type ForkClues } from "../../layout/detect/fork/fork.js";
import { findForkLookAlike } from "../../layout/detect/fork/look-alike.js";
import { listCommit, listWorkingTree, type Listing } from "../../layout/detect/list.js";
import type { Snapshot } from "../../storage/files/snapshot.js";
import { listPulledAddresses, listRemotes, type Remote } from "../../storage/git/remotes.js";
import { hideCredentials } from "../../storage/git/source-clone.js";
import type { Place, ProjectOptions } from "../options.js";
import type { Sources } from "../sources.js";
import { webUrl } from "../web-url.js";

/** For a remote or a branch. In a translator's own copy, `upstream` is often the team's fork, so there is a second. */
const UPSTREAM_NAMES = ["source", "upstream"];

type Upstream = Pick<ForkClues, "sourceRepository" | "label"> & { files: Snapshot };

/** The config of a fork whose upstream is at hand, if it explains more than `rival`. It tells `sources` which that is. */
export async function inferFork(
  place: Place,
  listing: Listing,
  sources: Sources,
  { locales: given = [], source, rival }: ProjectOptions & { rival: Inferred | null },
): Promise<Inferred | null> {
  const remotes = place.repository ? await listRemotes(place.root) : [];
  const origin = remotes.find(({ name }) => name === "origin")?.url ?? "";
  const names = [basename(origin, ".git"), basename(place.root)];
  // A project with locale folders must not wait for a remote that it has no use for.
  for await (const { files, ...upstream } of listUpstreams(place, sources, { source, remotes, fetches: !rival })) {
    const pages = await (files.ref ? listCommit(files) : listWorkingTree(files));
    const fork = await detectFork(listing, pages, { ...upstream, given, names });
    if (!fork || (fork.coverage ?? 0) <= (rival?.coverage ?? 0)) continue;
    const remote = rival && remotes.find(({ name }) => name === upstream.label);
    sources.detected = (remote && (await sources.openRemote(remote))) || files;
    return fork;
  }
  return null;
}

async function* listUpstreams(
  { root }: Place,
  sources: Sources,
  { source, remotes, fetches }: { source: string | undefined; remotes: Remote[]; fetches: boolean },
): AsyncIterable<Upstream> {
  const onBranch = (files: Snapshot, ref: string): Upstream => ({
    files,
    label: `the branch ${ref}`,
    sourceRepository: { url: ".", ref },
  });
  const given = await sources.openGiven();
  if (given && source !== undefined) {
    if (given.root !== root) yield await inFolder(root, given);
    else if (given.ref) yield onBranch(given, source);
    return;
  }
  for (const name of UPSTREAM_NAMES) {
    const remote = remotes.find((each) => each.name === name);
    const files = remote ? await sources.openRemote(remote, undefined, { fetches }) : await sources.openBranch(name);
    if (!files) continue;
    const ref = files.ref?.slice(name.length + 1);
    yield remote
      ? { files, label: name, sourceRepository: { url: hideCredentials(remote.url), ref } }
      : onBranch(files, name);
  }
}

/** A config names the clone's public address where it has one, so that it works on every machine. */
async function inFolder(root: string, files: Snapshot): Promise<Upstream> {
  const origin = (await listRemotes(files.root)).find(({ name }) => name === "origin");
  const address = files.repository?.prefix === "" ? webUrl(origin?.url ?? "") : undefined;
  const path = relative(root, files.root).replaceAll("\\", "/");
  return { files, label: path, sourceRepository: { url: address ? `${address}.git` : path } };
}

/** Refuses a project that looks like a fork, with the command that makes it readable. Null for any other. */
export async function askForUpstream(files: Snapshot, listing: Listing, { source }: ProjectOptions): Promise<null> {
  const remotes = files.repository ? await listRemotes(files.root) : [];
  const urlOf = (wanted: string): string | undefined => remotes.find(({ name }) => name === wanted)?.url;
  const fork = await findForkLookAlike(listing, {
    origin: webUrl(urlOf("origin") ?? "") ?? "",
    pulled: files.repository ? await listPulledAddresses(files.root) : [],
  });
  if (!fork) return null;
  const seen = `This looks like a fork: its pages are ${fork.language ? `in ${fork.language}` : "not in English"}, with no source beside them.`;
  if (source !== undefined)
    throw new UserError(
      `${seen} They translate no page of ${source}. Give --source a clone of the repository that they came from.`,
    );
  const name = urlOf("upstream") === undefined ? "upstream" : "source";
  const address = fork.address === undefined ? "<address>" : `${fork.address}.git`;
  throw new UserError(
    [
      seen,
      ...(name === "source" ? ["The remote upstream does not hold their source."] : []),
      `Add the repository that they translate${fork.address ? ", if this is its address" : ""}:`,
      `  git remote add -f ${name} ${address}`,
      `Or pass a clone of it with --source. If this is no fork, write ${CONFIG_FILE} like this:`,
      EXAMPLE_CONFIG,
    ].join("\n"),
  );
}
