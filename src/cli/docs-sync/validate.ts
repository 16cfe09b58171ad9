import { orphansByLocale, type Orphan } from "../../tasks/docs-sync/orphans.js";
import { diskTree } from "../../tasks/docs-sync/tree.js";
import { printError } from "../terminal.js";
import { listEnglish, otherRepository, readLocalize, type Options } from "./inputs.js";

/** Everything goes to stderr, as it does in @oss-docs/sync. */
export async function validate(options: Options): Promise<void> {
  const own = diskTree(options.toCwd);
  const localize = await readLocalize(own);
  const app = await otherRepository(localize.app, options);
  const orphans: Orphan[] = [];
  for (const root of localize.docsRoots) {
    const files = { english: await listEnglish(app, root.from), translated: await own.list(root.to) };
    const locales = [...orphansByLocale(root, files, localize.validate.ignoreFiles)];
    const verdicts = locales.map(([locale, found]) => `${locale} ${found.length === 0 ? "✓" : "⤫"}`);
    printError(`${root.to || "."}: ${verdicts.join(" ") || "no translations"}`);
    orphans.push(...locales.flatMap(([, found]) => found));
  }
  if (orphans.length === 0) return;
  printError("\nFiles with paths that aren't the same as English files:\n");
  for (const { path, expected } of orphans) printError(`${path}\n> Expected ${expected}`);
  printError(
    '\nMove or delete them, or list them in "validate.ignoreFiles". `transdrift check` says where a page moved.',
  );
  process.exitCode = 1;
}
