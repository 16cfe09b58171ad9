import type { Project } from "../project/project.js";
import { checkChange, saveChange, type FileChange } from "../project/save.js";
import { UserError } from "../support/errors.js";
import { printError } from "./terminal.js";

/** Saves each item, and returns those that were saved. One that fails is reported and fails the run, and the rest go on. */
export async function saveEach<Item>(items: Item[], save: (item: Item) => Promise<unknown>): Promise<Item[]> {
  const saved: Item[] = [];
  for (const item of items) {
    try {
      await save(item);
      saved.push(item);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      printError(error.message);
      process.exitCode = 2;
    }
  }
  return saved;
}

/** A dry run writes nothing, and refuses what a real run would. */
export function saveAll<Change extends FileChange>(
  project: Project,
  changes: Change[],
  dryRun = false,
): Promise<Change[]> {
  return saveEach(changes, (change) => (dryRun ? checkChange : saveChange)(project, change));
}
