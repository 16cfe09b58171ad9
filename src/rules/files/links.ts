import { posix } from "node:path";
import type { Comparison } from "../../compare/types.js";
import { formatOf } from "../../document/formats.js";
import { countUpTo } from "../../document/positions.js";
import type { Document, Literal, Range } from "../../document/types.js";
import type { AbsentFiles } from "../../site/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem } from "../types.js";
import { pathBetween, relativePathOf } from "./paths.js";

/** A translation's relative link to a file, and the source's link to a file of that name. */
export interface FileLink extends Range {
  /** A build follows a `page` or an `image` written in Markdown. `other` is a download, or an attribute of a tag. */
  kind: "page" | "image" | "other";
  path: string;
  sourcePath: string;
  sourceLine: number;
}

/** Only a link with an extension surely names a file. Others name addresses, which a site may map as it likes. */
export function findFileLinks({ source, translation }: Pick<Comparison, "source" | "translation">): FileLink[] {
  const own = fileLinksOf(translation);
  const theirs = own.length > 0 ? fileLinksOf(source) : [];
  return own.flatMap(({ value: path, start, end }) => {
    const twin =
      theirs.find(({ value }) => value === path) ??
      theirs.find(({ value }) => posix.basename(value) === posix.basename(path));
    if (!twin) return [];
    const opening = translation.text[start];
    const kind = opening === "!" ? "image" : opening === "[" && formatOf(path) ? "page" : "other";
    return { kind, path, sourcePath: twin.value, sourceLine: countUpTo(source.lineStarts, twin.start), start, end };
  });
}

/** `target` is the absent file, and `sourceTarget` the one that the source's link reaches, if it is in the same project. */
export function deadLinkProblem(
  { kind, path, start, end, sourceLine }: FileLink,
  { page, target, sourceTarget }: { page: string; target: string; sourceTarget?: string },
  site: AbsentFiles,
  sourceLocale: string | undefined,
): Problem {
  const fails = kind !== "other" && site.failsOn?.includes(kind) === true;
  const other = sourceTarget === undefined ? `the ${sourceName(sourceLocale)} one` : pathBetween(page, sourceTarget);
  const remedy = formatOf(target) ? "Translate that page" : "Copy the file there";
  const message =
    `The ${kind === "image" ? "image" : "link"} leads to ${target}, which does not exist` +
    `${fails ? ", so the site does not build" : ""}. ${remedy}, or point to ${other}.`;
  const link = kind !== "image" && formatOf(target) ? { to: path, isUntranslated: true as const } : undefined;
  return { start, end, sourceLine, message, link, ...(fails && { severity: "error" }) };
}

/** A definition is judged where it is used. Each generator has its own idea of where an include starts. */
function fileLinksOf({ sections }: Document): Literal[] {
  return sections
    .flatMap(({ blocks }) => blocks)
    .flatMap(({ kind, role, links }) => (kind === "definition" || role === "include" ? [] : links))
    .flatMap((link) => {
      const value = relativePathOf(link.value);
      return value !== undefined && /\.[a-z][a-z\d]*$/i.test(value) ? { ...link, value } : [];
    });
}
