import { argumentsOf } from "../../document/markup/arguments.js";
import type { Tag } from "../../document/markup/tags.js";
import type { Document } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** Every name in a page's imports and exports. */
export function importedNames({ sections }: Document): Set<string> {
  const code = sections
    .flatMap(({ blocks }) => blocks.flatMap(({ role, text }) => (role === "import" ? text : [])))
    .join("\n");
  return new Set(code.replace(/"[^"\n]*"|'[^'\n]*'/g, "").match(/[\p{L}\p{N}_$]+/gu));
}

/** Names that the translation uses, and only its source imports. */
export function findLostImports({ source, translation, pairs, sourceLocale }: RuleContext, tags: Tag[]): Problem[] {
  const imports = source.sections.flatMap(({ blocks }) => blocks.filter(({ role }) => role === "import"));
  if (imports.length === 0) return [];
  const own = importedNames(translation);
  const bindings = imports.flatMap(({ text }) => text.match(/(?<=\bimport )[\w$\s{},*]+(?=from\b)/g) ?? []);
  const lacking = new Set(
    bindings
      .join()
      .match(/[\w$]+(?![\w$]| as )/g)
      ?.filter((name) => !own.has(name)),
  );
  if (lacking.size === 0) return [];
  // The site may have supplied the name to every page when this one was translated.
  const isNew = pairs.some(({ source: [block], baseline }) => baseline && block?.role === "import");
  return tags.flatMap((tag) => {
    if (tag.kind === "admonition" || tag.kind === "shortcode") return [];
    const values = argumentsOf(tag).flatMap(({ form, value }) => (form === "expression" ? value : []));
    const name = [tag.name, ...values].map((each) => each.split(".")[0] ?? "").find((each) => lacking.delete(each));
    if (name === undefined) return [];
    const message = `The page uses ${quoted(name)}, which the ${sourceName(sourceLocale)} imports and the translation does not. Copy the import.`;
    const sourceLine = imports.find(({ text }) => text.includes(name))?.line;
    return { start: tag.start, end: tag.end, message, sourceLine, ...(isNew && { severity: "warning" }) };
  });
}
