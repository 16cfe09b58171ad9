import { silencerOf, type Pattern } from "../analyze/conventions/patterns.js";
import { CONFIG_FILE } from "../config/config.js";
import { CONVENTION_NAMES, type ConventionName, type Finding } from "../rules/types.js";
import { groupBy } from "../support/group-by.js";
import { wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";

const MOST_LINES = 12;

const HEADINGS: Record<ConventionName, (amount: number) => string> = {
  "generated-pages": (amount) => `${count(amount, "untranslated passage")} on pages that a tool writes`,
  "links-to-untranslated-pages": (amount) => `${count(amount, "link")} to pages that are not translated yet`,
  "links-to-another-page": (amount) => `${count(amount, "link")} moved to another page, such as an archive`,
};

/** One note for each convention, however many locales follow it. */
export function describeConventions(patterns: Pattern[], view: View): string[][] {
  const { colors, width } = view;
  return CONVENTION_NAMES.flatMap((name) => {
    const alike = patterns.filter((pattern) => pattern.name === name);
    const [first] = alike.toSorted((a, b) => b.places.length - a.places.length);
    if (!first) return [];
    const [{ page, finding }] = first.places;
    const total = alike.reduce((sum, { places }) => sum + places.length, 0);
    const locales = alike.map(({ locale, places }) => (alike.length > 1 ? `${locale} (${places.length})` : locale));
    const paragraph = [
      ...wrap(`Convention: ${HEADINGS[name](total)}`, width).map(colors.bold),
      ...wrap(visible(`This is usual in ${locales.join(", ")}, so these are not warnings.`), width, "  "),
      ...wrap(`For example, ${location(view.file(page.path), finding.line)}: ${visible(finding.message)}`, width, "  "),
      ...remedy("To hide this note", first, view),
      colors.dim('  Write "list" there to get a warning for each place.'),
    ];
    return [paragraph];
  });
}

/** Follows the job's message: where it is, and how to silence it. */
export function describeJob(job: Pattern, view: View): string[] {
  const byPage = groupBy(job.places, ({ page }) => page.path);
  const size = `${count(job.places.length, "time")} on ${count(byPage.size, "page")}`;
  return [
    ...wrap(visible(`One job: ${job.locale} has this warning ${size}.`), view.width, "  "),
    ...Array.from(byPage, ([path, places]) =>
      wrap(
        `${location(view.file(path))}:${linesOf(places.map(({ finding }) => finding))}`,
        view.width,
        "    ",
        "      ",
      ),
    ).flat(),
    ...remedy(`To turn the whole rule off for ${visible(job.locale)}`, job, view),
  ];
}

/** Follows a warning that its page repeats. */
export function alsoOn(repeats: Finding[]): string {
  const lines = linesOf(repeats);
  return `Repeated ${count(repeats.length, "time")}, on ${lines.includes(",") ? "lines" : "line"} ${lines}.`;
}

function linesOf(findings: Finding[]): string {
  const lines = [...new Set(findings.map(({ line }) => line))];
  const rest = lines.length - MOST_LINES;
  return lines.slice(0, MOST_LINES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** The setting has a line of its own, so that it can be copied. */
function remedy(purpose: string, pattern: Pattern, { colors, width }: View): string[] {
  const setting = JSON.stringify(silencerOf(pattern), null, 1).slice(1, -1).replace(/\s+/g, " ").trim();
  return [
    ...wrap(`${purpose}, add this to ${CONFIG_FILE} (\`transdrift init\` writes that file):`, width, "  ").map(
      colors.dim,
    ),
    `    ${colors.cyan(visible(setting))}`,
  ];
}
