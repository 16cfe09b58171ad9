import type { ComparedPair, ComparedSection, Comparison } from "../../compare/types.js";
import type { Block } from "../../document/types.js";
import type { Assignment } from "../../translate/draft/parts.js";

export interface Behind {
  title: string;
  source: Block;
  /** Absent where no one block of the page stands for it. */
  assignment?: Assignment;
  reason?: string;
}

const NO_PLACE = "It has no sure place in the translation";

/** The blocks of prose that are stale, missing or untranslated. A minor change is no reason to replace a person's words. */
export function findBehind(comparison: Comparison, wasSource: (text: string) => boolean): Behind[] {
  const leftovers = new Map(comparison.leftovers.map((leftover) => [leftover.block, leftover]));
  const judge = (section: ComparedSection, pair: ComparedPair): Omit<Behind, "title"> | undefined => {
    const [source, target] = [pair.source.find(({ words }) => words > 0), pair.translation[0]];
    if (!source) return undefined;
    const changes = section.changes.filter((change) => pair.source.some(({ line }) => line === change.source?.line));
    const isStale = changes.some(({ minor, cause }) => !minor && cause !== "reordered");
    const isUntranslated = section.state === "untranslated";
    const leftover = target && leftovers.get(target);
    if (!target) return isStale || isUntranslated ? { source, reason: NO_PLACE } : undefined;
    const isCopy =
      target.prose === source.prose ||
      (Boolean(leftover ?? isUntranslated) && wasSource(target.written ?? target.text));
    const isOpen = isStale || leftover !== undefined || (isUntranslated && isCopy);
    if (!isOpen || leftover?.beside || (pair.isDraft && !isStale)) return undefined;
    if (pair.source.length > 1 || pair.translation.length > 1 || target.kind !== source.kind)
      return { source, reason: "The translation divides this text into other blocks" };
    if (isCopy || (leftover && isUntranslated && !/[^\p{ASCII}\P{L}]/u.test(target.prose)))
      return { source, assignment: { source, target, isTranslated: false } };
    if (!isStale) return { source, reason: "A person has translated part of it" };
    // Text that is cut short lacks more than its source's last change.
    const older = pair.baseline?.length === 1 && changes.every(({ cause }) => !cause) ? pair.baseline[0] : undefined;
    return { source, assignment: { source, target, older, isTranslated: true } };
  };
  return comparison.sections.flatMap((section): Behind[] => {
    const title = section.source?.title ?? "";
    const first = section.source?.blocks.find(({ words }) => words > 0);
    if (section.state === "missing") return first ? [{ title, source: first, reason: NO_PLACE }] : [];
    return section.pairs.flatMap((pair) => {
      const behind = judge(section, pair);
      return behind ? { title, ...behind } : [];
    });
  });
}
