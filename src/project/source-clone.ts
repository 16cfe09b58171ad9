import { existsSync, rmSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, UserError } from "../errors.js";
import { shortHash, userCacheFolder } from "./cache.js";
import { runGit } from "./git.js";

const FRESH_FOR_MS = 5 * 60_000;
const REFRESH_TIMEOUT_MS = 15_000;
const CLONE_TIMEOUT_MS = 30 * 60_000;
/** Not a branch, which could not hold a tag. */
const LOCAL_REF = "refs/transdrift/source";
const STAMP = "transdrift-refreshed";

export interface CloneRequest {
  url: string;
  ref: string;
  useCache: boolean;
  warnings: string[];
  onProgress?: ((message: string) => void) | undefined;
}

/** Returns the folder of a bare clone whose HEAD is the ref, as fresh as the network allows. */
export async function cloneSource(request: CloneRequest): Promise<string> {
  const parent = join(userCacheFolder(), "sources");
  const folder = join(parent, shortHash(`${hideCredentials(request.url)} ${request.ref}`));
  if (request.useCache && (await isIntact(folder))) {
    await refresh(folder, request);
    return folder;
  }

  const draft = request.useCache ? await makeDraft(parent) : undefined;
  const clone = draft ?? (await mkdtemp(join(tmpdir(), "transdrift-source-")));
  removeAtExit(clone);
  await create(clone, request);
  if (!draft) return clone;
  if (existsSync(folder) && !(await isIntact(folder))) await rm(folder, { recursive: true, force: true });
  // When another run got there first, this one keeps its own clone until it ends.
  return rename(draft, folder).then(
    () => folder,
    () => draft,
  );
}

export function hideCredentials(text: string): string {
  return text.replace(/:\/\/[^/\s]*@/g, "://").replace(/\?[^\s'"]+/g, "");
}

/** Undefined when the cache folder cannot be written. */
async function makeDraft(parent: string): Promise<string | undefined> {
  return mkdir(parent, { recursive: true })
    .then(() => mkdtemp(join(parent, "draft-")))
    .catch(() => undefined);
}

const temporaryFolders: string[] = [];

function removeAtExit(folder: string): void {
  if (temporaryFolders.push(folder) > 1) return;
  process.once("exit", () => temporaryFolders.forEach((each) => rmSync(each, { recursive: true, force: true })));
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
    await fetch(folder, request, CLONE_TIMEOUT_MS);
    await writeFile(join(folder, STAMP), "");
  } catch (error) {
    throw new UserError(
      `The English could not be cloned from ${url} at ${request.ref}: ${hideCredentials(messageOf(error))}\n` +
        'Check "sourceRepository" in the config and your connection, or pass a local clone with --source.',
    );
  }
}

async function refresh(folder: string, request: CloneRequest): Promise<void> {
  const stamp = join(folder, STAMP);
  const refreshedAt = (await stat(stamp).catch(() => undefined))?.mtimeMs ?? 0;
  if (Math.abs(Date.now() - refreshedAt) < FRESH_FOR_MS) return;
  const url = hideCredentials(request.url);
  request.onProgress?.(`Fetching ${url}`);
  try {
    await fetch(folder, request, REFRESH_TIMEOUT_MS);
    await writeFile(stamp, "");
  } catch (error) {
    const [cause] = hideCredentials(messageOf(error)).split("\n");
    request.warnings.push(
      `${url} could not be fetched (${cause}), so the English may be out of date. ` +
        `If you are online and this lasts, delete ${folder}.`,
    );
  }
}

/** The URL is never stored in the clone, since it can hold a password. */
async function fetch(folder: string, { url, ref }: CloneRequest, timeout: number): Promise<void> {
  const settings = ["-c", "protocol.ext.allow=never", "-c", "gc.auto=0"];
  const options = ["--quiet", "--no-tags", "--update-shallow", "--no-write-fetch-head"];
  const env = { GIT_ASKPASS: "", SSH_ASKPASS_REQUIRE: "force", SSH_ASKPASS: "false" };
  await runGit(folder, [...settings, "fetch", ...options, "--", url, `+${ref}:${LOCAL_REF}`], { timeout, env });
}
