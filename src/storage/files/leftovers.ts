import { randomBytes } from "node:crypto";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";

/** A temporary name holds its process's id, so that a later run can tell whether it is still in use. */
const TEMPORARY_NAME = /^\.transdrift-(\d+)-[0-9a-f]{12}\.tmp$/;

const sweeps = new Map<string, Promise<void>>();

export function isTemporary(name: string): boolean {
  return TEMPORARY_NAME.test(name);
}

/** An unused path in a folder. The first call for a folder removes what killed runs left there. */
export async function temporaryIn(folder: string): Promise<string> {
  if (!sweeps.has(folder)) sweeps.set(folder, sweep(folder));
  await sweeps.get(folder);
  return join(folder, `.transdrift-${process.pid}-${randomBytes(6).toString("hex")}.tmp`);
}

async function sweep(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const owner = TEMPORARY_NAME.exec(name)?.[1];
    if (owner === undefined || isRunning(Number(owner))) continue;
    await rm(join(folder, name), { recursive: true, force: true }).catch(() => undefined);
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
