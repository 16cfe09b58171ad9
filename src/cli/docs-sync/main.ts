#!/usr/bin/env node
import { Command } from "commander";
import { readManifest } from "../manifest.js";
import { runProgram } from "../run.js";
import { deleteTranslations, getEnglish, pull } from "./copy.js";
import type { Options } from "./inputs.js";
import { validate } from "./validate.js";

// Workflows written for @oss-docs/sync pass arguments that it ignored.
const program = new Command("docs-sync")
  .description("Copies pages between a site's repository and its localisation repository, as localize.json says.")
  .version(readManifest().version)
  .option("--from-cwd <dir>", "a local copy of the other repository, in place of a clone")
  .option("--to-cwd <dir>", "this repository", ".")
  .option("--dry-run", "say what would change, and change nothing")
  .option("--no-cache", "clone afresh")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Add --help to see what is allowed.")
  .allowExcessArguments()
  .exitOverride();

const options = (): Options => program.opts<Options>();

program
  .command("pull")
  .description("in the site: copy the translations in")
  .argument("[target]", "the localisation repository, as owner/repo#branch")
  .action((target?: string) => pull(target, options()));

program
  .command("delete-translations")
  .description("in the site: remove the files that pull copies")
  .argument("[target]", "the localisation repository, as owner/repo#branch")
  .action((target?: string) => deleteTranslations(target, options()));

program
  .command("get-en")
  .description("in the localisation repository: copy the English in")
  .argument("[source]", "the site's repository, as owner/repo#branch (default: app in localize.json)")
  .option("--all", "copy the site's other locales in place of the English")
  .action((source: string | undefined, { all }: { all?: boolean }) => getEnglish(source, { ...options(), all }));

program
  .command("validate-against-en")
  .description("in the localisation repository: exit 1 if a file has no English file")
  .action(() => validate(options()));

program
  .command("update-github-issues")
  .description("in the localisation repository: update the issues that localize.json lists")
  .argument("<this-repo>", "the repository that has the issues, as owner/repo")
  .action(async (repository: string) => {
    const { updateIssues } = await import("./update-issues.js");
    await updateIssues(repository, options());
  });

await runProgram(program);
