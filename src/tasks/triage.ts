import type { PageReport, SectionReport } from "../analyze/types.js";
import { printOfChange } from "../compare/record.js";
import type { Change, ChangeKind, Commit } from "../compare/types.js";
import type { Span } from "../document/types.js";
import { groupBy } from "../support/group-by.js";
import { CAUSES } from "./rank.js";

/** Most harmful first. */
const KINDS: ChangeKind[] = [...CAUSES, "addition", "detail"];

/** One source change, with every translation that is behind on it. */
export interface TriageItem {
  /** The same in every run. */
  id: string;
  sourcePath: string;
  /** As it is in the translation that it harms most. */
  change: Change;
  /** The newest commit that made it. Null for uncommitted work, and undefined where none is known. */
  commit: Commit | null | undefined;
  places: Place[];
}

export interface Place {
  locale: string;
  path: string;
  /** The section's source heading. */
  title: string;
  /** The translation's line to edit. */
  line: number;
  change: Change;
  /** The section in the translation. */
  section: Span | null;
  /** The source dropped the whole section. */
  isDropped: boolean;
}

/** The changes of one commit stay together, and the commit with the most harmful change comes first. */
export function listChanges(pages: PageReport[]): TriageItem[] {
  const found = pages.flatMap(({ locale, path, sourcePath, sections }) =>
    sections.flatMap((section) =>
      sourcePath === null ? [] : placesIn(section).map((place) => ({ sourcePath, place: { locale, path, ...place } })),
    ),
  );
  const byChange = groupBy(found, ({ sourcePath, place }) => {
    // With no old text, only the heading tells two changes apart.
    const where = place.change.before === null ? place.title : "";
    return `${sourcePath}\0${printOfChange(place.change)}\0${where}`;
  });
  const items = [...byChange].flatMap(([id, same]): TriageItem | [] => {
    const [worst] = same.toSorted((a, b) => harmOf(a.place) - harmOf(b.place));
    if (!worst) return [];
    const { change } = worst.place;
    const places = same.map(({ place }) => place);
    return { id, sourcePath: worst.sourcePath, change, commit: change.commits.at(-1), places };
  });
  const sorted = items.sort((a, b) => harmOf(a) - harmOf(b));
  return [...groupBy(sorted, ({ commit }) => commit && commit.id).values()].flat();
}

/** The block as it is written in the page, then and now. */
export function sourcesOf({ change }: TriageItem): { oldSource: string | null; newSource: string } {
  const { before, after } = change.written ?? change;
  return { oldSource: before, newSource: after };
}

export function localesOf({ places }: TriageItem): string[] {
  return [...new Set(places.map(({ locale }) => locale))];
}

function harmOf({ change }: { change: Change }): number {
  return KINDS.indexOf(change.kind);
}

function placesIn(section: SectionReport): Omit<Place, "locale" | "path">[] {
  const { title, translation, removed = false, formerSource = null, movedTo } = section;
  const dropped: Change = {
    before: formerSource,
    after: "",
    isCode: false,
    minor: false,
    reason: "changed",
    kind: "removal",
    source: null,
    translation: null,
    commits: [],
    movedTo,
  };
  return (removed ? [dropped] : (section.changes ?? [])).map((change) => ({
    title,
    line: change.translation?.line ?? change.insertAt ?? translation?.line ?? 1,
    change,
    section: translation,
    isDropped: removed,
  }));
}
