import type { Block, Document } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { placeOf, settledTwins } from "../page/settled.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

const REFERENCE = /\[\^[^\s[\]]+\](?!:)/g;

/** References that lead to no footnote, and those that the translation has dropped. */
export function findBrokenFootnotes(context: RuleContext): Problem[] {
  const { source, translation, sourceLocale } = context;
  if (!source.text.includes("[^") && !translation.text.includes("[^")) return [];
  const undefinedIn = (document: Document): Block[] =>
    document.sections.flatMap(({ blocks }) => blocks.filter(({ prose }) => prose.search(REFERENCE) !== -1));
  // A reference that renders is gone from the prose.
  const dead = undefinedIn(source).length > 0 ? [] : undefinedIn(translation);
  const hasReference = ({ code, text }: Block): boolean => !code && text.search(REFERENCE) !== -1;
  const lost = settledTwins(context).filter(
    ({ source: original, section }) =>
      original.node?.type === "paragraph" &&
      original.node.children.some(({ type }) => type === "footnoteReference") &&
      !section.translation.blocks.some(hasReference),
  );
  return [
    ...dead.map(({ start, end, prose }) => ({
      start,
      end,
      message: `No footnote is defined as ${quoted(prose.match(REFERENCE)?.[0] ?? "")}, so readers see it as text. Use one label in both places.`,
    })),
    ...lost.map((twins) => ({
      ...placeOf(twins),
      message: `The ${sourceName(sourceLocale)} refers to the footnote ${quoted(twins.source.text.match(REFERENCE)?.[0] ?? "")} here. Add the reference, or readers will not see the note.`,
    })),
  ];
}
