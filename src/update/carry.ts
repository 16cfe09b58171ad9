import { differenceOf } from "../compare/history/delta.js";
import { linkKey } from "../compare/links.js";
import type { ComparedPair, ComparedSection } from "../compare/types.js";
import type { Block, Document, Literal, TextEdit } from "../document/types.js";
import { isQuotedAlike, marginOf, replaceLines, retarget, textOfLines } from "./lines.js";
import { mergeCode } from "./merge-code.js";
import { hunksOf } from "./three-way.js";
import type { Step, UpdateContext } from "./types.js";

/** What changed in a section's English and needs no translator: code, markup and link targets. */
export function carryChanges(context: UpdateContext, section: ComparedSection): Step[] {
  const title = section.source?.title ?? "";
  const steps = section.pairs.flatMap((pair): Step | [] => {
    const [english, translated] = [pair.source[0], pair.translation[0]];
    if (!pair.baseline || !english || !translated || english.kind === "field") return [];
    const kind = english.code ? "code" : english.kind === "markup" ? "markup" : "link";
    const edits =
      kind === "code"
        ? carryCode(context, section, pair)
        : kind === "markup"
          ? carryMarkup(context, pair)
          : carryLiterals(context, pair);
    return edits.length > 0 ? { kind, title, edits } : [];
  });
  return [...steps, ...dropRemovedCode(context.translation, section)];
}

function carryCode(
  { translation }: UpdateContext,
  section: ComparedSection,
  { source: [today], baseline = [], translation: [block] }: ComparedPair,
): TextEdit[] {
  if (!today?.code || !block?.code?.fenced) return [];
  // A sample that was rewritten shows as a new one beside a removed one.
  const older = baseline[0]?.text ?? section.changes.find(({ isCode, after }) => isCode && after === "")?.before;
  const lines = block.text.split("\n");
  const merged = older ? mergeCode(older.split("\n"), lines, today.text.split("\n")) : undefined;
  const raw = textOfLines(translation, block).split("\n");
  const fence = /`{3,}|~{3,}/.exec(raw[0] ?? "")?.[0];
  const [info = "", ...body] = merged ?? [];
  if (!fence || !info.startsWith("```") || body.some((line) => line.trimStart().startsWith(fence))) return [];

  const margin = marginOf(translation, block);
  const edits = hunksOf(block.code.value.split("\n"), body, (line) => line.trimEnd()).map(({ start, end, items }) =>
    replaceLines(
      translation,
      { line: block.line + 1 + start, endLine: block.line + end },
      items.map((line) => `${(margin + line).trimEnd()}\n`).join(""),
    ),
  );
  if (info === lines[0]) return edits;
  const start = translation.text.indexOf(fence, block.start) + fence.length;
  return [{ start, end: translation.text.indexOf("\n", start), text: info.slice(3) }, ...edits];
}

/** Imports and tags with nothing to translate. */
function carryMarkup(context: UpdateContext, pair: ComparedPair): TextEdit[] {
  const { source, translation } = context;
  const [[today], [block], [older] = []] = [pair.source, pair.translation, pair.baseline];
  if (!today || !block) return [];
  if (today.role === "import") {
    const statements = ({ text }: Block): string[] =>
      text
        .replaceAll("'", '"')
        .split(/;? (?=import |export )|;$/)
        .filter(Boolean);
    const isPlain =
      !older || statements(block).every((each) => [...statements(older), ...statements(today)].includes(each));
    if (!isPlain) return [];
    // An import that the English dropped may still be used by translated text.
    const used = statements(block).filter(
      (each) => !statements(today).includes(each) && isStillUsed(each, today, translation),
    );
    const text = [source.text.slice(today.start, today.end), ...used.map((each) => `${each};`)].join("\n");
    return text === translation.text.slice(block.start, block.end)
      ? []
      : [{ start: block.start, end: block.end, text }];
  }
  const isWhole = (document: Document, each: Block): boolean =>
    /\/>$|\}$/.test(document.text.slice(each.start, each.end));
  const isSameTag = block.key === today.key && isWhole(source, today) === isWhole(translation, block);
  const isInPlace = isSameTag && isQuotedAlike(source, today, translation, block);
  if (block.text !== older?.text || block.words > 0 || !isInPlace) return carryLiterals(context, pair);
  return [{ start: block.start, end: block.end, text: source.text.slice(today.start, today.end) }];
}

function isStillUsed(statement: string, today: Block, { text }: Document): boolean {
  const names = /^import (.*) from/.exec(statement)?.[1]?.match(/[A-Za-z_$][\w$]*/g) ?? [];
  const gone = names.filter((name) => !new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(today.text));
  return gone.length === names.length && gone.some((name) => text.includes(`<${name}`) || text.includes(`{${name}`));
}

/** A link target or inline code that the English replaced one for one. */
function carryLiterals(
  { translation, localizeLink }: UpdateContext,
  { source, baseline = [], translation: blocks }: ComparedPair,
): TextEdit[] {
  const edits = new Map<number, TextEdit>();
  const carry = (
    side: "links" | "inlineCode",
    isOld: (own: string, old: string) => boolean,
    rewrite: (value: string) => string,
  ): void => {
    const valuesOf = (each: Block[]): string[] => each.flatMap((block) => block[side].map(({ value }) => value));
    const { added, removed } = differenceOf(valuesOf(baseline), valuesOf(source));
    if (added.length !== removed.length) return;
    const inOrder = (values: string[], all: Block[]): string[] =>
      values.toSorted((a, b) => valuesOf(all).indexOf(a) - valuesOf(all).indexOf(b));
    const [olds, news] = [inOrder(removed, baseline), inOrder(added, source)];
    const own = blocks.flatMap((block) => block[side]);
    olds.forEach((old, index) => {
      const same = own.filter(({ value }) => value === old || value === rewrite(old));
      const matches: Literal[] = same.length > 0 ? same : own.filter(({ value }) => isOld(value, old));
      // Where the English keeps one of two equal targets, nothing tells which.
      if (valuesOf(source).includes(old) || matches.length > olds.filter((each) => each === old).length) return;
      for (const edit of matches.flatMap((match) => retarget(translation, match, rewrite(news[index] ?? "")) ?? []))
        edits.set(edit.start, edit);
    });
  };
  carry("links", (own, old) => linkKey(own) === linkKey(old), localizeLink);
  const proseOf = (each: Block[]): string => each.map(({ prose }) => prose).join();
  if (proseOf(baseline) === proseOf(source))
    carry(
      "inlineCode",
      () => false,
      (value) => value,
    );
  return [...edits.values()];
}

/** A sample that the English dropped goes too, unless the translator has touched it. */
function dropRemovedCode(translation: Document, { source, pairs, changes }: ComparedSection): Step[] {
  const removed = new Set(changes.filter(({ isCode, after }) => isCode && after === "").map(({ before }) => before));
  return pairs.flatMap(({ source: english, translation: [block] }, index): Step | [] => {
    // The tab or admonition around it has gone too, and would be left empty.
    const above = pairs[index - 1];
    const isWrapped = above?.source.length === 0 && above.translation[0]?.kind === "markup";
    if (
      isWrapped ||
      english.length > 0 ||
      !block?.code ||
      !removed.has(block.text) ||
      /[^\s>]/.test(translation.text.slice(translation.lineStarts[block.line - 1], block.start))
    )
      return [];
    const isSpaced = textOfLines(translation, { line: block.line - 1, endLine: block.line - 1 }).trim() === "";
    return {
      kind: "code",
      title: source?.title ?? "",
      edits: [replaceLines(translation, { line: block.line - (isSpaced ? 1 : 0), endLine: block.endLine }, "")],
    };
  });
}
