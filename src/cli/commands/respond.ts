import { connect } from "../../github/client.js";
import { respondToComment } from "../../github/commands/respond.js";
import { visible } from "../../report/text.js";
import { projectOptions } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";

export async function respond(options: SharedOptions): Promise<void> {
  for (const line of await respondToComment(connect(), projectOptions(options))) print(`${visible(line)}\n`);
}
