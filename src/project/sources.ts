import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { isFork, type Config } from "../config/config.js";
import { UserError } from "../support/errors.js";
import { realFolder } from "../storage/files/paths.js";
import { commitSnapshot, snapshotAt, type Snapshot } from "../storage/files/snapshot.js";
import { workingTreeSnapshot } from "../storage/files/working-tree.js";
import type { Remote } from "../storage/git/remotes.js";
import { findRepository, resolveCommit } from "../storage/git/repository.js";
import type { Place, ProjectOptions } from "./options.js";

/** `scheme://…`, or git's `user@host:path`. One letter before a colon is a Windows drive. */
export const GIT_URL = /^[^/\\:]{2,}:/;

/** Opens the source pages where they are not among the project's own files. */
export class Sources {
  /** The upstream that detection settled on. */
  detected?: Snapshot;

  constructor(
    private readonly place: Place,
    private readonly options: ProjectOptions & { cwd: string },
  ) {}

  /** Undefined when they are the project's own. */
  async open(config: Config): Promise<Snapshot | undefined> {
    const given = this.detected ?? (await this.openGiven());
    if (given?.root === this.place.root && !given.ref) {
      if (isFork(config))
        throw new UserError("--source names this fork itself. Name a clone of its upstream, or a branch.");
      return undefined;
    }
    if (given || !config.sourceRepository) return given;
    const { url, ref } = config.sourceRepository;
    const remote = isFork(config) ? await this.#findRemote(url) : undefined;
    const tracked = remote && (await this.openRemote(remote, ref));
    if (tracked) return tracked;
    if (!GIT_URL.test(url)) {
      const remedy = 'Clone the source there, correct "sourceRepository.url" in the config, or pass --source.';
      const folder = realFolder(resolve(this.place.root, url), remedy);
      if (folder === this.place.root && ref === undefined && isFork(config))
        throw new UserError(
          '"sourceRepository" names this fork itself. Add "ref", with the branch that holds the source.',
        );
      return this.#openFolder(folder, ref);
    }
    const { cache = true, onProgress, fetchesSource: alwaysFetch, isOffline } = this.options;
    const { cloneSource } = await import("../storage/git/source-clone.js");
    const { warnings } = this.place;
    return this.#openFolder(
      await cloneSource({ url, ref: ref ?? "HEAD", useCache: cache, alwaysFetch, isOffline, warnings, onProgress }),
    );
  }

  /** What `--source` names: a folder, or else a branch. */
  async openGiven(): Promise<Snapshot | undefined> {
    const { source, cwd } = this.options;
    if (source === undefined) return undefined;
    const folder = resolve(cwd, source);
    const branch = existsSync(folder) ? undefined : await this.openBranch(source);
    return branch ?? this.#openFolder(realFolder(folder, "Check --source, which takes a folder or a branch."));
  }

  async openBranch(name: string): Promise<Snapshot | undefined> {
    const { root, repository } = this.place;
    for (const ref of repository ? [name, `origin/${name}`] : [])
      if (await resolveCommit(root, ref)) return snapshotAt(root, repository, ref);
    return undefined;
  }

  /** A remote's branch, as fresh as the network allows. The user has added the remote, so it may be fetched. */
  async openRemote(remote: Remote, wanted?: string, { fetches = true } = {}): Promise<Snapshot | undefined> {
    const { root, repository, cache, warnings } = this.place;
    const [{ fetchRemote, findRemoteBranch }, { CLONE_TIMEOUT_MS, FRESH_FOR_MS, REFRESH_TIMEOUT_MS }] =
      await Promise.all([import("../storage/git/remotes.js"), import("../storage/git/source-clone.js")]);
    const entry = `fetched-${remote.name}`;
    const isNeeded = this.options.fetchesSource === true || !(await findRemoteBranch(root, remote, wanted));
    const isFresh = GIT_URL.test(remote.url) && Math.abs(Date.now() - Number(cache.read(entry))) < FRESH_FOR_MS;
    if (fetches && !this.options.isOffline && (isNeeded || !isFresh)) {
      this.options.onProgress?.(`Fetching ${remote.name}`);
      await fetchRemote(root, remote, isNeeded ? CLONE_TIMEOUT_MS : REFRESH_TIMEOUT_MS).catch((error: Error) => {
        if (isNeeded)
          throw new UserError(`${error.message} Check your connection, or pass a local clone with --source.`);
        warnings.push(`${error.message} So the source may be out of date.`);
      });
      await cache.write(entry, Date.now());
    }
    const branch = await findRemoteBranch(root, remote, wanted);
    return branch === undefined ? undefined : snapshotAt(root, repository, `${remote.name}/${branch}`);
  }

  /** A fork that has its upstream as a remote needs no second clone of it. */
  async #findRemote(url: string): Promise<Remote | undefined> {
    if (!this.place.repository) return undefined;
    const plain = (address: string): string => address.replace(/(?:\.git)?\/*$/, "");
    const remotes = await (await import("../storage/git/remotes.js")).listRemotes(this.place.root);
    return remotes.find((remote) => plain(remote.url) === plain(url));
  }

  async #openFolder(root: string, ref?: string): Promise<Snapshot> {
    const repository = await findRepository(root, this.place.warnings);
    if (repository && ref !== undefined) return snapshotAt(root, repository, ref);
    return repository?.bare ? commitSnapshot(repository) : workingTreeSnapshot(root, repository, this.place.warnings);
  }
}
