import { posix } from "node:path";
import { CONFIG_FILE } from "../../config/config.js";
import { LUNARIA_FILE } from "../../config/lunaria.js";
import { isWaiverPath } from "../../project/waivers.js";

/** Whichever folder they are in, as a new one may be found before the one in use. */
const NAMES = ["codeowners", CONFIG_FILE, "localize.json", LUNARIA_FILE];

/** Some file systems see no difference in case, or in how an accent is written. */
const folded = (path: string): string => posix.join("/", path).normalize("NFKC").toLowerCase();

/** Whether a path says what the bots run or whom they obey. `named` are a config and a CODEOWNERS under other names. */
export function isGuarded(path: string, named: string[]): boolean {
  const own = folded(path);
  return own.split("/").includes(".github") || NAMES.includes(posix.basename(own)) || named.map(folded).includes(own);
}

/** Whether a project in any folder could read a path as a waiver. */
export function mayBeWaiver(path: string): boolean {
  return isWaiverPath(folded(path).split("/").slice(-3).join("/"));
}
