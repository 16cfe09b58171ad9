import { resolve } from "node:path";
import { UserError } from "../../support/errors.js";
import { connect } from "../../github/client.js";
import { branchUrls } from "../../github/tracking/links.js";
import { LOCALIZE_FILE } from "../../config/localize.js";
import { cloneReference, parseReference } from "../../tasks/docs-sync/remote.js";
import { diskTree } from "../../tasks/docs-sync/tree.js";
import { publishIssues } from "../commands/issues.js";
import { loadProject, loadReport } from "../load.js";
import { printError } from "../terminal.js";
import { fromRemote, readLocalize, type Options } from "./inputs.js";

/** Only the issues that localize.json lists, so it never creates one. */
export async function updateIssues(reference: string, options: Options): Promise<void> {
  const { repository } = parseReference(reference);
  const { app, issues: numbers } = await readLocalize(diskTree(options.toCwd));
  const locales = Object.keys(numbers);
  if (locales.length === 0) {
    throw new UserError(`${LOCALIZE_FILE} has no "issues". List them, or run \`transdrift issues\` to create them.`);
  }
  const token = process.env.GITHUB_ACCESS_TOKEN;
  const github = token ? connect({ ...process.env, GITHUB_TOKEN: token, GITHUB_REPOSITORY: repository }) : undefined;
  if (!github) printError("Printing to console because GITHUB_ACCESS_TOKEN is not set");

  const source = options.fromCwd ?? (await fromRemote(app, options, cloneReference));
  const shared = { cwd: options.toCwd, source: resolve(source), cache: options.cache };
  const opened = await loadProject(shared);
  const sourceRepository = app === undefined ? opened.config.sourceRepository : parseReference(app);
  const project = { ...opened, config: { ...opened.config, locales, sourceRepository } };
  const report = await loadReport(project, [], shared);
  const urls = await branchUrls(project, repository);
  await publishIssues(github, { report, urls, numbers, dryRun: options.dryRun ?? false });
}
