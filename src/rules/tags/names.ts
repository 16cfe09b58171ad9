import { groupBy } from "../../support/group-by.js";
import type { ComparedPair } from "../../compare/types.js";
import type { Tag } from "../../document/markup/tags.js";
import { spanOf, coveredBy } from "../../document/positions.js";
import type { Document } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { sourceLanguage, sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";
import { CALLOUT_TYPE, compareArguments } from "./arguments.js";
import { importedNames } from "./imports.js";

const NON_ASCII = /\P{ASCII}/u;

export interface Renaming {
  problems: Problem[];
  /** The source name for each translated one. */
  names: Map<string, string>;
}

/** Names and attributes that stand, in a pair of blocks, where the source has another. */
export function findRenamed(context: RuleContext, theirs: Tag[], own: Tag[]): Renaming {
  const { source, translation, pairs, sourceLocale } = context;
  const [sourceByPair, ownByPair] = [byPair(theirs, pairs, "source"), byPair(own, pairs, "translation")];
  const known = new Set(theirs.map(identityOf));
  const closed = new Set(theirs.filter(({ role }) => role === "close").map(({ name }) => name));
  const imported = importedNames(translation);
  const sourceImports = importedNames(source);
  const renaming: Renaming = { problems: [], names: new Map() };
  const report = (tag: Tag, original: Tag, fault: Pick<Problem, "message" | "severity">): void => {
    renaming.problems.push({
      start: tag.start,
      end: tag.end,
      ...fault,
      sourceLine: spanOf(source.lineStarts, original).line,
    });
  };
  for (const section of context.sections) {
    const originals = section.pairs.flatMap((pair) => sourceByPair.get(pair) ?? []);
    const tags = section.pairs.flatMap((pair) => ownByPair.get(pair) ?? []).sort((a, b) => a.start - b.start);
    const [lost, added] = [without(originals, tags, identityOf), without(tags, originals, identityOf)];
    const candidates = groupBy(lost.filter((tag) => isSyntax(tag, source, closed)).reverse(), shapeOf);
    for (const tag of added) {
      if (known.has(identityOf(tag)) || isOwn(tag, imported, source) || !candidates.get(shapeOf(tag))?.length) continue;
      const original = candidates.get(shapeOf(tag))?.pop();
      if (!original || !standsFor(tag, original) || isRecased(tag, original) || wasInSource(tag, context)) continue;
      // A bare tag on its own line, such as a banner, may have made way for one of the language's own.
      const isBanner = !closed.has(original.name) && standsBare(original, source) && !sourceImports.has(original.name);
      if (isBanner && !NON_ASCII.test(tag.name)) continue;
      renaming.names.set(tag.name, original.name);
      // Plugins add types, and some sites render any.
      const isGuess = tag.kind === "admonition" && (tag.takesAnyName ?? CALLOUT_TYPE.test(tag.name));
      const message = `The ${tag.kind} ${quoted(tag.name)} stands where the ${sourceName(sourceLocale)} has ${quoted(original.name)}. The site reads this name, so keep it in ${sourceLanguage(sourceLocale)}.`;
      report(tag, original, { message, ...(isGuess && { severity: "warning" }) });
    }
    const twins = groupBy(without(originals, tags, ({ text }) => text).reverse(), identityOf);
    for (const tag of without(tags, originals, ({ text }) => text)) {
      const original = twins.get(identityOf(tag))?.pop();
      const fault = original && compareArguments(original, tag, context);
      if (original && fault) report(tag, original, fault);
    }
  }
  return renaming;
}

/** In Markdown, `<Name>` with no end tag is usually a blank for the reader to fill in. */
function isSyntax(tag: Tag, { format }: Document, closed: Set<string>): boolean {
  if (tag.kind !== "component" || format === "mdx" || tag.role === "alone") return true;
  return closed.has(tag.name);
}

function standsBare({ kind, text, start, end }: Tag, { text: page }: Document): boolean {
  if (kind !== "component" && kind !== "shortcode") return false;
  return !text.includes("=") && `${page.charAt(start - 1)}${page.charAt(end)}`.trim() === "";
}

function isOwn({ kind, name }: Tag, imported: Set<string>, { site }: Document): boolean {
  if (kind !== "admonition") return imported.has(name.split(".")[0] ?? "");
  return site?.generator.calloutTypes?.includes(name.toLowerCase()) ?? CALLOUT_TYPE.test(name);
}

/** A language's own version of a tag, such as `fr/banner` for `banner`, is not a translated name. */
function standsFor(tag: Tag, original: Tag): boolean {
  return (
    NON_ASCII.test(tag.name) ||
    !new RegExp(`^\\w{2}(?:-\\w+)?[/_-]|[/_-]\\w{2}$`).test(tag.name) ||
    !tag.name.includes(original.name)
  );
}

/** Some sites, such as MDN, read a macro's name in any case. */
function isRecased(tag: Tag, original: Tag): boolean {
  return (
    tag.text.startsWith("{{") && tag.kind === "placeholder" && tag.name.toLowerCase() === original.name.toLowerCase()
  );
}

function wasInSource({ text, name }: Tag, { sourceEverHad }: RuleContext): boolean {
  const head = text.slice(0, text.indexOf(name) + name.length);
  return [" ", ">", "\n", "[", "]", "}", "/", "{"].some((next) => sourceEverHad(head + next));
}

function byPair(
  tags: Tag[],
  pairs: ComparedPair[],
  side: "source" | "translation",
): Map<ComparedPair | undefined, Tag[]> {
  const blockAt = coveredBy(pairs.flatMap((pair) => pair[side].map(({ start, end }) => ({ start, end, pair }))));
  return groupBy(
    tags.filter(({ role }) => role === "open" || role === "alone"),
    ({ start }) => blockAt(start)?.pair,
  );
}

/** What is left of `tags` when each of `others` has cancelled one like it. */
function without(tags: Tag[], others: Tag[], keyOf: (tag: Tag) => string): Tag[] {
  const groups = groupBy(others, keyOf);
  return tags.filter((tag) => !groups.get(keyOf(tag))?.pop());
}

function identityOf({ kind, name }: Tag): string {
  return `${kind} ${name}`;
}

function shapeOf({ kind, role }: Tag): string {
  return `${kind} ${role}`;
}
