import { existsSync } from "node:fs";
import { messageOf, UserError } from "../../support/errors.js";
import { connect } from "../../github/client.js";
import { verdictLine } from "../../github/danger/posts.js";
import { publishReview } from "../../github/danger/publish.js";
import { pullsOfEvent } from "../../github/event.js";
import { projectOptions } from "../load.js";
import { pullNumber, resolvePath, type SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";

interface DangerOptions extends SharedOptions {
  pr?: string;
  dangerfile?: string;
}

export async function danger(options: DangerOptions): Promise<void> {
  const asked = options.pr === undefined ? undefined : pullNumber(options.pr);
  const dangerfile = options.dangerfile && resolvePath(options.dangerfile, options);
  if (dangerfile && !existsSync(dangerfile)) {
    throw new UserError(`${dangerfile} does not exist. Leave out --dangerfile to use the ready one.`);
  }
  const { cwd, config, source, cache } = projectOptions(options);
  const onWarning = (warning: string): void => printError(`Warning: ${warning}`);
  const github = connect();
  const numbers = asked === undefined ? await pullsOfEvent(github) : [asked];
  if (numbers.length === 0) print("This event concerns no open pull request.\n");

  const problems: string[] = [];
  for (const number of numbers) {
    try {
      const { head, comment, failure } = await publishReview(github, number, {
        cwd,
        config,
        source,
        cache,
        dangerfile,
        onWarning,
        onLog: printError,
      });
      print(`Pull request ${number} at ${head.slice(0, 7)}: ${verdictLine({ comment, failure })}\n`);
    } catch (error) {
      problems.push(`Pull request ${number}: ${messageOf(error)}`);
    }
  }
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}
