import type { ChangeKind } from "../compare/types.js";
import { recordPath, RECORDS_FOLDER } from "../project/records.js";
import type { AcceptedPage, ClearedSection } from "../tasks/accept.js";
import type { Drafts } from "../tasks/inspect.js";
import { changeLines } from "./diff.js";
import { wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceName } from "../text/source-name.js";

/** The changes after which an old translation states something false. */
const FACTS: Partial<Record<ChangeKind, string>> = {
  negation: "a changed negation",
  number: "a changed number",
  code: "changed code",
};

/** What `accept` clears on each page, and what it cannot. */
export function listCleared(pages: AcceptedPage[], isPlan: boolean, view: View, drafts?: Drafts): string[] {
  const { colors, width } = view;
  const shown = pages.filter(({ cleared, skipped }) => cleared.length + skipped.length > 0);
  if (shown.length === 0) return ["No section there is behind."];
  const verb = isPlan ? "would accept" : "accepted";
  // Sections with one title are told apart by their order.
  const unlisted = new Set([...(drafts?.values() ?? [])].flat());
  const draftsIn = (path: string, { title, state }: ClearedSection): number => {
    const own = drafts?.get(path)?.find((each) => unlisted.has(each) && each.title === title && each.state === state);
    return own && unlisted.delete(own) ? own.blocks.length : 0;
  };
  const row = (label: string, title: string): string[] => wrap(`${label}: ${visible(title)}`, width, "  ", "    ");
  return shown.flatMap(({ path, cleared, skipped }) => [
    `${colors.bold(location(view.file(path)))}: ${verb} ${count(cleared.length, "section")}`,
    ...cleared.flatMap((section) => [
      ...row(labelOf(section, draftsIn(path, section), view.sourceLocale), section.title),
      ...section.changes.flatMap((change) => {
        const fact = FACTS[change.kind];
        return [...(fact ? [`    ${colors.red(`This is ${fact}:`)}`] : []), ...changeLines(change, view)];
      }),
    ]),
    ...skipped.flatMap(({ title, state }) => row(colors.yellow(`still ${state}`), title)),
  ]);
}

/** Set when a changed fact would be cleared, or several pages would lose a flag that matters to readers. */
export function questionBefore(pages: AcceptedPage[]): string | undefined {
  const touched = pages.filter(({ cleared }) => cleared.length > 0);
  const major = touched.flatMap(({ cleared }) => cleared.filter(({ minor }) => !minor));
  const facts = new Set(major.flatMap(({ changes }) => changes.flatMap(({ kind }) => FACTS[kind] ?? [])));
  const scope = `${count(major.length, "section")} with more than a minor change`;
  const ask = touched.length < 2 ? "Accept it?" : `Accept all ${touched.length} pages?`;
  if (facts.size > 0) return `This clears ${scope}, including ${new Intl.ListFormat("en-GB").format(facts)}. ${ask}`;
  if (touched.length < 2 || major.length === 0) return undefined;
  return `This clears ${scope}. ${ask}`;
}

/** The paragraphs on where the records are, and how to take them back. */
export function formatRecorded(pages: AcceptedPage[], view: View): string[][] {
  const written = pages.filter(({ record }) => record);
  if (written.length === 0) return [["Nothing was recorded."]];
  const list = (hadRecord: boolean): string[] =>
    written.flatMap((page) => (page.hadRecord === hadRecord ? `  ${location(view.file(recordPath(page.path)))}` : []));
  const [created, changed] = [list(false), list(true)];
  return [
    ["Share the records by committing this folder:", `  ${location(view.file(RECORDS_FOLDER))}`],
    created.length > 0 ? ["To undo it, delete these new records:", ...created] : [],
    changed.length > 0 ? ["To undo it, run `git restore` on these changed records:", ...changed] : [],
  ];
}

function labelOf({ state, minor, lacks }: ClearedSection, drafted: number, sourceLocale: string | undefined): string {
  if (state === "extra") return `dropped from the ${sourceName(sourceLocale)}`;
  const lacked = [
    ...(lacks.code > 0 ? [count(lacks.code, "code block")] : []),
    ...(lacks.other > 0 ? [count(lacks.other, "passage")] : []),
  ];
  return [
    minor ? "minor" : state === "unverified" && drafted > 0 ? "draft" : state,
    ...(lacked.length > 0 ? [`lacks ${lacked.join(" and ")}`] : []),
    ...(drafted > 0 ? [`vouching for ${count(drafted, "block")} of machine text`] : []),
  ].join(", ");
}
