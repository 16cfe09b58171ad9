import { ruleFor, type OwnerRule } from "../owners/codeowners.js";
import type { Policy, PullApi, PullInfo } from "./pull-api.js";

/** Each costs a request. The rest are left to a writer. */
const MOST_READ = 100;

/** A waiver belongs to the owners of the source page that it names, whatever line of CODEOWNERS matches the file. */
export async function waiverRules(
  api: Pick<PullApi, "waivedPage">,
  { base, head }: Pick<PullInfo, "base" | "head">,
  { rules, roleOf }: Policy,
  paths: string[],
): Promise<OwnerRule[]> {
  const found: OwnerRule[] = [];
  for (const path of paths.filter((each) => roleOf(each) === "waiver")) {
    const page = found.length < MOST_READ ? await api.waivedPage(base, head, path) : undefined;
    const { owners = [], labels = [] } = (page !== undefined && ruleFor(rules, page)) || {};
    const isForWriters = owners.length === 0;
    found.push({ line: 0, pattern: "", owners, labels, matches: () => false, onlyFor: path, isForWriters });
  }
  return found;
}

/** GitHub is asked only about those who have spoken, so the owners of such a rule are known last. */
export function withWriters(rules: OwnerRule[], writers: string[]): OwnerRule[] {
  return rules.map((rule) => (rule.isForWriters ? { ...rule, owners: writers.map((login) => `@${login}`) } : rule));
}
