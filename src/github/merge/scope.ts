import { isFork, type Collection, type Config } from "../../config/config.js";
import { isSameLocale } from "../../config/locales.js";
import { cleanPattern, compile, spellingsOf } from "../../layout/patterns.js";
import { pageOfRecord, SYNC_RECORD } from "../../project/records.js";
import type { PullFacts, Role } from "./facts.js";

export interface Scope {
  /** The paths that the bot may not merge. */
  outside: string[];
  /** The paths that also need the approval of someone who can write: those that steer the bots, and a sync's unproven ones. */
  guarded: string[];
  unproven: string[];
  /** An approving review is not enough, as its writer may not expect a merge. */
  needsLgtm: boolean;
  /** The pull request is none of the bot's business. */
  isUnrelated: boolean;
}

const COMPANION =
  /(?:\.(?:png|jpe?g|gif|webp|avif)|(?:^|\/)\.(?:glossary(?:[._-][\w-]+)?\.yml|style(?:[._-][\w-]+)?\.txt))$/i;
const HOLD = / (?:do ?not ?merge|don ?t merge|no merge|dnm|hold|wip|work in progress|blocked) /;
/** Stands for a pattern's `*` while the rest of it is compiled. */
const ANY_FOLDER = "\uFFFC";

export function scopeOf({
  paths,
  roleOf,
  config: { scope },
  upstreamPaths,
}: Pick<PullFacts, "paths" | "roleOf" | "config" | "upstreamPaths">): Scope {
  const roles = paths.map(roleOf);
  const having = (...wanted: Role[]): string[] => paths.filter((_, index) => wanted.includes(roles[index] ?? "other"));
  const isSync = roles.includes("sync");
  // A sync brings whatever the upstream changed.
  const outside = scope === "translations" && !isSync ? having("other", "guarded") : [];
  return {
    outside,
    guarded: outside.length > 0 ? [] : having("guarded"),
    unproven: isSync ? having("other").filter((path) => !upstreamPaths.includes(path)) : [],
    needsLgtm:
      scope === undefined
        ? !roles.includes("translation")
        : scope === "translations" && (isSync || roles.includes("waiver")),
    isUnrelated:
      scope === "translations" && outside.length + (outside.length > 0 ? having("waiver").length : 0) === paths.length,
  };
}

/** Such as `do-not-merge/hold`, `DO NOT MERGE` and `status: on hold`. */
export function isHoldLabel(label: string): boolean {
  return HOLD.test(` ${label.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")} `);
}

/** Tells roles by the config's patterns alone. `prefix` leads from the top of the repository to the project. */
export function rolesIn(config: Config, prefix: string, configPath = prefix): (path: string) => Role {
  const matchers = config.collections.map((collection) => matchersOf(config, collection));
  const roleUnder = (folder: string, full: string): Role => {
    if (!full.startsWith(folder)) return "other";
    const path = full.slice(folder.length).normalize("NFC");
    if (path === SYNC_RECORD) return isFork(config) ? "sync" : "other";
    const page = pageOfRecord(path) ?? path;
    if (COMPANION.test(page)) return matchers.some(({ isBeside }) => isBeside(page)) ? "companion" : "other";
    return matchers.some(({ isPage }) => isPage(page)) ? "translation" : "other";
  };
  // The first release's workflows name a project in a subfolder by `--config` alone. So where the roles decide only
  // whether an approving review will do, the patterns are tried from the config's folder too.
  const configFolder = configPath.slice(0, configPath.lastIndexOf("/") + 1);
  const folders = config.merge?.scope === undefined ? [...new Set([prefix, configFolder])] : [prefix];
  return (path) => folders.map((folder) => roleUnder(folder, path)).find((role) => role !== "other") ?? "other";
}

function matchersOf(config: Config, collection: Collection): Record<"isPage" | "isBeside", (path: string) => boolean> {
  const { translation, otherTranslations = [], pairs = [], sourceLocale = config.sourceLocale } = collection;
  const locales = (collection.locales ?? config.locales).filter((locale) => !isSameLocale(locale, sourceLocale));
  const aliases = Object.entries(config.aliases ?? {}).flatMap(([code, names]) =>
    locales.some((locale) => isSameLocale(locale, code)) ? names : [],
  );
  const anyLocale = [...locales, ...aliases].map(spellingsOf).join("|") || "(?!)";
  const patterns = [translation, ...otherTranslations].map((pattern) => matcherOf(pattern, anyLocale));
  const isPage = (path: string): boolean =>
    pairs.some((pair) => cleanPattern(pair.translation) === path) || patterns.some((matches) => matches(path));
  const extension = /\.\w+$/.exec(translation)?.[0] ?? ".md";
  // It is where a page of its name would be a translation.
  const isBeside = (path: string): boolean => isPage(path.replace(/\.\w+$/, extension));
  return { isPage, isBeside };
}

function matcherOf(pattern: string, anyLocale: string): (path: string) => boolean {
  const parts = cleanPattern(pattern).split("/");
  const match = compile(pattern.replaceAll("*", ANY_FOLDER), anyLocale);
  const masked = (name: string, index: number): string => {
    const [before = "", after] = parts[index]?.split("*") ?? [];
    const fits = after !== undefined && name.startsWith(before) && name.endsWith(after);
    return fits ? before + ANY_FOLDER + after : name;
  };
  return (path) => match(path.split("/").map(masked).join("/")) !== undefined;
}
