import { isFork, type Config } from "../../config/config.js";
import { filler } from "../../layout/patterns.js";
import { ruleFor, type OwnerRule } from "../owners/codeowners.js";
import type { PullFacts } from "./facts.js";
import type { Policy } from "./pull-api.js";

/** Where no line matches a fork's sync record, it belongs to the owners of the fork's pages. */
export function withRecordOwners({ rules, roleOf }: Policy, config: Config, prefix: string): OwnerRule[] {
  const pageIn = (pattern: string): string => prefix + filler(pattern, config.locales[0] ?? "")("index");
  const owners = config.collections.flatMap(({ translation }) => ruleFor(rules, pageIn(translation))?.owners ?? []);
  return isFork(config) ? withFallback(rules, [...new Set(owners)], (path) => roleOf(path) === "sync") : rules;
}

/** The files that a sync brings beside its pages. None if the pull request is no sync. */
export function broughtBySync(paths: string[], roleOf: Policy["roleOf"]): string[] {
  if (!paths.some((path) => roleOf(path) === "sync")) return [];
  return paths.filter((path) => roleOf(path) !== "sync" && roleOf(path) !== "translation");
}

/** Of those files, one that no line matches belongs to the record's owners, if the upstream or a writer vouches for it. */
export function withSyncOwners({
  rules,
  roleOf,
  paths,
  upstreamPaths,
}: Pick<PullFacts, "rules" | "roleOf" | "paths" | "upstreamPaths">): OwnerRule[] {
  const record = paths.find((path) => roleOf(path) === "sync");
  if (record === undefined) return rules;
  const vouched = broughtBySync(paths, roleOf).filter(
    (path) => roleOf(path) !== "companion" || upstreamPaths.includes(path),
  );
  const names = new Set(vouched.map((path) => path.normalize("NFC")));
  return withFallback(rules, ruleFor(rules, record)?.owners ?? [], (path) => names.has(path));
}

/** As the first rule, it gives way to every line. */
function withFallback(rules: OwnerRule[], owners: string[], matches: OwnerRule["matches"]): OwnerRule[] {
  return owners.length === 0 ? rules : [{ line: 0, pattern: "", owners, labels: [], matches }, ...rules];
}
