import { watch, type FSWatcher } from "node:fs";
import { dirname, join } from "node:path";
import { folderOf } from "../layout/patterns.js";
import { walkFolders } from "../storage/files/walk.js";
import type { Project } from "./project.js";
import { RECORDS_FOLDER } from "./records.js";

/** Editors save in several steps. */
const SETTLE_MS = 80;

/** Starts watching now, and resolves once a page, record or the config has been saved. */
export function nextSave({ root, sourceRoot, config }: Project): Promise<void> {
  const places = [
    { top: root, folders: [RECORDS_FOLDER, ...config.collections.map(({ translation }) => folderOf(translation))] },
    { top: sourceRoot, folders: config.collections.map(({ source }) => folderOf(source)) },
  ];
  // A recursive watch would take in node_modules too, so each folder that holds or leads to a page is watched alone.
  const folders = new Set<string>();
  for (const { top, folders: wanted } of places) {
    for (const { path } of walkFolders(top, wanted, () => undefined)) {
      for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) folders.add(join(top, folder));
    }
    folders.add(top);
  }
  return new Promise((resolve) => {
    const watchers: FSWatcher[] = [];
    let timer: NodeJS.Timeout | undefined;
    const settle = (): void => {
      for (const watcher of watchers) watcher.close();
      resolve();
    };
    const onChange = (_: string, name: string | null): void => {
      if (name?.startsWith(".") && name !== RECORDS_FOLDER) return;
      clearTimeout(timer);
      timer = setTimeout(settle, SETTLE_MS);
    };
    for (const folder of folders) {
      try {
        watchers.push(watch(folder, onChange).on("error", () => undefined));
      } catch {
        // The folder has just gone, which its parent reports.
      }
    }
  });
}
