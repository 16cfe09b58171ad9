import type { Change, ComparedSection, Comparison } from "../compare/types.js";
import type { Inheritance, PagePlan, TranslationPlan } from "../project/types.js";

interface Compared {
  translations: { plan: TranslationPlan; comparison?: Comparison }[];
}

/**
 * Compares a page. Where a translation took passages from another page, it is compared again as that page's
 * continuation, which shows the English changes that the passages had not answered when they came.
 */
export async function withInheritedChanges<Page extends Compared>(
  plan: PagePlan,
  compare: (plan: PagePlan) => Promise<Page>,
): Promise<Page> {
  const page = await compare(plan);
  for (const { plan: translation, comparison } of page.translations) {
    for (const inheritance of (comparison && translation.inheritances) ?? []) {
      const other = await compare(continuationOf(plan, translation, inheritance));
      const inherited = new Map(other.translations[0]?.comparison?.sections.map((each) => [placeOf(each), each]));
      for (const section of comparison?.sections ?? []) adopt(section, inherited.get(placeOf(section)));
    }
  }
  return page;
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

function adopt(section: ComparedSection, other: ComparedSection | undefined): void {
  // Each page has front matter of its own.
  if (other?.state !== "stale" || section.state === "untranslated" || section.source?.kind === "frontmatter") return;
  const isKnown = ({ source, before }: Change): boolean =>
    section.changes.some((own) => (source ? own.source?.line === source.line : own.before === before));
  // All that the other page kept reads as removed, so a removal counts only where the translation has a block to spare.
  const changes = other.changes.filter(
    (change) => change.commits.length > 0 && (change.source ?? change.translation) && !isKnown(change),
  );
  if (changes.length === 0) return;
  section.state = "stale";
  section.changes = [...section.changes, ...changes];
  const baselines = new Map(other.pairs.map(({ source, baseline }) => [source[0]?.line, baseline]));
  section.pairs = section.pairs.map((pair) => {
    const isChanged = pair.source.some(({ line }) => changes.some(({ source }) => source?.line === line));
    return isChanged && !pair.baseline ? { ...pair, baseline: baselines.get(pair.source[0]?.line) } : pair;
  });
}
