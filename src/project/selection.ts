import { resolve } from "node:path";
import { isSameLocale } from "../config/locales.js";
import { UserError } from "../support/errors.js";
import { suggest } from "../support/nearest.js";
import { pathWithin, realLocation } from "../storage/files/paths.js";
import type { Project } from "./project.js";

/** The configured locales that were asked for, in the config's order and spelling. */
export function selectLocales({ config, isDetected }: Project, given: string[] = []): string[] {
  const configured = config.locales;
  const wanted = given.map(
    (code) =>
      Object.entries(config.aliases ?? {}).find(([, names]) => names.some((name) => isSameLocale(name, code)))?.[0] ??
      code,
  );
  const unknown = wanted.find((code) => !configured.some((locale) => isSameLocale(locale, code)));
  if (unknown !== undefined && isDetected) {
    throw new UserError(
      `No translation into "${unknown}" was detected. ${suggest(unknown, configured)}\n` +
        "To start a new language, run `transdrift init`, and add it to the config that it writes.",
    );
  }
  if (unknown !== undefined) {
    throw new UserError(
      `The locale "${unknown}" is not among the config's "locales". ${suggest(unknown, configured)}\n` +
        "To start a new language, add it there. `transdrift init` writes a config if there is none.",
    );
  }
  return configured.filter((locale) => wanted.length === 0 || wanted.some((code) => isSameLocale(locale, code)));
}

/** The files and folders that a user named. With none, everything is selected. */
export class PathSelection {
  readonly #given: string[];
  readonly #isDetected: boolean;
  readonly #unused: Set<string>;
  /** The arguments that name each project path. */
  readonly #translations = new Map<string, string[]>();
  readonly #sources = new Map<string, string[]>();

  constructor({ root, sourceRoot, isDetected = false }: Project, given: string[] = []) {
    this.#isDetected = isDetected;
    this.#given = given;
    this.#unused = new Set(given);
    for (const argument of given) {
      const file = resolve(root, argument);
      const path = locate(root, file);
      const sourcePath = locate(sourceRoot, file) ?? path;
      if (path !== null) this.#translations.set(path, [...(this.#translations.get(path) ?? []), argument]);
      if (sourcePath !== null) this.#sources.set(sourcePath, [...(this.#sources.get(sourcePath) ?? []), argument]);
    }
  }

  /** Whether a page is selected, by its source path or by a path of its translation. */
  has(sourcePath: string | null, translationPaths: string[]): boolean {
    if (this.#given.length === 0) return true;
    const naming = [
      ...(sourcePath === null ? [] : argumentsNaming(this.#sources, sourcePath)),
      ...translationPaths.flatMap((path) => argumentsNaming(this.#translations, path)),
    ];
    for (const argument of naming) this.#unused.delete(argument);
    return naming.length > 0;
  }

  /** Call it after asking about every page. */
  assertAllUsed(wanted = "a source page, a translation or a folder of them"): void {
    if (this.#unused.size === 0) return;
    throw new UserError(
      `No page matches ${[...this.#unused].join(", ")}. Name ${wanted}, ` +
        `and check --locale${this.#isDetected ? "" : ' and the "collections" in the config'}.`,
    );
  }
}

/** The root is a real path, while the user's path to it may pass through a link. */
function locate(root: string, file: string): string | null {
  return pathWithin(root, file) ?? pathWithin(root, realLocation(file));
}

function argumentsNaming(named: Map<string, string[]>, path: string): string[] {
  const found = [...(named.get("") ?? [])];
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    found.push(...(named.get(path.slice(0, end)) ?? []));
  }
  return found;
}
