import { posix } from "node:path";
import { formatOf } from "../../document/formats.js";
import type { Literal } from "../../document/types.js";
import type { Navigation } from "../../site/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem } from "../types.js";
import { relativePathOf } from "./paths.js";

/** `value` is the page's path as written, and `files` are those that it may stand for. */
export interface NavigationEntry extends Literal {
  files: string[];
}

/** The folder from which a navigation file names its pages. */
export function baseOf(file: string, text: string, { base }: Navigation): string {
  return posix.join(posix.dirname(file), base ? (base.setting.exec(text)?.groups?.path ?? base.usual) : ".");
}

/** The file is searched as text, since some are scripts. */
export function readEntries(file: string, text: string, navigation: Navigation): NavigationEntry[] {
  const { entry, within, endings } = navigation;
  const part = within ? within.exec(text) : { 0: text, index: 0 };
  if (!part) return [];
  const base = baseOf(file, text, navigation);
  const shown = part[0].replace(/<!--[^]*?-->|^[ \t]*\/\*[^]*?\*\//gm, (comment) => comment.replace(/./g, " "));
  return [...shown.matchAll(new RegExp(entry.source, "dgmu"))].flatMap(({ groups, indices }) => {
    const [value, at] = [groups?.path, indices?.groups?.path];
    const path = value && relativePathOf(value);
    if (!value || !at || !path) return [];
    const files = endings.map((ending) => posix.join(base, path + ending));
    return { value, start: part.index + at[0], end: part.index + at[1], files };
  });
}

/** `isSourcePage` says that the source has the page, so that only its translation is lacking. */
export function absentPageProblem(
  { value, start, end, files }: NavigationEntry,
  isSourcePage: boolean,
  { failsBuild }: Navigation,
  sourceLocale: string | undefined,
): Problem {
  const outcome = failsBuild ? ", so the site does not build" : "";
  const name = files.length === 1 && formatOf(value) ? files[0] : value;
  const message = isSourcePage
    ? `This entry names ${name}, which has no translation${outcome}. Translate the page, or take the entry out until then.`
    : `This entry names ${name}, and there is no such page${outcome}. Write the path as the ${sourceName(sourceLocale)} does, untranslated.`;
  return { start, end, message, ...(failsBuild && { severity: "error" }) };
}
