import type { Change, ComparedSection, Comparison } from "../compare/types.js";
import { decodeText } from "../document/decode.js";
import { phrasesOf, shareIn } from "../project/lineage/phrases.js";
import type { Inheritance, PagePlan, TranslationPlan } from "../project/types.js";
import type { BlobReader } from "../storage/git/blobs.js";

interface Compared {
  translations: { plan: TranslationPlan; comparison?: Comparison }[];
}

/** A passage may have been touched up since it was taken. */
const LEAST_TAKEN = 0.3;

/**
 * Compares a page. Where a translation took passages from another page, it is compared again as that page's
 * continuation, which shows the source changes that the passages had not answered when they came.
 */
export async function withInheritedChanges<Page extends Compared>(
  plan: PagePlan,
  blobs: BlobReader,
  compare: (plan: PagePlan) => Promise<Page>,
): Promise<Page> {
  const page = await compare(plan);
  for (const { plan: translation, comparison } of page.translations) {
    if (!comparison) continue;
    for (const inheritance of translation.inheritances ?? []) {
      const [origin] = await blobs.read([inheritance.origin]);
      const wasTaken = takenFrom(origin ? decodeText(origin).text : "");
      // Each page has front matter of its own.
      const heirs = comparison.sections.filter(
        ({ source, state, translation: own }) =>
          source &&
          source.kind !== "frontmatter" &&
          state !== "untranslated" &&
          own?.blocks.some(({ kind, code, text }) => kind !== "heading" && wasTaken(text, code !== undefined)),
      );
      if (heirs.length === 0) continue;
      const other = await compare(continuationOf(plan, translation, inheritance));
      const inherited = new Map(other.translations[0]?.comparison?.sections.map((each) => [placeOf(each), each]));
      const isInherited = ({ commits, source, translation: own, isCode }: Change): boolean =>
        commits.some((commit) => commit && !inheritance.laterCommits.includes(commit.id)) &&
        // All that the other page kept reads as removed, so a removal counts only where its translation is here.
        (own ? wasTaken(own.text, isCode) : source !== null);
      for (const section of heirs) adopt(section, inherited.get(placeOf(section)), isInherited);
    }
  }
  return page;
}

/** Gives a test of whether a passage came from a text. Samples are alike anyway, so one must be there line for line. */
function takenFrom(origin: string): (passage: string, isCode: boolean) => boolean {
  const phrases = phrasesOf(origin);
  return (passage, isCode) =>
    passage.split("\n").every((line) => origin.includes(line.trim())) ||
    (!isCode && shareIn(phrasesOf(passage), phrases) >= LEAST_TAKEN);
}

function continuationOf(page: PagePlan, translation: TranslationPlan, inheritance: Inheritance): PagePlan {
  const file = translation.file && { ...translation.file, versions: inheritance.translation };
  return {
    ...page,
    source: { ...page.source, versions: inheritance.source },
    translations: [{ ...translation, file }],
  };
}

function placeOf({ source, translation }: ComparedSection): string {
  return `${source?.line} ${translation?.line}`;
}

function adopt(
  section: ComparedSection,
  other: ComparedSection | undefined,
  isInherited: (change: Change) => boolean,
): void {
  const isKnown = ({ source, before }: Change): boolean =>
    section.changes.some((own) => (source ? own.source?.line === source.line : own.before === before));
  const changes = other?.changes.filter((change) => isInherited(change) && !isKnown(change)) ?? [];
  if (changes.length === 0) return;
  section.state = "stale";
  section.changes = [...section.changes, ...changes];
  const baselines = new Map(other?.pairs.map(({ source, baseline }) => [source[0]?.line, baseline]));
  section.pairs = section.pairs.map((pair) => {
    const isChanged = pair.source.some(({ line }) => changes.some(({ source }) => source?.line === line));
    return isChanged && !pair.baseline ? { ...pair, baseline: baselines.get(pair.source[0]?.line) } : pair;
  });
}
