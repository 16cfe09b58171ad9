import { isProseShape, shapeOf } from "../../document/fences/shape.js";
import type { Block, Document, Section } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { isPaired, placeOf, settledSections, settledTwins, type SettledSection } from "../page/settled.js";
import { sourceLanguage, sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** Rows that have gained or lost a cell, where the table as a whole has not. */
export function findChangedRows(context: RuleContext): Problem[] {
  const cellsOf = (row: Block | undefined): number =>
    row?.kind === "row"
      ? (row.written ?? "")
          .trim()
          .replace(/^\||(?<!\\)\|$/g, "")
          .split(/(?<!\\)\|/).length
      : 0;
  const headerOf = (row: Block, { blocks }: Section): Block | undefined => {
    let at = blocks.indexOf(row);
    while (blocks[at - 1]?.kind === "row" && (blocks[at]?.line ?? 0) - (blocks[at - 1]?.line ?? 0) <= 2) at--;
    return blocks[at];
  };
  return settledTwins(context).flatMap((twins): Problem | [] => {
    const [expected, found] = [cellsOf(twins.source), cellsOf(twins.own)];
    if (expected === 0 || found === 0 || expected === found) return [];
    if (cellsOf(headerOf(twins.own, twins.section.translation)) !== expected) return [];
    // A cell with nothing in it is not missed.
    const filled = ({ written = "" }: Block): number => written.split(/(?<!\\)\|/).filter((cell) => cell.trim()).length;
    if (filled(twins.source) === filled(twins.own)) return [];
    const remedy =
      found > expected ? 'Readers lose the last. Write "\\|" for a bar inside a cell.' : 'Restore the lost "|".';
    return {
      ...placeOf(twins),
      message: `This row has ${found} cells, but the ${sourceName(context.sourceLocale)} has ${expected}. ${remedy}`,
    };
  });
}

/** Callouts whose body must be indented, and is not. */
export function findEmptyCallouts(context: RuleContext): Problem[] {
  const hasBody = (callout: Block, { blocks }: Section, { lineStarts }: Document): boolean | undefined => {
    const next = blocks[blocks.indexOf(callout) + 1];
    const columnOf = ({ start, line }: Block): number => start - (lineStarts[line - 1] ?? 0);
    return next && columnOf(next) - (next.opensItem ? 2 : 0) > columnOf(callout);
  };
  return settledSections(context).flatMap(({ source, translation, pairs }) =>
    pairs.flatMap(({ source: [original], translation: [own] }): Problem | [] => {
      if (!original || own?.node?.type !== "siteMarkup" || !own.node.indents || original.role !== "callout") return [];
      if (!hasBody(original, source, context.source) || hasBody(own, translation, context.translation) !== false)
        return [];
      const message = `The text after ${quoted(own.written ?? "")} is not indented, so it shows outside an empty box. Indent it by four spaces.`;
      return { ...placeOf({ source: original, own }), message };
    }),
  );
}

/** Blocks that readers see as another kind than in the source. */
export function findChangedKinds(context: RuleContext): Problem[] {
  // A block that became another kind may count as left out, which makes its section stale.
  return context.sections.filter(isPaired).flatMap((section) => {
    const isEven = section.pairs.every(({ source, translation }) => source[0]?.kind === translation[0]?.kind);
    return isEven
      ? []
      : [
          ...findFencedProse(section, context),
          ...findCollapsedCode(section),
          ...findSpoiltMarkup(section, context.sourceLocale),
        ];
  });
}

function findFencedProse(
  { source, translation, changes }: SettledSection,
  { sourceEverHad, sourceLocale }: RuleContext,
): Problem[] {
  if (changes.some(({ cause, minor }) => !cause && !minor)) return [];
  const surplus = (kind: Block["kind"]): number =>
    translation.blocks.filter((each) => each.kind === kind).length -
    source.blocks.filter((each) => each.kind === kind).length;
  if (surplus("code") <= 0 || surplus("paragraph") >= 0) return [];
  const bare = source.blocks.filter(({ code }) => code?.fenced && code.language === "").length;
  const suspects = translation.blocks.filter(({ code }) => code?.fenced && code.language === "");
  return suspects.length <= bare
    ? []
    : suspects.flatMap(({ code, start, end }): Problem | [] => {
        const line = code?.value.trim().split("\n", 1)[0] ?? "";
        const isProse = isProseShape(shapeOf(line.replace(/^[*_]+|[*_]+$/g, ""))) && !sourceEverHad(line);
        return isProse
          ? {
              start,
              end,
              message: `${quoted(line)} shows as code, but is prose in ${sourceLanguage(sourceLocale)}. Remove the fence around it.`,
            }
          : [];
      });
}

function findCollapsedCode({ source, translation }: SettledSection): Problem[] {
  if (
    !source.blocks.some(({ code }) => code) ||
    source.blocks.some(({ code, written }) => !code && written?.includes("```"))
  )
    return [];
  return translation.blocks
    .filter(({ kind, written = "" }) => kind === "paragraph" && /(?:^|\s)```[^`\n]+```$/.test(written))
    .filter(({ inlineCode }) =>
      source.blocks.some(
        ({ code }) => code && squeezed(inlineCode.at(-1)?.value).includes(squeezed(code.value).slice(0, 8)),
      ),
    )
    .map(({ start, end }) => ({
      start,
      end,
      message: "This code block is collapsed to one line. Put each fence, and each line of code, on a line of its own.",
    }));
}

/** A line of the site's markup that differs only in its spaces, and so is read as text. */
function findSpoiltMarkup({ source, translation }: SettledSection, sourceLocale: string | undefined): Problem[] {
  const lines = source.blocks.filter(({ node, words }) => node?.type === "siteMarkup" && words === 0);
  return translation.blocks.flatMap((own): Problem | [] => {
    const first = own.kind === "paragraph" ? (own.written ?? "").split("\n", 1)[0] : undefined;
    const original = lines.find(
      ({ written }) => first && written !== first.trim() && squeezed(written) === squeezed(first),
    );
    if (!original || !first) return [];
    const range = { start: own.start, end: own.start + first.length };
    const message = `${quoted(first)} shows as text. Space it as the ${sourceName(sourceLocale)} does: ${quoted(original.written ?? "")}.`;
    return { ...range, sourceLine: original.line, message, fix: [{ ...range, text: original.written ?? "" }] };
  });
}

function squeezed(text = ""): string {
  return text.replace(/\s/g, "");
}
