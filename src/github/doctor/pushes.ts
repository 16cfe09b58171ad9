import { z } from "zod";
import type { Checkup, Problem } from "../../report/checkup.js";
import { eventsOf, readYaml } from "../../tasks/init/workflows.js";
import { USE_APP } from "./branch.js";

const Filter = z.union([z.string().transform((one) => [one]), z.array(z.coerce.string())]).optional();
const Pushed = z.object({
  on: z.object({
    push: z.object({ branches: Filter, "branches-ignore": Filter, tags: Filter, "tags-ignore": Filter }),
  }),
});

/** The site's own workflows that count on `push`, which neither a fork's pull request nor the bot's merge brings. */
export function checkPushes(workflows: Map<string, string>, hasAppToken: boolean): Checkup {
  const problems: Problem[] = [];
  const byHand: string[] = [];
  for (const [file, text] of workflows) {
    const events = eventsOf(text);
    const isForPulls = events.some((event) => event === "pull_request" || event === "pull_request_target");
    const filters = Pushed.safeParse(readYaml(text)).data?.on.push ?? {};
    const { branches, tags = filters["tags-ignore"] } = filters;
    const isForTags = tags && !branches && !filters["branches-ignore"];
    if (file.startsWith("transdrift-") || !events.includes("push") || isForTags) continue;
    // One that runs on any branch is a check. One for named branches, such as a deploy, follows a merge.
    if (!isForPulls && (branches?.some((branch) => /^\*+$/.test(branch)) ?? true)) {
      problems.push({
        text: `${file} runs on push, which a pull request from a fork never gets. The bot merges without that check, or waits for ever if it is required.`,
        remedy: "Add `pull_request` to its `on`. If it is no check, name its branches under `push`.",
      });
    } else if (hasAppToken || events.includes("workflow_run")) continue;
    else if (isForPulls || events.includes("workflow_dispatch")) byHand.push(file);
    else {
      problems.push({
        text: `${file} runs on push, which the bot's merges do not start.`,
        remedy: `Add \`workflow_dispatch\` to its \`on\`, and put its name in the repository variable TRANSDRIFT_DEPLOY. Or ${USE_APP}.`,
      });
    }
  }
  // These may be started in another way, or may have run on the pull request already.
  const note = `The bot's merges start no push run of ${byHand.join(", ")}. To start a deploy, name it in the repository variable TRANSDRIFT_DEPLOY.`;
  return { title: "Workflows on push", problems, note: byHand.length > 0 ? note : undefined };
}
