import { examine } from "../../github/doctor/doctor.js";
import { formatCheckups } from "../../report/checkup.js";
import { describeBuild } from "../../storage/cache.js";
import { connectIfPossible } from "../github.js";
import { loadProject, projectOptions } from "../load.js";
import { readManifest } from "../manifest.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { terminalStyle } from "../view.js";

export async function doctor(options: SharedOptions): Promise<void> {
  const checkups = await examine({
    configFile: projectOptions(options).config,
    open: () => loadProject(options),
    connect: connectIfPossible,
    running: { version: readManifest().version, build: describeBuild().trim() },
  });
  print(formatCheckups(checkups, terminalStyle()));
  if (checkups.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
}
