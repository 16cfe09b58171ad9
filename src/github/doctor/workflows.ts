import { z } from "zod";
import type { Checkup, Problem } from "../../report/checkup.js";
import { CURRENT as CURRENT_NAMES, DEPLOY_REMEDY, missesMerges, RETIRED } from "../../tasks/init/bots.js";
import { PIN_FOLDER } from "../../tasks/init/pin.js";
import {
  awaitedBy,
  eventsOf,
  patternFor,
  pullRequestWorkflowName,
  WORKFLOWS_FOLDER,
} from "../../tasks/init/workflows.js";

export interface Installed {
  /** The text of each workflow, by file name. */
  workflows: Map<string, string>;
  /** The names in the folder of the pinned copy, and the text of its package.json. */
  pin: { names: string[]; manifest: string };
}

const fileOf = (name: string): string => `transdrift-${name}.yml`;
const [CURRENT, FORMER] = [CURRENT_NAMES.map(fileOf), RETIRED.map(fileOf)];
const BY_NAME = /\b(?:npx(?! --no)|dlx|npm (?:install|i|exec))\b.*\stransdrift(?:@|\s|$)/m;
const RENEW = "Run `transdrift init --workflows --force`, and commit the result.";

const Manifest = z.object({ transdrift: z.object({ version: z.string(), build: z.string() }) });

export function hasBots({ workflows }: Installed): boolean {
  return [...CURRENT, ...FORMER].some((name) => workflows.has(name));
}

export function checkWorkflows(installed: Installed, running: z.infer<typeof Manifest>["transdrift"]): Checkup {
  const { workflows } = installed;
  const title = "Workflows";
  const problems: Problem[] = [];
  for (const [name, text] of workflows) {
    if (!BY_NAME.test(text.replace(/^\s*#.*/gm, ""))) continue;
    const remedy = name.startsWith("transdrift-") ? RENEW : "Install a tarball or a commit of it, and run that.";
    problems.push({
      text: `${WORKFLOWS_FOLDER}/${name} takes transdrift from the registry by name, where it may be a stranger's package.`,
      remedy,
    });
  }
  if (!hasBots(installed))
    return { title, problems, note: "There are no bots. `transdrift init --workflows` adds them." };
  const former = FORMER.filter((name) => workflows.has(name));
  if (!workflows.has("transdrift-bots.yml")) {
    problems.push({
      text: `The workflows are those of an earlier release: ${former.join(", ") || "transdrift-wake.yml"}.`,
      remedy: RENEW,
    });
    return { title, problems };
  }
  if (former.length > 0)
    problems.push({ text: `Older workflows run beside the new ones: ${former.join(", ")}.`, remedy: "Delete them." });
  return {
    title,
    problems: [...problems, ...checkFiles(workflows), ...checkWaits(workflows), ...checkPin(installed, running)],
  };
}

function checkFiles(workflows: Installed["workflows"]): Problem[] {
  const mixed = CURRENT.filter((name) => {
    const events = eventsOf(workflows.get(name) ?? "");
    return events.includes("schedule") && events.some((event) => !["schedule", "workflow_dispatch"].includes(event));
  });
  // Renewing also brings the files that are missing.
  if (mixed.length > 0)
    return mixed.map((name) => ({
      text: `${name} has a schedule, so after 60 quiet days GitHub disables all its jobs in a public repository.`,
      remedy: RENEW,
    }));
  return [
    ...CURRENT.filter((name) => !workflows.has(name)).map((name) => ({
      text: `${WORKFLOWS_FOLDER}/${name} is missing.`,
      remedy: "Run `transdrift init --workflows`.",
    })),
    ...[...workflows].flatMap(([name, text]) =>
      !FORMER.includes(name) && missesMerges(text)
        ? { text: `${name} waits for a workflow that does not make every merge.`, remedy: DEPLOY_REMEDY }
        : [],
    ),
  ];
}

/** The merge follows the last check only if that check's workflow wakes the bot. */
function checkWaits(workflows: Installed["workflows"]): Problem[] {
  const awaited = awaitedBy(workflows.get("transdrift-bots.yml") ?? "");
  if (awaited.length === 0)
    return [{ text: "transdrift-bots.yml does not parse, or has no workflow_run trigger.", remedy: RENEW }];
  return [...workflows].flatMap(([file, text]) => {
    const name = pullRequestWorkflowName(`${WORKFLOWS_FOLDER}/${file}`, text);
    if (name === undefined || awaited.includes(name) || awaited.includes(patternFor(name))) return [];
    const remedy = `Add ${JSON.stringify(name)} to the workflow_run list in transdrift-bots.yml.`;
    return {
      text: `The bot is not told when ${file} ends, so an approved pull request waits for the next sweep.`,
      remedy,
    };
  });
}

function checkPin({ workflows, pin }: Installed, running: z.infer<typeof Manifest>["transdrift"]): Problem[] {
  // Someone may have changed the workflows to get transdrift in another way.
  if (![...workflows.values()].some((text) => text.includes(PIN_FOLDER))) return [];
  const pinned = Manifest.safeParse(attempt(() => JSON.parse(pin.manifest))).data?.transdrift;
  if (!pinned || !pin.names.includes("package-lock.json") || !pin.names.some((name) => name.endsWith(".tar"))) {
    const remedy = `${RENEW} If .gitignore holds *.tar, add the folder with \`git add --force\`.`;
    return [{ text: `${PIN_FOLDER} lacks its package, lockfile or tarball, so the bots cannot start.`, remedy }];
  }
  if (pinned.build === running.build) return [];
  const which =
    pinned.version === running.version
      ? `another build of ${pinned.version}`
      : `${pinned.version}, and this is ${running.version}`;
  return [
    {
      text: `The bots run transdrift ${which}. Their results may differ from yours.`,
      remedy: `With the newer of the two: ${RENEW}`,
    },
  ];
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}
