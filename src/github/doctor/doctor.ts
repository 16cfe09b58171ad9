import { resolve } from "node:path";
import { isFork } from "../../config/config.js";
import { decodeText } from "../../document/decode.js";
import { UserError } from "../../support/errors.js";
import type { Project } from "../../project/project.js";
import { surveyProject } from "../../project/survey.js";
import type { Checkup } from "../../report/checkup.js";
import { workingTreeSnapshot } from "../../storage/files/working-tree.js";
import { runGit } from "../../storage/git/git.js";
import { PIN_FOLDER } from "../../tasks/init/pin.js";
import { readTokens } from "../../tasks/init/tokens.js";
import { WORKFLOWS_FOLDER } from "../../tasks/init/workflows.js";
import type { GitHubClient } from "../client.js";
import { readLocalOwners } from "../owners/local.js";
import { checkOwners } from "./owners.js";
import { asProblem, checkConfig, checkHistory } from "./project.js";
import { checkProviders, secretsNeeded } from "./providers.js";
import { checkPushes } from "./pushes.js";
import { checkSettings } from "./settings.js";
import { checkWorkflows, hasBots, type Installed } from "./workflows.js";

export interface Examination {
  open: () => Promise<Project>;
  connect: (project: Project) => Promise<GitHubClient | undefined>;
  running: { version: string; build: string };
  configFile?: string;
}

/** Checks each part of a set-up. A part that cannot be read is a problem, and the others are still checked. */
export async function examine({ open, connect, running, configFile }: Examination): Promise<Checkup[]> {
  const opened = await orMessage(async () => {
    const project = await open();
    return { project, survey: await surveyProject(project) };
  });
  if (typeof opened === "string")
    return [{ title: "Config", problems: [asProblem(opened)], note: "The other checks need this mended first." }];
  const { project, survey } = opened;
  const prefix = project.files.repository?.prefix ?? "";
  const top = resolve(project.root, prefix.replace(/[^/]+/g, ".."));
  const tracked = (await runGit(top, ["ls-files", "-z", "-co", "--exclude-standard"]).catch(() => ""))
    .normalize("NFC")
    .split("\0");
  const installed = await readInstalled(top, tracked);
  const own = [...installed.workflows].flatMap(([name, text]) => (name.startsWith("transdrift-") ? text : []));
  const bots = own.join("\n").replace(/^\s*#.*/gm, "");
  const owners = await orMessage(() => readLocalOwners(project.root, configFile));
  const hasAppToken = own.flatMap(readTokens).some(([job]) => job === "merge");

  const settings = await orMessage(async (): Promise<Checkup> => {
    const github = await connect(project);
    if (!github)
      return {
        title: "GitHub settings",
        problems: [],
        isSkipped: true,
        note: "Set GITHUB_TOKEN, and GITHUB_REPOSITORY if no remote names it.",
      };
    const named = typeof owners === "string" ? [] : owners.rules.flatMap((rule) => rule.owners);
    return checkSettings(github, {
      method: project.config.merge.method,
      owners: [...new Set(named.filter((owner) => owner.startsWith("@")))],
      hasAppToken,
      secrets: secretsNeeded(project.config, bots),
      isFork: isFork(project.config),
      opensPullRequests: bots.includes("--pull-request"),
    });
  });
  return [
    checkConfig(project, survey, hasBots(installed)),
    checkHistory(project, survey),
    typeof owners !== "string"
      ? checkOwners(owners, { layout: survey.layout, prefix, tracked, hasAppToken })
      : hasBots(installed)
        ? { title: "Code owners", problems: [asProblem(owners, "Save it as UTF-8.")] }
        : { title: "Code owners", problems: [], isSkipped: true, note: `Only the merge bot needs them. ${owners}` },
    checkWorkflows(installed, running),
    ...(hasBots(installed) ? [checkPushes(installed.workflows, hasAppToken)] : []),
    await checkProviders(project.config, bots),
    typeof settings === "string"
      ? { title: "GitHub settings", problems: [asProblem(settings.replace("\n", ". "), "Check the token.")] }
      : settings,
  ];
}

/** Goes by the files that git has or would add, since no others reach GitHub. */
async function readInstalled(top: string, tracked: string[]): Promise<Installed> {
  const files = workingTreeSnapshot(top, null, []);
  const namesIn = (folder: string): string[] =>
    tracked.flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
  const workflows = new Map<string, string>();
  for (const name of namesIn(WORKFLOWS_FOLDER).filter((each) => /^[^/]+\.ya?ml$/.test(each))) {
    const bytes = await files.read(`${WORKFLOWS_FOLDER}/${name}`);
    if (bytes) workflows.set(name, decodeText(bytes).text);
  }
  const manifest = decodeText((await files.read(`${PIN_FOLDER}/package.json`)) ?? new Uint8Array()).text;
  return { workflows, pin: { names: namesIn(PIN_FOLDER), manifest } };
}

async function orMessage<Result>(work: () => Promise<Result>): Promise<Result | string> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
}
