import { changesBetween } from "../compare/changes/between.js";
import type { BlockChange } from "../compare/changes/diff-section.js";
import { factsIn, unwrapped, waivedText, type Fact, type Waiver } from "../compare/waiver.js";
import { decodeText } from "../document/decode.js";
import { isMarkdown } from "../document/formats.js";
import { loadParser } from "../document/parser.js";
import { detectFormat, readDocument } from "../document/read.js";
import type { Block, Document, Section } from "../document/types.js";
import { matchLayout } from "../layout/layout.js";
import type { Project } from "../project/project.js";
import { findEditedPages, type EditedPage, type SourceRange } from "../project/source-changes.js";
import { waiverFile, type WaiverFile } from "../project/waivers.js";
import { siteOf } from "../site/site.js";
import { languageFor } from "../text/languages/all.js";

/** A file to write, and the change that it waives. It has `facts` only when it was forced. */
export type PlannedWaiver = WaiverFile & Waiver & { facts: Fact[] };

export interface RefusedChange extends Waiver {
  /** A sentence for the user. */
  reason: string;
  /** With any of these, `force` would waive it. With none, nothing would. */
  facts: Fact[];
}

export interface WaiverPlan {
  files: PlannedWaiver[];
  /** The changes that have their file already. */
  present: PlannedWaiver[];
  refused: RefusedChange[];
}

const FACT_NAMES: Record<Fact, string> = { number: "a number", negation: "a negation", code: "code" };
const WHOLE_SECTION = "It adds or removes a whole section or key, which a waiver does not cover.";

/** Works out a waiver for each source change in a range. It writes nothing. */
export async function planWaivers(
  project: Project,
  options: SourceRange & { force?: boolean } = {},
): Promise<WaiverPlan> {
  const plan: WaiverPlan = { files: [], present: [], refused: [] };
  const seen = new Set<string>();
  for (const page of await findEditedPages(project, options)) {
    for (const outcome of await weighPage(project, page, options.force)) {
      const { path, text } = waiverFile(outcome);
      if (seen.has(path)) continue;
      seen.add(path);
      const stored = await project.files.read(path);
      if (stored && decodeText(stored).text === text) plan.present.push({ ...waiverOf(outcome), path, text });
      else if ("reason" in outcome) plan.refused.push(outcome);
      else plan.files.push(outcome);
    }
  }
  return plan;
}

/** The waiver for one open change, as `diff --format json` shows it. A refusal has a `reason`. It writes nothing. */
export async function waiverFor(
  change: { sourcePath: string; oldSource: string | null; newSource: string },
  project: Project,
  { force = false } = {},
): Promise<PlannedWaiver | RefusedChange> {
  const { sourcePath, oldSource, newSource } = change;
  const waiver = { sourcePath, oldSource: oldSource ?? "", newSource };
  const refuse = (reason: string): RefusedChange => ({ ...waiver, reason, facts: [] });
  if (oldSource === null) return refuse("Its old text is not known, so there is no change to waive.");
  if (oldSource === newSource) return refuse("Its text is the same, so there is no change to waive.");
  const layout = await matchLayout(project.config, [{ path: sourcePath, realPath: sourcePath, diskPath: null }], []);
  const { site, sourceLocale } = layout.find(({ sources }) => sources.size > 0)?.collection ?? {};
  const { text } = decodeText((await project.sourceFiles.read(sourcePath)) ?? new Uint8Array());
  const [parser, options] = [await loadParser(), { site: siteOf(site, text) }];
  const today = readDocument(sourcePath, text, parser, options);
  const block = blocksOf(today).find((each) => unwrapped(waivedText(each), false) === unwrapped(newSource, false));
  const [before = [], after = []] = [oldSource, newSource].map((passage) =>
    blocksOf(readDocument(isMarkdown(today.format) ? sourcePath : "text.md", `\n${passage}`, parser, options)),
  );
  const isOneSided = oldSource === "" || newSource === "";
  if (isOneSided && (today.format === "dictionary" || [...before, ...after].some(({ kind }) => kind === "heading")))
    return refuse(WHOLE_SECTION);
  const changes = Array.from({ length: Math.max(before.length, after.length) }, (_, at) => ({
    before: before[at],
    after: after[at],
  }));
  const facts = changes.flatMap((each) => factsOf(each, project, sourceLocale));
  // Code with no fence reads as prose when it stands alone.
  if (block ? block.code && !after[0]?.code : today.format === "sample") facts.push("code");
  return weigh(waiver, [...new Set(facts)], force);
}

async function weighPage(
  project: Project,
  page: EditedPage,
  force = false,
): Promise<(PlannedWaiver | RefusedChange)[]> {
  const { path: sourcePath, collection } = page;
  const [old, now, parser] = [decodeText(page.before), decodeText(page.after), await loadParser()];
  const options = { sourceFormat: detectFormat(sourcePath, now.text), site: siteOf(collection.site, now.text) };
  const read = (text: string): Document => readDocument(sourcePath, text, parser, options);
  const [older, newer] = [read(old.text), read(now.text)];
  const refuse = (oldSource: string, newSource: string, reason: string): RefusedChange => ({
    sourcePath,
    oldSource,
    newSource,
    reason,
    facts: [],
  });
  const problem = now.problem ?? newer.problem ?? old.problem ?? older.problem;
  if (problem) return [refuse("", "", `The page cannot be compared. ${problem}`)];
  const { blocks, addedSections, removedSections } = changesBetween(older, newer);
  const textOf = (section: Section): string => section.blocks.map(waivedText).join("\n\n");
  return [
    ...blocks.map((change) =>
      weigh(
        { sourcePath, oldSource: waivedText(change.before), newSource: waivedText(change.after) },
        factsOf(change, project, collection.sourceLocale),
        force,
      ),
    ),
    ...addedSections.map((section) => refuse("", textOf(section), WHOLE_SECTION)),
    ...removedSections.map((section) => refuse(textOf(section), "", WHOLE_SECTION)),
  ];
}

function weigh(waiver: Waiver, facts: Fact[], force: boolean): PlannedWaiver | RefusedChange {
  if (force || facts.length === 0) return { ...waiver, ...waiverFile(waiver), facts };
  const names = new Intl.ListFormat("en-GB").format(facts.map((fact) => FACT_NAMES[fact]));
  return { ...waiver, reason: `It changes ${names}.`, facts };
}

function waiverOf({ sourcePath, oldSource, newSource, facts }: Waiver & { facts: Fact[] }): Waiver & { facts: Fact[] } {
  return { sourcePath, oldSource, newSource, facts };
}

function factsOf(change: BlockChange, { config }: Project, sourceLocale = config.sourceLocale): Fact[] {
  return factsIn(change, languageFor(sourceLocale));
}

function blocksOf({ sections }: Document): Block[] {
  return sections.flatMap(({ blocks }) => blocks);
}
