import { UserError } from "../../support/errors.js";
import { LOCALIZE_FILE, parseLocalize, type Localize } from "../../config/localize.js";
import { plainFolder } from "../../tasks/docs-sync/folder.js";
import { remoteTree, type CloneOptions } from "../../tasks/docs-sync/remote.js";
import { diskTree, isEnglish, type Tree } from "../../tasks/docs-sync/tree.js";
import { printError, showProgress } from "../terminal.js";

export interface Options {
  fromCwd?: string;
  toCwd: string;
  dryRun?: boolean;
  cache: boolean;
}

export async function otherRepository(reference: string | undefined, options: Options): Promise<Tree> {
  if (options.fromCwd !== undefined) return diskTree(options.fromCwd);
  return fromRemote(reference, options, remoteTree);
}

export async function fromRemote<Result>(
  reference: string | undefined,
  { cache }: Options,
  open: (reference: string, options: CloneOptions) => Promise<Result>,
): Promise<Result> {
  if (reference === undefined) {
    throw new UserError(
      `The other repository is not named. Give it as an argument or as "app" in ${LOCALIZE_FILE}, or pass --from-cwd.`,
    );
  }
  const warnings: string[] = [];
  const result = await open(reference, { useCache: cache, warnings, onProgress: showProgress });
  for (const warning of warnings) printError(`Warning: ${warning}`);
  return result;
}

/** A root with no English is reported, and does not stop the others. */
export async function listEnglish(tree: Tree, folder: string): Promise<string[]> {
  const paths = (await tree.list(folder)).filter(isEnglish);
  if (paths.length === 0) {
    printError(`No en folder found at ${folder || "."} in ${tree.name}. Check "from" in ${LOCALIZE_FILE}.`);
  }
  return paths;
}

export async function readLocalize(tree: Tree): Promise<Localize> {
  const bytes = await tree.read("", LOCALIZE_FILE);
  if (!bytes)
    throw new UserError(`${tree.name} has no ${LOCALIZE_FILE}. Check that it is the localisation repository.`);
  const localize = parseLocalize(bytes, LOCALIZE_FILE);
  const docsRoots = localize.docsRoots.map((root) => ({
    ...root,
    from: plainFolder(root.from),
    to: plainFolder(root.to),
  }));
  return { ...localize, docsRoots };
}
