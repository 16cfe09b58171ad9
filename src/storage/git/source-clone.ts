import { existsSync, rmSync } from "node:fs";
import { mkdir, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, NotFetched, UserError } from "../../support/errors.js";
import { renamePatiently } from "../files/atomic-write.js";
import { shortHash, userCacheFolder } from "../cache.js";
import { runGit } from "./git.js";
import { temporaryIn } from "../files/leftovers.js";

export const FRESH_FOR_MS = 5 * 60_000;
export const REFRESH_TIMEOUT_MS = 15_000;
export const CLONE_TIMEOUT_MS = 30 * 60_000;
export const NO_PROMPTS = { GIT_ASKPASS: "", SSH_ASKPASS_REQUIRE: "force", SSH_ASKPASS: "false" };
/** Not a branch, which could not hold a tag. */
const LOCAL_REF = "refs/transdrift/source";
/** Git holds a lock for a moment, so one this old belongs to a run that was killed. */
const LOCK_EXPIRY_MS = 60_000;
const LOCKS = [`${LOCAL_REF}.lock`, "HEAD.lock", "shallow.lock"];
const STAMP = "transdrift-refreshed";

export interface CloneRequest {
  url: string;
  ref: string;
  useCache: boolean;
  /** Fetches however new the clone is, and fails where it would otherwise warn and use an old one. */
  alwaysFetch?: boolean;
  isOffline?: boolean;
  warnings: string[];
  onProgress?: ((message: string) => void) | undefined;
}

/** Returns the folder of a bare clone whose HEAD is the ref, as fresh as the network allows. */
export async function cloneSource(request: CloneRequest): Promise<string> {
  const parent = join(userCacheFolder(), "sources");
  const folder = join(parent, shortHash(`${hideCredentials(request.url)} ${request.ref}`));
  if (request.isOffline) {
    if (await isIntact(folder)) return folder;
    throw new NotFetched(`The source is in ${hideCredentials(request.url)}, which has not been downloaded.`);
  }
  if (request.useCache && (await isIntact(folder)) && (await refresh(folder, request))) return folder;

  const draft = request.useCache ? await makeDraft(parent).catch(() => undefined) : undefined;
  const clone = draft ?? (await makeDraft(tmpdir()));
  removeAtExit(clone);
  await create(clone, request);
  if (!draft) return clone;
  if (existsSync(folder) && !(await isIntact(folder)))
    await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  // When another run got there first, this one keeps its own clone until it ends.
  return renamePatiently(draft, folder).then(
    () => folder,
    () => draft,
  );
}

export function hideCredentials(text: string): string {
  return text.replace(/:\/\/[^/\s]*@/g, "://").replace(/\?[^\s'"]+/g, "");
}

async function makeDraft(parent: string): Promise<string> {
  const draft = await temporaryIn(parent);
  try {
    await mkdir(parent, { recursive: true });
    await mkdir(draft, { mode: 0o700 });
    return draft;
  } catch (error) {
    throw new UserError(
      `The source cannot be cloned into ${parent} (${messageOf(error)}). Check its permissions and the free space.`,
    );
  }
}

const temporaryFolders: string[] = [];

function removeAtExit(folder: string): void {
  if (temporaryFolders.push(folder) > 1) return;
  process.once("exit", () => {
    for (const each of temporaryFolders) {
      try {
        rmSync(each, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // Windows keeps a folder in which git is still running. That must not change the exit code.
      }
    }
  });
}

async function isIntact(folder: string): Promise<boolean> {
  if (!existsSync(folder)) return false;
  return runGit(folder, ["--git-dir=.", "cat-file", "-e", "HEAD^{tree}"]).then(
    () => true,
    () => false,
  );
}

async function create(folder: string, request: CloneRequest): Promise<void> {
  const url = hideCredentials(request.url);
  request.onProgress?.(`Cloning ${url}`);
  try {
    await runGit(folder, ["init", "--quiet", "--bare"]);
    await runGit(folder, ["symbolic-ref", "HEAD", LOCAL_REF]);
    // In one pack, damage to the files shows at the first read.
    await fetch(folder, request, CLONE_TIMEOUT_MS, ["-c", "fetch.unpackLimit=1"]);
    await writeFile(join(folder, STAMP), "");
  } catch (error) {
    throw new UserError(
      `The source could not be cloned from ${url} at ${request.ref}: ${hideCredentials(messageOf(error))}\n` +
        'Check "sourceRepository" in the config, your connection and the free space, or pass a local clone with --source.',
    );
  }
}

/** False when the clone will not do. */
async function refresh(folder: string, request: CloneRequest): Promise<boolean> {
  const stamp = join(folder, STAMP);
  if (!request.alwaysFetch && (await ageOf(stamp)) < FRESH_FOR_MS) return true;
  const url = hideCredentials(request.url);
  request.onProgress?.(`Fetching ${url}`);
  try {
    for (const lock of LOCKS.map((name) => join(folder, name))) {
      const age = await ageOf(lock);
      if (age > LOCK_EXPIRY_MS && age < Infinity) await rm(lock, { force: true });
    }
    await fetch(folder, request, request.alwaysFetch ? CLONE_TIMEOUT_MS : REFRESH_TIMEOUT_MS);
    await writeFile(stamp, "");
  } catch (error) {
    if (request.alwaysFetch) return false;
    const [cause] = hideCredentials(messageOf(error)).split("\n");
    request.warnings.push(
      `${url} could not be fetched (${cause}), so the source may be out of date. ` +
        `If you are online and this lasts, delete ${folder}.`,
    );
  }
  return true;
}

function ageOf(file: string): Promise<number> {
  return stat(file).then(
    ({ mtimeMs }) => Math.abs(Date.now() - mtimeMs),
    () => Infinity,
  );
}

/** The URL is never stored in the clone, since it can hold a password. */
async function fetch(folder: string, { url, ref }: CloneRequest, timeout: number, extra: string[] = []): Promise<void> {
  const settings = ["-c", "protocol.ext.allow=never", "-c", "gc.auto=0", ...extra];
  const options = ["--quiet", "--no-tags", "--update-shallow", "--no-write-fetch-head"];
  await runGit(folder, [...settings, "fetch", ...options, "--", url, `+${ref}:${LOCAL_REF}`], {
    timeout,
    env: NO_PROMPTS,
  });
}
