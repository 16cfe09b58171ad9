import type { SectionReport } from "../../analyze/types.js";
import { changesBetween } from "../../compare/changes/between.js";
import type { BlockChange } from "../../compare/changes/diff-section.js";
import { diffOf } from "../../compare/judge/diff.js";
import { kindOf } from "../../compare/judge/importance.js";
import type { Change } from "../../compare/types.js";
import { factsIn, waivedText, type Waiver } from "../../compare/waiver.js";
import { loadParser } from "../../document/parser.js";
import { detectFormat, readDocument } from "../../document/read.js";
import type { Document } from "../../document/types.js";
import { planPages } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { waiverFile } from "../../project/waivers.js";
import { siteOf } from "../../site/site.js";
import { groupBy } from "../../support/group-by.js";
import { languageFor } from "../../text/languages/all.js";
import { findStaled, type PagePair } from "./progress.js";
import { readText } from "./read-pages.js";
import type { SourceChange } from "./types.js";

/** A change that one locale lacks. */
interface Open {
  locale: string;
  section: SectionReport;
  change: Change;
}

/**
 * Each change that the branch's `commits` make to the source, with the locales that then lack it. The two versions of the
 * source are compared afresh, since a locale's own report adds in the older changes that it lacks.
 */
export async function findSourceChanges(
  { base, head }: Record<"base" | "head", Project>,
  pairs: PagePair[],
  commits: { id: string; waives: boolean }[],
  waivers: Waiver[],
): Promise<SourceChange[]> {
  const translated = pairs.filter(({ after }) => after?.sourcePath && after.state !== "missing");
  const byPage = groupBy(translated, ({ after }) => after?.sourcePath ?? "");
  if (byPage.size === 0) return [];
  const [plan, parser] = await Promise.all([
    planPages(head, { paths: [...byPage.keys()], lenient: true }),
    loadParser(),
  ]);
  const sites = new Map(plan.pages.map(({ source, site }) => [source.path, site]));
  const waived = new Set(waivers.map((each) => waiverFile(each).path));
  const ids = new Set(commits.map(({ id }) => id));
  const unmarked = new Set(commits.flatMap(({ id, waives }) => (waives ? [] : id)));
  const found: SourceChange[] = [];
  for (const [sourcePath, own] of byPage) {
    const oldPath = own.find(({ before }) => before?.sourcePath)?.before?.sourcePath ?? undefined;
    const [then = "", now = ""] = await Promise.all([readText(base.files, oldPath), readText(head.files, sourcePath)]);
    const options = { sourceFormat: detectFormat(sourcePath, now), site: siteOf(sites.get(sourcePath), now) };
    const read = (text: string): Document => readDocument(sourcePath, text, parser, options);
    const { blocks } = changesBetween(read(then), read(now));
    const language = languageFor(own[0]?.after?.sourceLocale ?? head.config.sourceLocale);
    const open = own.flatMap(openChanges).filter(({ change }) => isMadeBy(change, ids));
    const listed = new Set<number | undefined>();
    for (const block of blocks) {
      const lacking = open.filter(({ change }) => isAbout(change, block, blocks));
      if (!lacking[0]) continue;
      for (const { section } of lacking) listed.add(section.source?.line);
      const texts = { oldSource: waivedText(block.before), newSource: waivedText(block.after) };
      const facts = factsIn(block, language);
      // A block stays open for an older change, though this one is waived.
      if (waived.has(waiverFile({ sourcePath, ...texts }).path)) continue;
      if (facts.length === 0 && !lacking.some(({ change }) => isMadeBy(change, unmarked))) continue;
      const major =
        kindOf(diffOf(block, { language })) === "detail" ? [] : lacking.filter(({ change }) => !change.minor);
      found.push({
        sourcePath,
        line: block.after?.line ?? lacking[0].section.source?.line ?? 1,
        title: lacking[0].section.title,
        texts,
        facts,
        isMinor: major.length === 0,
        locales: [...new Set((major.length > 0 ? major : lacking).map(({ locale }) => locale))],
      });
    }
    // A section that is new, removed or reordered has no changed block.
    for (const section of findStaled(own))
      if (!listed.has(section.line)) found.push({ ...section, facts: [], isMinor: false });
  }
  return found.sort((a, b) => a.sourcePath.localeCompare(b.sourcePath) || a.line - b.line);
}

/** A change that only a record shows has no commits, and may be anyone's. */
function isMadeBy({ commits }: Change, ids: Set<string>): boolean {
  return commits.length === 0 || commits.some((commit) => !commit || ids.has(commit.id));
}

function openChanges({ after }: PagePair): Open[] {
  const { locale = "", sections = [] } = after ?? {};
  return sections.flatMap((section) => (section.changes ?? []).map((change) => ({ locale, section, change })));
}

function isAbout({ source, before }: Change, block: BlockChange, all: BlockChange[]): boolean {
  if (block.after) return source !== null && source.line <= block.after.line && block.after.line <= source.endLine;
  // A locale that was behind knows a removed block by an older text.
  const isKnown = all.some((each) => each.before?.text === before);
  return source === null && (!isKnown || block.before?.text === before);
}
