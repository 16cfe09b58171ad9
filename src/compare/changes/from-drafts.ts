import type { Block, Document } from "../../document/types.js";
import type { OpenChange } from "./from-history.js";
import type { AlignedSection } from "../history/baselines.js";
import type { PageHistory } from "../history/translated-page.js";
import type { Verdict } from "../judge/verdict.js";
import { printOf, prosePrintOf } from "../record.js";

const MOST_VERSIONS_SEARCHED = 20;

/** A mark says which source a draft was made from, so for a drafted block it overrules history. */
export function withDraftChanges<Change extends OpenChange & Verdict>(
  history: PageHistory,
  section: AlignedSection,
  changes: Change[],
  judge: (change: OpenChange) => Change,
): Change[] {
  let all = changes;
  for (const pair of section.pairs) {
    const marks = pair.translation.flatMap((block) => history.drafts.get(block) ?? []);
    const made = marks.map(({ source }) => source.join());
    const [after] = pair.source;
    const isSameProse = (block: Block): boolean => marks.some(({ prose }) => prose?.source === prosePrintOf(block));
    if (!after || made.length === 0) continue;
    const isMadeFrom = (document: Document) => (block: Block) => made.includes(printOf(document, block));
    if (pair.source.some(isMadeFrom(history.source.document))) {
      const isSettled = (change: Change): boolean =>
        change.pair === pair && change.cause !== "reordered" && pair.source.length === 1;
      all = all.map((change) => (isSettled(change) ? judge({ ...change, isSettled: true }) : change));
    } else if (
      !pair.source.some(isSameProse) &&
      !all.some((change) => change.pair === pair && change.state !== "current")
    ) {
      all = [...all, judge({ after, pair, ...findOriginal(history, section, isMadeFrom), isSettled: false })];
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
