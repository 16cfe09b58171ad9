// Writes the part of the lockfile that the bots need, since npm leaves a lockfile out of a package.
// `init --workflows` makes a site's lockfile from it, with no network.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {Record<string, string>} Ranges
 * @typedef {{ integrity?: string, dependencies?: Ranges, optionalDependencies?: Ranges, peerDependencies?: Ranges,
 *   peerDependenciesMeta?: Record<string, { optional?: boolean }> }} Entry
 */

/** A registry's address, and what the package is to this repository. */
const LEFT_OUT = ["resolved", "dev", "devOptional", "optional", "peer"];

const [folder = "dist"] = process.argv.slice(2);
/** @type {{ packages: Record<string, Entry> }} */
const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const own = Object.keys(entryAt("").dependencies ?? {}).map((name) => locate(name, ""));
const wanted = [...own, locate("danger", "")];
const withoutDanger = reach(own, true);
const required = reach(wanted, false);
const entries = [...reach(wanted, true)].sort().map((path) => {
  if (!entryAt(path).integrity) throw new Error(`package-lock.json has no integrity for ${path}.`);
  const kept = Object.entries(entryAt(path)).filter(([key]) => !LEFT_OUT.includes(key));
  // What only Danger needs is marked `dev`, so that the other jobs can leave it out.
  const flags = { ...(!withoutDanger.has(path) && { dev: true }), ...(!required.has(path) && { optional: true }) };
  return [path, { ...Object.fromEntries(kept), ...flags }];
});
writeFileSync(join(folder, "bots-lock.json"), JSON.stringify(Object.fromEntries(entries)));

/** @param {string} path */
function entryAt(path) {
  const entry = packages[path];
  if (!entry) throw new Error(`package-lock.json has no ${path}. Run npm install.`);
  return entry;
}

/**
 * Where Node would find a package.
 * @param {string} name
 * @param {string} from
 * @returns {string}
 */
function locate(name, from) {
  if (from === "") return `node_modules/${name}`;
  const path = `${from}/node_modules/${name}`;
  return path in packages ? path : locate(name, from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))));
}

/**
 * @param {string[]} starts
 * @param {boolean} withOptional
 */
function reach(starts, withOptional) {
  const found = new Set(starts);
  for (const path of found) {
    const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta } = entryAt(path);
    const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta?.[name]?.optional);
    const names = Object.keys({ ...dependencies, ...(withOptional && optionalDependencies) });
    for (const name of [...names, ...peers]) found.add(locate(name, path));
  }
  return found;
}
