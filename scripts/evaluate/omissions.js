// Paragraphs and sentences are found here without transdrift's own parser, so that its blind spots count against it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze } from "../../dist/analyze/analyze.js";
import { status } from "../../dist/index.js";
import { openProject } from "../../dist/project/project.js";
import { restoring, rewrite } from "./corpus.js";
import { seededRandom } from "./random.js";

/** @import { JsonPage, JsonSection } from "../../dist/index.js" */
/** @import { Corpus, Figure } from "./corpus.js" */
/** @typedef {{ line: number, text: string }} Chunk */
/** @typedef {{ path: string, sourceLine: number, sentence: string, before: string, after: string }} Cut */

const LOCALES = { ko: "astro", fr: "astro", "zh-CN": "hf-course" };
const LEAST_WORDS = 10;
const CUTS = 150;
/** More would change how long the page's translations seem to run. */
const CUTS_IN_PAGE = 2;
const segmenter = new Intl.Segmenter("und", { granularity: "sentence" });

/**
 * Cuts sentences from current translations, and counts those whose paragraph is then named as stale.
 * @type {(corpus: Corpus, seed?: number) => Promise<Figure[]>}
 */
export async function measureOmissions({ folder }, seed = 1) {
  /** @type {Figure[]} */
  const figures = [];
  for (const [locale, site] of Object.entries(LOCALES)) {
    const cwd = join(folder, site);
    const random = seededRandom(seed);
    const { pages } = await status({ cwd, locales: [locale] });
    const cuts = shuffled(pages, random)
      .flatMap((page) => shuffled(cutsOf(cwd, page, random), random).slice(0, CUTS_IN_PAGE))
      .slice(0, CUTS);
    const missed = await restoring(cwd, () => findMissed(cwd, cuts));
    figures.push({
      name: `omissions: cut sentences found in ${locale}`,
      value: 1 - missed.length / cuts.length,
      atLeast: 0.7,
      detail: `${cuts.length - missed.length} of ${cuts.length}`,
    });
  }
  return figures;
}

/** @type {(cwd: string, cuts: Cut[]) => Promise<Cut[]>} */
async function findMissed(cwd, cuts) {
  for (const { path, before, after } of cuts) rewrite(cwd, path, (text) => text.replace(before, () => after));
  const { pages } = await analyze(await openProject({ cwd }), { paths: cuts.map(({ path }) => path) });
  const named = pages.flatMap(({ path, sections }) =>
    sections
      .filter(({ state, minor }) => state === "stale" && !minor)
      .flatMap(({ changes = [] }) => changes.flatMap(({ minor, source }) => (minor ? [] : `${path}:${source?.line}`))),
  );
  return cuts.filter(({ path, sourceLine }) => !named.includes(`${path}:${sourceLine}`));
}

/**
 * One cut for each paragraph that has as many sentences as its source, so that it is known which one goes.
 * @type {(cwd: string, page: JsonPage, random: () => number) => Cut[]}
 */
function cutsOf(cwd, { path, sourcePath, sections }, random) {
  const current = sections.filter(({ state }) => state === "current");
  if (!sourcePath || current.length === 0) return [];
  const [sourceText = "", text = ""] = [sourcePath, path].map((each) => readFileSync(join(cwd, each), "utf8"));
  return current.flatMap((section) => {
    const [sources, owns] = [chunksOf(sourceText, section.source), chunksOf(text, section.translation)];
    if (sources.length !== owns.length) return [];
    return sources.flatMap((source, at) => {
      const before = owns[at]?.text ?? "";
      if (before === source.text || text.split(before).length !== 2) return [];
      const [wanted, actual] = [sentencesOf(source.text), sentencesOf(before)];
      if (wanted.length < 2 || wanted.length !== actual.length) return [];
      const [sentence] = shuffled(wanted.filter(isLong), random);
      if (!sentence) return [];
      const after = actual.toSpliced(wanted.indexOf(sentence), 1).join("").trim();
      return { path, sourceLine: source.line, sentence, before, after };
    });
  });
}

/**
 * The runs of lines between blank lines, outside code blocks.
 * @type {(text: string, span: JsonSection["source"]) => Chunk[]}
 */
function chunksOf(text, span) {
  if (!span) return [];
  const lines = text.split("\n").slice(span.line - 1, span.endLine);
  const body = lines.join("\n").replace(/^ *(`{3,})[^]*?^ *\1/gm, (code) => code.replace(/.+/g, ""));
  return Array.from(body.matchAll(/^.*\S.*(?:\n.*\S.*)*/gm), ({ 0: chunk, index }) => ({
    line: span.line + body.slice(0, index).split("\n").length - 1,
    text: chunk,
  }));
}

/**
 * None for a chunk that is no plain paragraph, or where a sentence would end inside a link or code.
 * @type {(chunk: string) => string[]}
 */
function sentencesOf(chunk) {
  if (/^(?:[\s#<>|:{!]|[-*+] |\d+\. |import |\w+: )/m.test(chunk)) return [];
  const sentences = Array.from(segmenter.segment(chunk.replaceAll("\n", " ")), ({ segment }) => segment);
  /** @type {(sentence: string) => boolean} */
  const isWhole = (sentence) =>
    [/`/g, /[[\]]/g, /[()]/g].every((mark) => (sentence.match(mark)?.length ?? 0) % 2 === 0);
  return sentences.every(isWhole) ? sentences : [];
}

/** @type {(sentence: string) => boolean} */
function isLong(sentence) {
  return sentence.split(" ").filter((word) => /[\p{L}\d]/u.test(word)).length >= LEAST_WORDS;
}

/** @type {<Item>(items: Item[], random: () => number) => Item[]} */
function shuffled(items, random) {
  return items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}
