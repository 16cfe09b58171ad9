import { findSiteLinks, linkProblem } from "./anchors/links.js";
import { findTargets } from "./anchors/targets.js";
import type { Rule } from "./types.js";

const source = "See [querying](#querying).\n\n## Querying\n";

/** Links into other pages need those pages too, so the analysis judges them once every page is read. */
export const anchorBroken: Rule = {
  name: "anchor-broken",
  severity: "warning",
  summary: "A fragment, in this page or into another, that resolves in English and not here.",
  check(context) {
    const links = findSiteLinks(context).filter(({ path }) => path === "");
    if (links.length === 0) return [];
    const targets = findTargets(context.source, context.slugs, context.translation, context.sections);
    return links.flatMap((link) => linkProblem(link, targets));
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
