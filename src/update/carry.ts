import type { ComparedPair, ComparedSection } from "../compare/types.js";
import { applyEdits } from "../document/positions.js";
import type { Block, Document, TextEdit } from "../document/types.js";
import { isQuotedAlike, linkEdits, marginOf, replaceLines, textOfLines } from "./lines.js";
import { carryLiterals, hasRelabelledLink } from "./literals.js";
import { hasProseBehind } from "./look-alikes.js";
import { mergeCode, outdatesComment } from "./merge-code.js";
import { carrySettings } from "./settings.js";
import { hunksOf } from "./three-way.js";
import type { PairStep } from "./together.js";
import type { Hold, Step, UpdateContext } from "./types.js";

/** What changed in a section's source and needs no translator: code, markup and link targets. */
export function carryChanges(context: UpdateContext, section: ComparedSection): PairStep[] {
  const title = section.source?.title ?? "";
  return section.pairs.flatMap((pair): PairStep[] => {
    const [source, translated] = [pair.source[0], pair.translation[0]];
    if (!pair.baseline || !source || !translated || source.kind === "field") return [];
    const step = (kind: Step["kind"], edits: TextEdit[], held?: Hold): PairStep[] =>
      edits.length > 0 || held ? [{ kind, title, edits, held, pairs: [pair] }] : [];
    if (source.kind === "markup") return step("markup", carryMarkup(context, pair));
    if (!source.code) {
      const left = hasRelabelledLink(context, pair) ? step("link", [], "label") : [];
      return [...step("link", carryParts(context, pair)), ...left];
    }
    const edits = carryCode(context, section, pair);
    if (!edits) return step("code", [], "own-code");
    return edits.length > 0 ? step("code", edits, holdOfCode(section, pair)) : [];
  });
}

function holdOfCode(section: ComparedSection, { baseline = [], source, translation }: ComparedPair): Hold | undefined {
  // Where samples were replaced or dropped, the new code may do something else than the text around it says.
  const isRecast = baseline.length === 0 || section.pairs.some((each) => !each.source[0] && each.translation[0]?.code);
  if (isRecast && hasProseBehind(section)) return "described";
  const linesOf = ([block]: Block[]): string[] => block?.code?.value.split("\n") ?? [];
  return outdatesComment(linesOf(baseline), linesOf(translation), linesOf(source)) ? "comment" : undefined;
}

/** Undefined where the translator's changes and the source's cannot both be kept. */
function carryCode(
  { translation }: UpdateContext,
  section: ComparedSection,
  { source: [today], baseline = [], translation: [block] }: ComparedPair,
): TextEdit[] | undefined {
  if (!today?.code || !block?.code?.fenced) return [];
  // A sample that was rewritten shows as a new one beside a removed one.
  const older = baseline[0]?.text ?? section.changes.find(({ isCode, after }) => isCode && after === "")?.before;
  const lines = block.text.split("\n");
  if (!older) return [];
  const merged = mergeCode(older.split("\n"), lines, today.text.split("\n"));
  if (!merged) return undefined;
  const raw = textOfLines(translation, block).split("\n");
  const fence = /`{3,}|~{3,}/.exec(raw[0] ?? "")?.[0];
  const [info = "", ...body] = merged;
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
    // An import that the source dropped may still be used by translated text.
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
  if (block.text !== older?.text || block.words > 0 || !isInPlace) return carryParts(context, pair);
  const relinked = linkEdits(source, today, context.localizeLink).map((edit) => ({
    ...edit,
    start: edit.start - today.start,
    end: edit.end - today.start,
  }));
  return [
    { start: block.start, end: block.end, text: applyEdits(source.text.slice(today.start, today.end), relinked) },
  ];
}

/** What holds no words in a block that may have some. */
function carryParts(context: UpdateContext, pair: ComparedPair): TextEdit[] {
  const sides = [pair.baseline ?? [], pair.source, pair.translation];
  const [older, today, own] = sides.map((blocks) => (blocks.length === 1 ? blocks[0] : undefined));
  return [...carryLiterals(context, pair), ...(older && today && own ? carrySettings(older, today, own) : [])];
}

function isStillUsed(statement: string, today: Block, { text }: Document): boolean {
  const names = /^import (.*) from/.exec(statement)?.[1]?.match(/[A-Za-z_$][\w$]*/g) ?? [];
  const gone = names.filter((name) => !new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(today.text));
  return gone.length === names.length && gone.some((name) => text.includes(`<${name}`) || text.includes(`{${name}`));
}
