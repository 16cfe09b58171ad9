import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { alignSections } from "../../dist/compare/pair/sections.js";
import { findFenceFaults } from "../../dist/document/fences/find-faults.js";
import { decodeText } from "../../dist/document/decode.js";
import { loadParser } from "../../dist/document/parser.js";
import { readDocument } from "../../dist/document/read.js";
import { planPages } from "../../dist/project/plan.js";
import { openProject } from "../../dist/project/project.js";
import { damageFence, endsInsideFence } from "./damage-fence.js";
import { seededRandom } from "./random.js";

const CORPORA = [
  { name: "opentelemetry" },
  { name: "astro" },
  { name: "typescript-localizations", source: "../typescript-website" },
];
/** For each corpus, so that the largest does not decide the figure. */
const TRIALS = 300;
const HEADING_ID = /[ \t]*\\?\{(?:\/\* *)?#[^{}]*\}[ \t]*$/;

/**
 * Damages real pages at random, and measures how often the damage is named.
 * @returns {Promise<Array<{name: string, value: number, atLeast?: number, atMost?: number, detail?: string}>>}
 */
export async function measureDamage(corpusFolder, seed = 1) {
  const parser = await loadParser();
  const corpora = await Promise.all(CORPORA.map((corpus) => readPairs(corpusFolder, corpus, parser)));
  const random = seededRandom(seed);
  const sample = (isFit) =>
    corpora.flatMap((pairs) => {
      const fit = pairs.filter(isFit);
      return fit.length ? Array.from({ length: TRIALS }, () => fit[Math.floor(random() * fit.length)]) : [];
    });

  const cuts = sample(hasEnglishOutline).map((pair) => ({ pair, index: pickHeading(pair.translation, random) }));
  const pairs = corpora.flat().filter(isUndamaged);
  const noisy = pairs.filter(({ source, translation }) => findFenceFaults(translation.text, source.text).length > 0);
  const fences = sample((pair) => isUndamaged(pair) && canDamageFence(pair)).map((pair) =>
    tryFence(pair, damageFence(pair.translation.text, random)),
  );
  return [
    share(
      "A cut section is named",
      0.97,
      cuts.map(({ pair, index }) => tryCut(pair, index)),
    ),
    share(
      "A cut section is named without heading ids",
      0.97,
      cuts.map(({ pair, index }) => tryCut(withoutIds(pair), index)),
    ),
    share(
      "A damaged fence is reported once, in place",
      0.99,
      fences.map(({ found }) => found),
    ),
    share(
      "A damaged fence leaves the sections as they were",
      0.99,
      fences.map(({ repaired }) => repaired),
    ),
    {
      name: "Undamaged pages with a fence fault",
      value: noisy.length,
      atMost: 0,
      detail: [`${noisy.length} of ${pairs.length}`, ...noisy.map(({ path }) => path)].join("; "),
    },
  ];
}

async function readPairs(corpusFolder, { name, source }, parser) {
  const project = await openProject({ cwd: join(corpusFolder, name), source, cache: false });
  const { pages } = await planPages(project);
  const load = async ({ path, diskPath }) => readDocument(path, decodeText(await readFile(diskPath)).text, parser);
  const pairs = [];
  for (const page of pages) {
    const files = page.translations.flatMap(({ file }) => file ?? []);
    const english = files.length > 0 && (await load(page.source));
    for (const file of files) {
      const read = (text, repairs) => readDocument(file.path, text, parser, { repairs });
      pairs.push({ path: `${name}/${file.path}`, source: english, translation: await load(file), read });
    }
  }
  return pairs;
}

/** Judged without the aligner, which it is there to test. A copy of the English would be too easy. */
function hasEnglishOutline({ source, translation }) {
  return (
    source.text !== translation.text &&
    source.sections.filter(isHeaded).length >= 2 &&
    source.sections.length === translation.sections.length &&
    source.sections.every(({ kind, depth, id }, index) => {
      const other = translation.sections[index];
      return kind === other.kind && depth === other.depth && (!id || !other.id || id === other.id);
    })
  );
}

function isHeaded({ kind }) {
  return kind === "heading";
}

function pickHeading({ sections }, random) {
  const headed = sections.filter(isHeaded);
  return sections.indexOf(headed[Math.floor(random() * headed.length)]);
}

/** Each trial gives null for a success, or else says what went wrong. */
function tryCut({ path, source, translation, read }, index) {
  const { line, endLine } = translation.sections[index];
  const lines = translation.text.split("\n").toSpliced(line - 1, endLine - line + 1);
  const { pairs } = alignSections(source.sections, read(lines.join("\n")).sections);
  const unpaired = source.sections.filter((section) => !pairs.has(section));
  const isNamed = unpaired.length === 1 && unpaired[0] === source.sections[index];
  return isNamed ? null : `${path}:${line} named ${JSON.stringify(unpaired.map(({ title }) => title))}`;
}

function withoutIds(pair) {
  const strip = (document) => {
    const headed = document.sections.filter(({ id }) => id);
    const lines = document.text.split("\n");
    for (const { line } of headed) lines[line - 1] = lines[line - 1].replace(HEADING_ID, "");
    return headed.length > 0 ? pair.read(lines.join("\n")) : document;
  };
  return { ...pair, source: strip(pair.source), translation: strip(pair.translation) };
}

function isUndamaged({ translation }) {
  return !endsInsideFence(translation.text);
}

function canDamageFence({ source, translation }) {
  return source.text !== translation.text && damageFence(translation.text, () => 0) !== null;
}

function tryFence({ path, source, translation, read }, { text, line, endLine, kind }) {
  const faults = findFenceFaults(text, source.text);
  const lineAt = (offset) => text.slice(0, offset).split("\n").length;
  const isFound = faults.length === 1 && lineAt(faults[0].start) <= endLine && lineAt(faults[0].end) >= line;
  const repaired = read(
    text,
    faults.flatMap(({ repairs }) => repairs),
  );
  const miss = `${path}:${line} ${kind}`;
  return { found: isFound ? null : miss, repaired: outlineOf(repaired) === outlineOf(translation) ? null : miss };
}

/** A fence that wrapped the page leaves a section with no blocks on its line. */
function outlineOf({ sections }) {
  return sections
    .filter(({ blocks }) => blocks.length > 0)
    .map(({ depth, title }) => `${depth} ${title}`)
    .join("\n");
}

function share(name, atLeast, trials) {
  const misses = trials.filter(Boolean);
  const successes = trials.length - misses.length;
  const detail = [`${successes} of ${trials.length}`, ...[...new Set(misses)].slice(0, 10)].join("; ");
  return { name, value: successes / Math.max(1, trials.length), atLeast, detail };
}
