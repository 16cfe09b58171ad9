import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join, relative } from "node:path";
import { UserError } from "../../support/errors.js";
import { Writer, type Guard } from "../../storage/files/writer.js";
import { projectOptions } from "../load.js";
import { parseConfig } from "../../config/schema.js";
import { CONFIG_FILE, type Draft } from "../../config/config.js";
import { CODEOWNERS_PATHS } from "../../github/owners/codeowners.js";
import { DEPLOY_REMEDY, planBots, type BotsPlan } from "../../tasks/init/bots.js";
import { offerCodeowners } from "../../tasks/init/codeowners.js";
import { chooseRoot, planConfig, planSchema } from "../../tasks/init/plan.js";
import type { PlannedFile } from "../../tasks/init/planned.js";
import { visible } from "../../report/text.js";
import { workingFolder, type SharedOptions } from "../options.js";
import { saveEach } from "../save.js";
import { print, printError } from "../terminal.js";

interface InitOptions extends SharedOptions {
  workflows?: boolean;
  dashboard?: boolean;
  drafts?: boolean;
  appToken?: boolean;
  force?: boolean;
}

export async function init(options: InitOptions): Promise<void> {
  const {
    dashboard,
    drafts,
    appToken,
    workflows = (dashboard ?? drafts ?? appToken) !== undefined,
    force = false,
  } = options;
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
  const draft = config?.draft ?? (await readConfig(configFile));
  const plan = workflows ? await planBots(root, draft, { dashboard, drafts, appToken }) : undefined;
  // Old and new workflows do not work together.
  const bots = force || !plan?.isEarlier ? plan : undefined;
  const owners = bots && draft ? planCodeowners(bots, draft) : [];
  const planned = [...(config ? [config] : []), planSchema(root), ...(bots?.files ?? []), ...owners];
  for (const note of config?.notes ?? []) printError(note);
  if (!config) print(`Kept ${name(configFile)}\n`);
  const writer = new Writer(plan?.top ?? root, keepOtherFiles);
  const written = await saveEach(planned, async (file) => {
    const outcome = await write(writer, file, force);
    print(`${outcome} ${name(file.file)}${outcome === "Kept" ? ", which differs. Add --force to replace it." : ""}\n`);
  });
  if (written.length < planned.length) return printError("The set-up is not complete. Fix that, and run it again.");
  for (const file of plan?.retired ?? []) {
    if (bots) await writer.remove(file);
    print(bots ? `Removed ${name(file)}\n` : `Kept ${name(file)}, from an earlier transdrift.\n`);
  }
  const steps = [
    "Run `transdrift status` to see what is behind, and `transdrift check` to see what is broken.",
    ...(drafts && !draft?.drafts
      ? [`Name a provider under "drafts" in ${CONFIG_FILE}, and add its key as a secret.`]
      : []),
    ...(bots
      ? stepsForBots(bots, name)
      : plan
        ? ["No workflow was written. Run `transdrift init --workflows --force` to replace the earlier ones."]
        : ["Commit these files.", "Run `transdrift init --workflows` to add the GitHub bots."]),
  ];
  print(`\nNext:\n${steps.map((step, index) => `  ${index + 1}. ${step}\n`).join("")}`);
}

/** One that exists is never replaced, nor hidden by a new one. */
function planCodeowners({ top, folder }: BotsPlan, config: Draft): PlannedFile[] {
  if (config.merge?.codeowners || CODEOWNERS_PATHS.some((path) => existsSync(join(top, path)))) return [];
  return [{ file: join(top, ".github/CODEOWNERS"), content: offerCodeowners(config, folder) }];
}

/** There may be no config yet to tell which files are pages, so a link may lead only to a file of the same name. */
const keepOtherFiles: Guard = ({ file, real, isLinked }) =>
  isLinked && basename(real) !== basename(file) ? `another file, ${basename(real)}` : undefined;

async function write(
  writer: Writer,
  { file, content }: PlannedFile,
  force: boolean,
): Promise<"Wrote" | "Kept" | "Unchanged"> {
  if (existsSync(file)) {
    if ((await readFile(file).catch(() => null))?.equals(Buffer.from(content))) return "Unchanged";
    if (!force) return "Kept";
  }
  await writer.write(file, content);
  return "Wrote";
}

function stepsForBots(
  { hasDashboard, isAppNew, isEarlier, stranded }: BotsPlan,
  name: (file: string) => string,
): string[] {
  return [
    "Name each locale's reviewers in CODEOWNERS. Their LGTM merges a pull request.",
    ...stranded.map((file) => `${name(file)} waits for a workflow that no longer makes every merge. ${DEPLOY_REMEDY}`),
    ...(isEarlier ? ["Read `git diff .github/workflows`, and put back any edit of your own that is gone."] : []),
    ...(isAppNew
      ? [
          "Save the App's client ID as the variable TRANSDRIFT_APP_CLIENT_ID, and its private key as the secret TRANSDRIFT_APP_KEY.",
        ]
      : []),
    ...(hasDashboard ? ['For the dashboard, set Settings → Pages → Source to "GitHub Actions".'] : []),
    "Remove any other workflow that reviews or merges translations.",
    "Commit these files. The bots start once they are on the default branch.",
  ];
}

/** A config that cannot be read is for other commands to report. */
function readConfig(file: string): Promise<Draft | undefined> {
  return readFile(file)
    .then((bytes) => parseConfig(bytes, CONFIG_FILE))
    .catch(() => undefined);
}
