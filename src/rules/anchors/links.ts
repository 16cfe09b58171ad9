import { linkKey } from "../../document/link-key.js";
import type { Comparison } from "../../compare/types.js";
import { countUpTo } from "../../document/positions.js";
import type { Block, Literal, Range } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import type { Problem } from "../types.js";
import { judgeLink, type FragmentLink, type Targets } from "./targets.js";

/** A translation's link to a fragment within the site. The range is the fragment's, where it stands as written. */
export interface SiteLink extends FragmentLink, Range {
  /** The source link's path, which is empty within the page. */
  path: string;
  sourceLine?: number;
  canRewrite: boolean;
}

const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** The rule asks for those within the page, and the analysis for the others. */
const found = new Memo<Comparison["sections"], SiteLink[]>();

export function findSiteLinks(comparison: Comparison): SiteLink[] {
  const links = found.get(comparison.sections) ?? readSiteLinks(comparison);
  found.set(comparison.sections, links);
  return links;
}

function readSiteLinks({ sections, source, translation }: Comparison): SiteLink[] {
  return sections.flatMap((section) =>
    section.pairs.flatMap((pair) =>
      pair.translation.every(({ links }) => links.length === 0)
        ? []
        : linksOf(pair.translation).flatMap((link): SiteLink | [] => {
            const { path, fragment } = partsOf(link.value);
            const toSamePage = (blocks: Block[]): Literal[] =>
              linksOf(blocks).filter(({ value }) => linkKey(value) === linkKey(link.value));
            const near = toSamePage(pair.source);
            const original = near.length > 0 ? near : toSamePage(section.source?.blocks ?? []);
            const fragmentsOf = (links: Literal[]): string[] => links.map(({ value }) => partsOf(value).fragment);
            const isRetargeted =
              pair.baseline && fragmentsOf(toSamePage(pair.baseline)).join() !== fragmentsOf(near).join();
            const [first] = original;
            const written = link.value.slice(path.length + 1);
            const at = translation.text.slice(link.start, link.end).lastIndexOf(`#${written}`);
            const start = link.start + at + 1;
            const sourcePath = first ? partsOf(first.value).path : path;
            return {
              ...(at === -1 ? { start: link.start, end: link.end } : { start, end: start + written.length }),
              path: sourcePath,
              fragment,
              sourceFragments: isRetargeted ? [] : [...new Set(fragmentsOf(original))],
              isNeutral: path.startsWith("/") && path === sourcePath,
              sourceLine: first && countUpTo(source.lineStarts, first.start),
              canRewrite: at !== -1,
            };
          }),
    ),
  );
}

export function linkProblem(link: SiteLink, targets: Targets, sourceLocale: string | undefined): Problem | [] {
  const { start, end, sourceLine, canRewrite } = link;
  const fault = judgeLink(link, targets, sourceLocale);
  if (!fault) return [];
  const fix = canRewrite && fault.right !== undefined ? [{ start, end, text: fault.right }] : undefined;
  return { start, end, sourceLine, message: fault.message, fix };
}

/** A reference link is judged once, at its definition. */
function linksOf(blocks: Block[]): Literal[] {
  return blocks.flatMap(({ links, text, kind }) =>
    links.filter(
      ({ value }) => /#./.test(value) && !EXTERNAL.test(value) && (kind === "definition" || text.includes(value)),
    ),
  );
}

function partsOf(url: string): { path: string; fragment: string } {
  const [path = "", fragment = ""] = url.split(/#(.*)/s);
  try {
    return { path, fragment: decodeURIComponent(fragment).normalize("NFC") };
  } catch {
    return { path, fragment };
  }
}
