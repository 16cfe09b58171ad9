import { relative, sep } from "node:path";
import { realFolder } from "../../tasks/docs-sync/folder.js";
import { copyFiles, removeCopies, type Transfer } from "../../tasks/docs-sync/transfer.js";
import { diskTree, isTranslation } from "../../tasks/docs-sync/tree.js";
import { count, visible } from "../../report/text.js";
import { print, printError } from "../terminal.js";
import { listEnglish, otherRepository, readLocalize, type Options } from "./inputs.js";

const COPY = { apply: copyFiles, done: "copied", planned: "would copy" };
const REMOVE = { apply: removeCopies, done: "removed", planned: "would remove" };

export async function pull(target: string | undefined, options: Options): Promise<void> {
  await run(COPY, await translationsOf(target, options), options);
}

export async function deleteTranslations(target: string | undefined, options: Options): Promise<void> {
  await run(REMOVE, await translationsOf(target, options), options);
}

/** `all` leaves the English out, as it does in @oss-docs/sync, whose users rely on that. */
export async function getEnglish(source: string | undefined, options: Options & { all?: boolean }): Promise<void> {
  const { app, docsRoots } = await readLocalize(diskTree(options.toCwd));
  const tree = await otherRepository(source ?? app, options);
  const transfers = docsRoots.map(async ({ from, to }) => {
    const paths = options.all ? (await tree.list(from)).filter(isTranslation) : await listEnglish(tree, from);
    if (!options.all && paths.length === 0) process.exitCode = 2;
    return { tree, folder: from, paths, destination: realFolder(options.toCwd, to) };
  });
  await run(COPY, await Promise.all(transfers), options);
}

/** Every folder is checked before any file changes. */
async function translationsOf(target: string | undefined, options: Options): Promise<Transfer[]> {
  const site = diskTree(options.toCwd);
  const tree = await otherRepository(target, options);
  const transfers = (await readLocalize(tree)).docsRoots.map(async ({ from, to }) => {
    const paths = (await tree.list(to)).filter(isTranslation);
    if (paths.length === 0) printError(`Warning: ${tree.name} has no translations in ${to || "."}.`);
    return { tree, folder: to, paths, destination: realFolder(site.root, from) };
  });
  return Promise.all(transfers);
}

async function run(action: typeof COPY, transfers: Transfer[], { dryRun = false }: Options): Promise<void> {
  const shown = (path: string): string => visible(relative(".", path).replaceAll(sep, "/") || ".");
  for (const transfer of transfers) {
    const { changed, problems } = await action.apply(transfer, dryRun);
    const amount = `${changed.length} of ${count(transfer.paths.length, "file")}`;
    print(`${shown(transfer.destination)}: ${dryRun ? action.planned : action.done} ${amount}.\n`);
    if (dryRun) print(changed.map((file) => `  ${shown(file)}\n`).join(""));
    problems.forEach(printError);
    if (problems.length > 0) process.exitCode = 2;
  }
}
