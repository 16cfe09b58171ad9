import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { UserError } from "../../errors.js";
import { writeAtomically } from "../../storage/files/atomic-write.js";
import { projectOptions } from "../load.js";
import { parseConfig } from "../../config/schema.js";
import { CONFIG_FILE, isFork } from "../../config/config.js";
import { chooseRoot, planConfig, planSchema, planWorkflows, type PlannedFile } from "../../tasks/init/plan.js";
import { visible } from "../../report/text.js";
import { readManifest } from "../manifest.js";
import { workingFolder, type SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";

interface InitOptions extends SharedOptions {
  workflows?: boolean;
  force?: boolean;
}

export async function init(options: InitOptions): Promise<void> {
  const { workflows = false, force = false } = options;
  if (options.config !== undefined)
    throw new UserError(`init writes ${CONFIG_FILE}. Choose its folder with --cwd, not --config.`);
  const cwd = workingFolder(options);
  const root = await chooseRoot(cwd);
  const name = (file: string): string => visible(relative(cwd, file).replaceAll("\\", "/"));
  const configFile = join(root, CONFIG_FILE);
  const hasConfig = existsSync(configFile);
  if (hasConfig && !workflows && !force) {
    throw new UserError(`${name(configFile)} exists. Add --force to replace it, or --workflows to add the bots.`);
  }

  // Everything is planned before anything is written. Renewing the workflows never costs a hand-written config.
  const config = hasConfig && workflows ? null : await planConfig(root, { ...projectOptions(options), cwd });
  const bots = workflows
    ? await planWorkflows(root, readManifest().version, config ? isFork(config.draft) : await namesFork(configFile))
    : [];
  const planned = [...(config ? [config] : []), planSchema(root), ...bots];
  for (const note of config?.notes ?? []) printError(note);
  if (!config) print(`Kept ${name(configFile)}\n`);
  for (const file of planned) {
    const outcome = await write(file, force);
    print(`${outcome} ${name(file.file)}${outcome === "Kept" ? ", which differs. Add --force to replace it." : ""}\n`);
  }
  print(
    `\nNext:\n${nextSteps(workflows)
      .map((step, index) => `  ${index + 1}. ${step}\n`)
      .join("")}`,
  );
}

async function write({ file, text }: PlannedFile, force: boolean): Promise<"Wrote" | "Kept" | "Unchanged"> {
  if (existsSync(file)) {
    if ((await readFile(file, "utf8").catch(() => null)) === text) return "Unchanged";
    if (!force) return "Kept";
  }
  await writeAtomically(file, text);
  return "Wrote";
}

function nextSteps(workflows: boolean): string[] {
  const first = "Run `transdrift status` to see what is behind, and `transdrift check` to see what is broken.";
  if (!workflows) return [first, "Commit these files.", "Run `transdrift init --workflows` to add the GitHub bots."];
  return [
    first,
    "transdrift is not on the npm registry yet. In each workflow, replace `transdrift@<version>` with the address of a tarball, as transdrift's docs/install.md shows.",
    "Name each locale's reviewers in .github/CODEOWNERS. Their LGTM merges a pull request.",
    "Remove any older workflow that reviews or merges translations.",
    "Commit these files. The bots start once they are on the default branch.",
  ];
}

/** A config that cannot be read is for other commands to report. */
function namesFork(file: string): Promise<boolean> {
  return readFile(file)
    .then((bytes) => isFork(parseConfig(bytes, CONFIG_FILE)))
    .catch(() => false);
}
