import { withDrafts } from "../../analyze/draft.js";
import { findFenceFaults } from "../../document/fences/find-faults.js";
import { decodeText } from "../../document/decode.js";
import { isMarkdown } from "../../document/formats.js";
import { loadParser, type Parser } from "../../document/parser.js";
import { detectFormat, readDocument } from "../../document/read.js";
import type { Document } from "../../document/types.js";
import { planPages } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { siteOf } from "../../site/site.js";
import type { Snapshot } from "../../storage/files/snapshot.js";
import { findChangedCommands } from "./commands.js";
import { findNewHosts } from "./hosts.js";
import { countMachineText, findMachineText, formerTexts, readMarks } from "./machine-text.js";
import { findPreviews } from "./previews.js";
import type { PagePair } from "./progress.js";
import type { PageReview } from "./types.js";
import { ownFindings, ownPreviews } from "./upstream.js";

/** No comment or summary has room for the previews of more pages than this. Hosts and commands have no such limit. */
const MOST_PAGES_PREVIEWED = 100;

/** Fills in what needs the text of each edited page: its new hosts, its changed commands, its machine text and its previews. */
export async function readPages(
  { base, head }: Record<"base" | "head", Project>,
  pages: PageReview[],
  pairs: PagePair[],
  isSync: boolean,
): Promise<void> {
  const wanted = pages.filter(({ edit }) => edit !== "affected" && edit !== "deleted");
  if (wanted.length === 0) return;
  const reportsBefore = new Map(pairs.map(({ before, after }) => [after, before]));
  const [plan, parser] = await Promise.all([
    planPages(head, { paths: wanted.map(({ report }) => report.path), lenient: true }),
    loadParser(),
  ]);
  const plans = new Map(
    plan.pages.flatMap((page) => page.translations.map((translation) => [translation.path, { page, translation }])),
  );
  const earlierMarks = await readMarks({ base, head }, wanted);
  let previewed = 0;
  await withDrafts(head, async (compare) => {
    for (const review of wanted) {
      const { path, sourcePath } = review.report;
      const planned = plans.get(path);
      const [text = "", sourceText, earlierText] = await Promise.all([
        readText(head.files, path),
        readText(head.sourceFiles, sourcePath ?? undefined),
        readText(base.files, review.oldPath),
      ]);
      if (isSync && text === sourceText) {
        review.introduced = [];
        continue;
      }
      const read = readerFor(path, sourceText, planned?.page.site, parser);
      const page = read(text);
      const [source, earlier] = [sourceText, earlierText].map((each) => (each ? read(each) : undefined));
      review.hosts = findNewHosts(page, source, earlier);
      review.commands = findChangedCommands(page, source, earlier);
      const marks = { ...earlierMarks.get(review), head: planned?.translation.record?.drafts };
      review.machineText = countMachineText(findMachineText(page, marks));
      if (isSync) review.introduced = ownFindings(review.introduced, sourceText ?? "");

      if (!planned || previewed >= MOST_PAGES_PREVIEWED) continue;
      const comparison = (await compare(planned.page, planned.translation)).translations[0]?.comparison;
      if (!comparison) continue;
      const before = reportsBefore.get(review.report);
      const olderSource = review.machineText && (await readText(base.sourceFiles, before?.sourcePath ?? undefined));
      const previews = findPreviews(comparison, earlier, isSync ? undefined : before, {
        blocks: findMachineText(comparison.translation, marks),
        formerText: formerTexts(comparison.source, olderSource ? read(olderSource) : undefined, before),
      });
      const known = [comparison.source, ...(earlier ? [earlier] : [])];
      review.previews = isSync ? ownPreviews(previews, comparison.translation, known) : previews;
      if (!isSync || review.previews.length > 0) previewed++;
    }
  });
}

/** A page in the wrong encoding still has its addresses. */
export async function readText(files: Snapshot, path: string | undefined): Promise<string | undefined> {
  const bytes = path === undefined ? null : await files.read(path);
  if (!bytes) return undefined;
  const { text, likelyText } = decodeText(bytes);
  return likelyText ?? text;
}

/** Reads a version as its comparison does: in the source's format, with its broken fences mended. */
function readerFor(
  path: string,
  source: string | undefined,
  generator: string | undefined,
  parser: Parser,
): (text: string) => Document {
  const [sourceFormat, site] = [detectFormat(path, source ?? ""), siteOf(generator, source)];
  return (text) => {
    const faults = source && text !== source && isMarkdown(sourceFormat) ? findFenceFaults(text, source, site) : [];
    return readDocument(path, text, parser, { repairs: faults.flatMap(({ repairs }) => repairs), sourceFormat, site });
  };
}
