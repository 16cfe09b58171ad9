import type { Sync, SyncedPage, WorkLeft } from "../tasks/sync/types.js";
import { padStart, paragraphs, widest, wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, nextStep, type View } from "./view.js";

const MOST_LISTED = { pages: 25, files: 10 };

/** The pages that need a person, largest first. */
export function rankLeft({ pages }: Sync): SyncedPage[] {
  return pages.filter(({ left }) => sectionsIn(left) + left.errors > 0).sort((a, b) => b.left.words - a.left.words);
}

export function describeLeft({ fate, left, declined }: SyncedPage): string {
  if (fate === "added") return "new page";
  if (fate === "replaced") return "not translated yet";
  const { stale, untranslated, removed, errors } = left;
  const parts = Object.entries({ stale, "to translate": untranslated, "to delete": removed });
  return [
    ...parts.flatMap(([name, amount]) => (amount > 0 ? `${amount} ${name}` : [])),
    ...(errors > 0 ? [count(errors, "error")] : []),
    ...(declined ? ["too far from its source to merge"] : []),
  ].join(", ");
}

export function describeTotal(left: SyncedPage[]): string {
  const sum = (amountOf: (work: WorkLeft) => number): number =>
    left.reduce((total, page) => total + amountOf(page.left), 0);
  return `${count(sum(sectionsIn), "section")} on ${count(left.length, "page")}, about ${count(
    sum(({ words }) => words),
    "word",
  )}`;
}

/** What came over, as sentences without their subject. */
export function describeTaken({ pages, others }: Sync): string[] {
  const having = (test: (page: SyncedPage) => unknown): number => pages.filter(test).length;
  const carried = pages.reduce((total, { taken = [] }) => total + taken.length, 0);
  const amounts: [number, string, string][] = [
    [
      having(({ taken }) => taken?.length),
      "translation",
      `got ${count(carried, "change")} to code, links and new text`,
    ],
    [having(({ fate }) => fate === "replaced"), "untranslated page", "followed the upstream"],
    [having(({ fate }) => fate === "added"), "page", "added"],
    [having(({ movedFrom }) => movedFrom), "page", "moved"],
    [having(({ fate }) => fate === "deleted"), "untranslated page", "deleted"],
    [others.changed.length, "other file", "changed"],
  ];
  return amounts.flatMap(([amount, noun, rest]) => (amount > 0 ? `${count(amount, noun)} ${rest}` : []));
}

/** `others` are shown through `otherFile`, as their paths are from the top of the repository. */
export function formatSynced(
  sync: Sync,
  isDryRun: boolean,
  view: View & { otherFile: (path: string) => string },
): string {
  const { colors, width } = view;
  const { source, commits, isMerge, others } = sync;
  const isStopped = others.conflicted.length > 0;
  const what = `${commits === undefined ? "the upstream" : `${count(commits, "commit")} of the upstream`}, up to ${source.slice(0, 7)}`;
  const verb = isDryRun ? "Would take in" : isStopped ? "Taking in" : "Took in";
  const list = (heading: string, files: string[], most = MOST_LISTED.files): string[] =>
    files.length === 0
      ? []
      : [
          ...wrap(colors.bold(heading), width),
          ...files.slice(0, most).map((file) => `  ${location(file)}`),
          ...(files.length > most ? [`  and ${files.length - most} more`] : []),
        ];
  const kept = sync.pages.filter(({ fate }) => fate === "kept").map(({ path }) => view.file(path));
  return paragraphs([
    [
      ...wrap(`${verb} ${what}, in ${isMerge ? "a merge commit" : "one commit"}.`, width),
      ...describeTaken(sync).map((line) => `  ${line}`),
    ],
    list("Kept, though the upstream deleted them. Delete each, or move its text:", kept, Infinity),
    list("Changed in the upstream, and left as this fork has them:", others.skipped.map(view.otherFile)),
    ...leftForPeople(sync, isDryRun, view),
    list(
      `${isDryRun ? "It would stop" : "Stopped"} at conflicts in files that are no pages:`,
      others.conflicted.map(view.otherFile),
      Infinity,
    ),
    isStopped && !isDryRun
      ? [
          ...wrap(
            "In each, keep what is right between <<<<<<< and >>>>>>>, and delete those lines and the ======= between them. A file with no such lines is binary, or one side deleted it: keep it, replace it or delete it.",
            width,
          ),
          ...nextStep("Then finish the sync", "git commit --all --no-edit", view),
          ...nextStep("Or put everything back as it was", "git merge --abort", view),
        ]
      : [],
  ]);
}

function leftForPeople(sync: Sync, isDryRun: boolean, view: View): string[][] {
  const left = rankLeft(sync);
  if (left.length === 0) return [["Nothing is left to translate."]];
  const shown = left.slice(0, MOST_LISTED.pages);
  const sizes = shown.map((page) => count(page.left.words, "word"));
  const rows = shown.flatMap((page, index) => {
    const size = `  ${padStart(sizes[index] ?? "", widest(sizes))}  `;
    const [file, note] = [location(view.file(page.path)), view.colors.dim(visible(describeLeft(page)))];
    const row = `${size}${file}  ${note}`;
    return widest([row]) <= view.width ? row : [size + file, " ".repeat(size.length) + note];
  });
  const more = left.length > shown.length ? [`  and ${count(left.length - shown.length, "smaller page")}`] : [];
  return [
    [view.colors.bold(`Left for people: ${describeTotal(left)}`), ...rows, ...more],
    isDryRun ? [] : nextStep("See what matters most to readers", view.command("next"), view),
  ];
}

function sectionsIn({ stale, untranslated, removed }: WorkLeft): number {
  return stale + untranslated + removed;
}
