import { findChangedIds } from "./anchors/heading-ids.js";
import { alignSections } from "../compare/pair/sections.js";
import { findSiteLinks, linkProblem, type SiteLink } from "./anchors/links.js";
import { findTargets, resolves } from "./anchors/targets.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const source = "See [querying](#querying).\n\n## Querying\n";

/** Links into other pages need those pages too, so the analysis judges them once every page is read. */
export const anchorBroken: Rule = {
  name: "anchor-broken",
  severity: "warning",
  summary:
    "A fragment, in this page or into another, that resolves in English and not here, or an explicit heading id that differs.",
  check(context) {
    const links = findSiteLinks(context).filter(({ path }) => path === "");
    const ids = findChangedIds(context);
    if (links.length === 0) return ids;
    const targets = findTargets(context.source, context.slugs, context.translation, context.sections);
    const dead = links.flatMap((link) => {
      const problems = [linkProblem(link, targets, context.sourceLocale)].flat();
      return problems.length > 0 || resolves(link.fragment, targets) ? problems : inOlderSource(link, context);
    });
    return [...ids, ...dead];
  },
  failing: [
    {
      about: "The heading was translated, and the link to it was not.",
      locale: "de",
      source,
      translation: "Siehe [Abfragen](#querying).\n\n## Abfragen\n",
      fixed: "Siehe [Abfragen](#abfragen).\n\n## Abfragen\n",
    },
  ],
  passing: [
    {
      about: "The heading keeps the English id.",
      locale: "de",
      source,
      translation: "Siehe [Abfragen](#querying).\n\n## Abfragen {#querying}\n",
    },
    {
      about: "The link is dead in the English too.",
      locale: "de",
      source: "See [sorting](#sorting).\n",
      translation: "Siehe [Sortieren](#sorting).\n",
    },
  ],
};

/** The source has changed this link since, so it is judged against the last source that had it. */
function inOlderSource(
  link: SiteLink,
  { lastSourceWith, source, slugs, translation, sourceLocale }: RuleContext,
): Problem | [] {
  const older = lastSourceWith(`#${link.fragment})`);
  if (!older || older === source) return [];
  const { pairs } = alignSections(older.sections, translation.sections);
  const sections = Array.from(pairs, ([original, translated]) => ({ source: original, translation: translated }));
  return linkProblem(
    { ...link, sourceFragments: [link.fragment] },
    findTargets(older, slugs, translation, sections),
    sourceLocale,
  );
}
