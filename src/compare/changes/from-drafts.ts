import type { Block, Document } from "../../document/types.js";
import type { OpenChange } from "./from-history.js";
import type { AlignedSection } from "../history/baselines.js";
import type { PageHistory } from "../history/translated-page.js";
import { printOf, prosePrintOf } from "../record.js";

const MOST_VERSIONS_SEARCHED = 20;

/** A mark says which source a draft was made from, so for a drafted block it overrules history. */
export function withDraftChanges(history: PageHistory, section: AlignedSection, changes: OpenChange[]): OpenChange[] {
  let all = changes;
  for (const pair of section.pairs) {
    const marks = pair.translation.flatMap((block) => history.drafts.get(block) ?? []);
    const made = marks.map(({ source }) => source.join());
    const [after] = pair.source;
    const isSameProse = (block: Block): boolean => marks.some(({ prose }) => prose?.source === prosePrintOf(block));
    if (!after || made.length === 0) continue;
    const isMadeFrom = (document: Document) => (block: Block) => made.includes(printOf(document, block));
    if (pair.source.some(isMadeFrom(history.source.document))) {
      all = all.filter((change) => change.pair !== pair || change.cause === "reordered" || pair.source.length > 1);
    } else if (!pair.source.some(isSameProse) && !all.some((change) => change.pair === pair)) {
      all = [...all, { after, pair, ...findOriginal(history, section, isMadeFrom) }];
    }
  }
  return all;
}

function findOriginal(
  { source }: PageHistory,
  section: AlignedSection,
  isMadeFrom: (document: Document) => (block: Block) => boolean,
): Pick<OpenChange, "before" | "versions" | "isBlind"> {
  for (let version = source.latest - 1; version >= Math.max(0, source.latest - MOST_VERSIONS_SEARCHED); version--) {
    const before = source.olderBlocks(version, section.source).find(isMadeFrom(source.documentAt(version)));
    if (before) return { before, versions: [version + 1] };
  }
  return { versions: [], isBlind: true };
}
