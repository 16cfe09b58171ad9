import type { CollectionFiles } from "../../layout/types.js";
import type { Checkup, Problem } from "../../report/checkup.js";
import { count } from "../../report/text.js";
import { isTeam, ruleFor } from "../owners/codeowners.js";
import type { LocalOwners } from "../owners/local.js";

export interface OwnedFiles {
  layout: CollectionFiles[];
  /** From the top of the repository to the project. */
  prefix: string;
  /** Every file, from the top. */
  tracked: string[];
  /** The merge bot has a token that can read teams. */
  hasAppToken: boolean;
}

export function checkOwners(
  { path: file, text, rules }: LocalOwners,
  { layout, prefix, tracked, hasAppToken }: OwnedFiles,
): Checkup {
  const places = new Map<string, string[]>();
  for (const { sources, locales } of layout) {
    for (const own of locales) {
      const paths = Array.from(sources.keys(), (key) => prefix + (own.translations.get(key)?.path ?? own.pathOf(key)));
      places.set(own.locale, [...(places.get(own.locale) ?? []), ...paths]);
    }
  }
  const problems: Problem[] = [];
  const parsed = new Set(rules.map(({ line }) => line));
  text.split("\n").forEach((line, index) => {
    if (/^\s*(?:#|$)/.test(line) || parsed.has(index + 1)) return;
    problems.push({
      text: `${file}:${index + 1} is not valid, so it is skipped.`,
      remedy: "Write a pattern with no ! or [ ], then owners as @name, @org/team or an address.",
    });
  });
  const used = new Set<string>();
  for (const [locale, paths] of places) {
    // The bot cannot tell whose an email address is.
    const ownersOf = (path: string): string[] =>
      ruleFor(rules, path)?.owners.filter((owner) => owner.startsWith("@")) ?? [];
    const unowned = paths.filter((path) => ownersOf(path).length === 0);
    for (const owner of paths.flatMap(ownersOf)) used.add(owner);
    if (unowned[0] === undefined) continue;
    problems.push({
      text:
        unowned.length === paths.length
          ? `${locale} has no owner, so nothing in it can be approved.`
          : `In ${locale}, nobody can approve ${count(unowned.length, "page")}, such as ${unowned[0]}.`,
      remedy: `Add a line to the end of ${file}, such as: ${patternFor(unowned, locale)} @name`,
    });
  }
  // A locale that has not begun has no file yet.
  const possible = [...tracked, ...[...places.values()].flat()];
  for (const { line, pattern } of rules.filter(({ matches }) => !possible.some(matches))) {
    const remedy = "Correct it or delete it. Case counts, and `folder/*` leaves out subfolders.";
    problems.push({ text: `${file}:${line}: ${pattern} matches no file.`, remedy });
  }
  const teams = [...used].filter(isTeam);
  if (teams.length > 0 && !hasAppToken) {
    problems.push({
      text: `A workflow's own token cannot see who is in ${teams.join(", ")}, so their members' approvals do not count.`,
      remedy:
        "Name the people in place of each team, or give the merge job the token of a GitHub App with Members: read.",
    });
  }
  return { title: "Code owners", problems, note: `${file} has ${count(rules.length, "rule")}.` };
}

/** The folder that holds the paths, if its name is the locale's alone, and otherwise the end of their names. */
function patternFor(paths: string[], locale: string): string {
  const [first = ""] = paths;
  let folder = first.slice(0, first.lastIndexOf("/") + 1);
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  const ending = first.toLowerCase().lastIndexOf(locale.toLowerCase());
  const suffix = ending > first.lastIndexOf("/") + 1 ? first.slice(ending - 1) : "";
  const pattern =
    suffix && paths.every((path) => path.endsWith(suffix)) ? `/${folder}**/*${suffix}` : folder ? `/${folder}` : "*";
  return pattern.replaceAll(" ", "\\ ");
}
