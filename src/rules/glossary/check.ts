import type { ComparedPair } from "../../compare/types.js";
import type { Block, Range } from "../../document/types.js";
import { collapseSpace, OBJECT } from "../../text/words.js";
import { sourceLanguage } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";
import { termFinder, type Use } from "./find-terms.js";
import { copiedNames } from "./names.js";
import { Renderings } from "./renderings.js";
import type { Glossary, Term } from "./types.js";

interface Tools {
  glossary: Glossary;
  findTerms: (prose: string) => Use[];
  renderings: Renderings;
}

/** Each locale has a glossary object of its own, which all of its pages share. */
const prepared = new WeakMap<Glossary, Tools>();

export function checkGlossary(context: RuleContext): Problem[] {
  const { glossary, locale, sections, leftovers } = context;
  if (!glossary) return [];
  const tools = prepared.get(glossary) ?? {
    glossary,
    findTerms: termFinder(glossary.terms),
    renderings: new Renderings(locale),
  };
  prepared.set(glossary, tools);
  const untranslated = new Set(leftovers.map(({ block }) => block));
  const isJudged = ({ source, translation: blocks, baseline }: ComparedPair): boolean =>
    !baseline &&
    proseOf(blocks).trim() !== "" &&
    proseOf(blocks) !== proseOf(source) &&
    !blocks.some((block) => untranslated.has(block));
  return sections
    .filter(({ state }) => state !== "untranslated")
    .flatMap(({ pairs }) =>
      pairs.flatMap((pair, index) => {
        if (!isJudged(pair)) return [];
        // Blocks that only the translation has come last.
        const last = pairs.at(-1);
        const nearby = [pairs[index - 1], pairs[index + 1], last?.source.length === 0 ? last : undefined];
        return checkPair(
          pair,
          nearby.flatMap((other) => other ?? []),
          context,
          tools,
        );
      }),
    );
}

function checkPair(pair: ComparedPair, nearby: ComparedPair[], context: RuleContext, tools: Tools): Problem[] {
  const { glossary, findTerms, renderings } = tools;
  const prose = proseOf(pair.translation);
  const sourceLine = pair.source[0]?.line;
  const problems: Problem[] = [];
  const reported = new Set<string>();

  /** The first of the wordings in the prose, unless it is only part of an accepted rendering. */
  const findAvoided = (wordings: string[], use: string[]): string | undefined =>
    wordings.find((wording) => {
      const found = renderings.avoided(wording, prose);
      if (found.length === 0) return false;
      const longer = use
        .filter((each) => each.length > wording.length)
        .flatMap((each) => renderings.accepted(each, prose));
      const covered = new Set(
        longer.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, step) => start + step)),
      );
      return found.some(({ start, end }) => !covered.has(start) || !covered.has(end - 1));
    });
  const report = (message: string, wording?: string): void => {
    if (wording) reported.add(wording);
    problems.push({ ...locate(pair.translation, context.translation.text, wording, renderings), message, sourceLine });
  };

  const markup = pair.source.map(({ start, end }) => context.source.text.slice(start, end)).join("\n");
  const names = copiedNames(
    markup,
    [prose, ...pair.translation.flatMap(({ inlineCode }) => inlineCode.map(({ value }) => value))].join("\n"),
  );
  const sourceProse = names.reduce((rest, name) => rest.replaceAll(name, OBJECT), proseOf(pair.source));
  const uses = findTerms(sourceProse).filter((use) => !isLeftAsName(use, prose, pair.translation));
  for (const term of new Set(uses.map((use) => use.term))) {
    const isIn = (other: string): boolean => term.use.some((each) => renderings.accepted(each, other).length > 0);
    const hasMovedTo = ({ source, translation }: ComparedPair): boolean =>
      isIn(proseOf(translation)) &&
      !findTerms(proseOf(source)).some((use) => use.term.source.toLowerCase().includes(term.source.toLowerCase()));
    // What is wrong for one term may be right for another in the same block.
    const wrong = term.avoid.filter((wording) => !uses.some((use) => use.term.use.includes(wording)));
    const avoided = findAvoided(wrong, term.use);
    if (avoided || (term.use.length > 0 && !isIn(prose) && !nearby.some(hasMovedTo)))
      report(describe(term, avoided, context.sourceLocale), avoided);
  }
  for (const { wording, use } of glossary.avoid) {
    if (reported.has(wording) || !findAvoided([wording], use)) continue;
    report(
      `The glossary avoids "${wording}". ${use.length > 0 ? `Write ${listOf(use)} instead.` : "Reword it."}`,
      wording,
    );
  }
  return problems;
}

/** The translator took the word for part of a name, or for code. */
function isLeftAsName({ text, isInName }: Use, prose: string, blocks: Block[]): boolean {
  if (isInName && prose.includes(text)) return true;
  return blocks.some(({ inlineCode }) => inlineCode.some(({ value }) => value.toLowerCase() === text.toLowerCase()));
}

function proseOf(blocks: Block[]): string {
  return blocks.map(({ kind, prose }) => (kind === "code" ? "" : prose)).join("\n");
}

/** The wording itself where it is written just once, and otherwise the blocks. */
function locate(blocks: Block[], text: string, wording: string | undefined, renderings: Renderings): Range {
  const [start, end] = [blocks[0]?.start ?? 0, blocks.at(-1)?.end ?? 0];
  const [only, second] = wording ? renderings.avoided(wording, text.slice(start, end)) : [];
  return only && !second ? { start: start + only.start, end: start + only.end } : { start, end };
}

function describe(
  { source, use, keep, note }: Term,
  avoided: string | undefined,
  sourceLocale: string | undefined,
): string {
  const name = `"${/\p{Lu}/u.test(source) || keep ? source : source.charAt(0).toUpperCase() + source.slice(1)}"`;
  const advice = keep
    ? `is usually left in ${sourceLanguage(sourceLocale)}`
    : use.length === 0
      ? `is not translated as "${avoided}"`
      : `is usually translated as ${listOf(use)}${avoided ? `, not "${avoided}"` : ""}`;
  return collapseSpace(`${name} ${advice}. ${note ?? ""}`).trim();
}

function listOf(renderings: string[]): string {
  return renderings.map((each) => `"${each}"`).join(" or ");
}
