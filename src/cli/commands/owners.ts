import { resolve } from "node:path";
import { UserError } from "../../support/errors.js";
import { ruleFor } from "../../github/owners/codeowners.js";
import { readLocalOwners } from "../../github/owners/local.js";
import { pathWithin } from "../../storage/files/paths.js";
import { printJson } from "../../report/json.js";
import { visible } from "../../report/text.js";
import { resolvePath, workingFolder, type SharedOptions } from "../options.js";
import { print } from "../terminal.js";

interface OwnersOptions extends SharedOptions {
  format: "pretty" | "json";
}

export async function owners(paths: string[], options: OwnersOptions): Promise<void> {
  const folder = workingFolder(options);
  const { top, rules } = await readLocalOwners(folder, options.config && resolvePath(options.config, options));
  const entries = paths.map((given): [string, string[]] => {
    const path = pathWithin(top, resolve(folder, given));
    if (path === null) throw new UserError(`${given} is outside ${top}. Name a file of this repository.`);
    return [path, ruleFor(rules, path)?.owners ?? []];
  });
  if (options.format === "json") return print(printJson(Object.fromEntries(entries)));
  print(entries.map(([path, names]) => `${visible(`${path}: ${names.join(" ") || "no owner"}`)}\n`).join(""));
}
