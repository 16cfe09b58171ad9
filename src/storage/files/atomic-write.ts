import { chmod, mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, UserError } from "../../support/errors.js";
import { temporaryIn } from "./leftovers.js";

const RETRY_AFTER_MS = [10, 50, 200, 800];

/** Replaces or creates a file, with its folders, so that a reader sees all of the old content or all of the new. */
export async function writeAtomically(file: string, data: string | Uint8Array): Promise<void> {
  const temporary = await temporaryIn(dirname(file));
  try {
    await mkdir(dirname(file), { recursive: true });
    const existing = await stat(file).catch(() => undefined);
    await writeFile(temporary, data, { flag: "wx" });
    if (existing) await chmod(temporary, existing.mode);
    await renamePatiently(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new UserError(
      `${file} could not be written and is unchanged (${messageOf(error)}). Check its folder's permissions and the free space.`,
    );
  }
}

/** Windows refuses a rename while another program, such as a virus scanner, has either file open. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const delay of process.platform === "win32" ? RETRY_AFTER_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      await sleep(delay);
    }
  }
  await rename(from, to);
}
