import type { Claims } from "../claims.js";
import type { PageReport, Report } from "../../analyze/types.js";
import type { FileUrls } from "../../project/urls.js";
import { countDrafts, standingOf } from "../../report/drafts.js";
import { progressByLocale } from "../../report/progress.js";
import { sectionTasks, type Task } from "../../report/tasks.js";
import { count } from "../../report/text.js";
import { link, shorten, text } from "../comment/html.js";
import { sharedSourceLocale, sourceLanguage, sourceName } from "../../text/source-name.js";

type GroupName =
  "stale" | "broken" | "draft" | "untranslated" | "orphaned" | "missing" | "minor" | "unverified" | "current";

/** In the order of the list. */
function groupTitles(sourceLocale: string): Record<GroupName, string> {
  return {
    stale: `Behind the ${sourceName(sourceLocale)}`,
    broken: "With errors",
    draft: "Machine drafts to read, then edit or accept",
    untranslated: `Still in ${sourceLanguage(sourceLocale)}`,
    orphaned: `With no ${sourceName(sourceLocale)} page`,
    missing: "Not translated yet",
    minor: "With minor changes only",
    unverified: "Not verified",
    current: "Up to date",
  };
}

const COMMANDS = `| To | Comment | Or in a terminal |
| --- | --- | --- |
| Say that you work on a page | \`/transdrift claim PATH\` | Open a draft pull request |
| Start a page | \`/transdrift new PATH\` | \`transdrift new\` |
| Bring in new code, links and text | \`/transdrift update PATH\` | \`transdrift update PATH\` |
| Say that a page is still right | \`/transdrift accept PATH\` | \`transdrift accept PATH\` |
`;
const TASKS_PER_PAGE = 10;
const MOST_PULLS_NAMED = 3;
const LONGEST_TITLE = 100;
/** The share of the room that is held back for each later group, so that a long one hides no other. */
const HELD_SHARE = 0.08;

type Links = FileUrls & { claims?: Claims };

interface Group {
  heading: string;
  items: string[];
}

/** A locale's progress and pages as Markdown. It is cut to `room` characters, down to its headings. */
export function checklist(report: Report, locale: string, urls: Links, room: number): string {
  const pages = report.pages.filter((page) => page.locale === locale);
  const opening = summary(report, locale, pages);
  const join = (groups: Group[]): string => opening + groups.map((each) => each.heading + each.items.join("")).join("");
  const whole = join(groupPages(pages, urls, TASKS_PER_PAGE));
  if (whole.length <= room) return whole;
  // Addresses take most of the room, so links to sections go before any page does.
  const compact = groupPages(pages, urls, 1);
  return join(compact).length <= room ? join(compact) : opening + fit(compact, locale, room - opening.length);
}

function groupPages(pages: PageReport[], urls: Links, linkedTasks: number): Group[] {
  return Object.entries(groupTitles(sharedSourceLocale(pages))).flatMap(([name, title]) => {
    const items = pages.filter((page) => groupOf(page) === name).map((page) => item(page, urls, linkedTasks));
    return items.length === 0 ? [] : [{ heading: `\n### ${title} (${items.length})\n\n`, items }];
  });
}

function summary(report: Report, locale: string, pages: PageReport[]): string {
  const percent = progressByLocale(report).find((each) => each.locale === locale)?.percent ?? "-";
  const expected = pages.filter((page) => page.state !== "orphaned");
  const translated = expected.filter((page) => page.state !== "missing" && page.state !== "untranslated");
  const drafted = translated.filter((page) => countDrafts([page]) > 0).length;
  const drafts = drafted > 0 ? `, ${drafted} of them with machine drafts` : "";
  const words =
    percent === "-"
      ? ""
      : `**${percent}** of the ${sourceName(sharedSourceLocale(pages))} words have a translation that readers can trust. `;
  return (
    `${words}Translated: ${translated.length} of ${count(expected.length, "page")}${drafts}.\n\n` +
    "transdrift rewrites this list, ticks included. To edit a page, open its link and press the pencil. " +
    "You can also write a comment here, with the page's path in place of PATH:\n\n" +
    COMMANDS
  );
}

function groupOf(page: PageReport): GroupName {
  const standing = standingOf(page);
  const isOtherwiseFine = ["current", "unverified", "minor", "draft"].includes(standing);
  return isOtherwiseFine && errorsOf(page).length > 0 ? "broken" : standing;
}

function errorsOf({ findings }: PageReport): Task[] {
  return findings
    .filter(({ severity }) => severity === "error")
    .map(({ rule, line }) => ({ kind: "error", text: rule, line }));
}

function item(page: PageReport, urls: Links, linkedTasks: number): string {
  const group = groupOf(page);
  const sourceUrl = page.sourcePath === null ? undefined : urls.sourceUrl(page.sourcePath);
  const source = sourceUrl === undefined ? "" : ` (${link(sourceName(page.sourceLocale), sourceUrl)})`;
  const pulls = urls.claims?.get(page.path)?.slice(0, MOST_PULLS_NAMED);
  const claim = pulls ? ` **in progress** in ${pulls.map((number) => `#${number}`).join(", ")}` : "";
  if (group === "missing") return `- [ ] ${inline(page.path)}${source}${claim}\n`;
  const name = link(inline(page.path), urls.translationUrl(page.path));
  if (group === "current") return `- [x] ${name}\n`;

  const move = page.moveTo === undefined ? "" : `: move it to ${inline(page.moveTo)}`;
  const tasks = [
    ...(page.state === "stale" || page.state === "unverified" ? sectionTasks(page) : []),
    ...(group === "orphaned" ? [] : errorsOf(page)),
  ];
  const lines = tasks.slice(0, TASKS_PER_PAGE).map((task, index) => {
    const url =
      task.kind === "missing" && page.sourcePath !== null
        ? urls.sourceUrl(page.sourcePath, task.sourceLine)
        : urls.translationUrl(page.path, task.line);
    const place = task.movedTo === undefined ? "" : `, now in ${inline(task.movedTo)}`;
    return `  - ${task.kind}: ${link(inline(shorten(task.text, LONGEST_TITLE)), index < linkedTasks ? url : undefined)}${place}\n`;
  });
  if (tasks.length > lines.length) lines.push(`  - and ${tasks.length - lines.length} more\n`);
  return `- [ ] ${name}${source}${claim}${move}\n${lines.join("")}`;
}

/** A task list cannot be an HTML block, so Markdown's own marks need escaping too. */
function inline(value: string): string {
  return text(value).replace(/[\\`*_[\]~]/g, "\\$&");
}

function fit(groups: Group[], locale: string, room: number): string {
  const rest = (amount: number): string =>
    `- and ${amount} more, which \`transdrift status --locale ${locale}\` covers\n`;
  let left = groups.reduce((sum, { heading, items }) => sum - heading.length - rest(items.length).length, room);
  const held = groups.map(({ items }) => Math.min(items.join("").length, Math.max(0, left) * HELD_SHARE));
  return groups
    .map(({ heading, items }, index) => {
      const heldForLater = held.slice(index + 1).reduce((sum, each) => sum + each, 0);
      const shown: string[] = [];
      for (const each of items) {
        if (each.length > left - heldForLater) break;
        left -= each.length;
        shown.push(each);
      }
      return heading + shown.join("") + (shown.length < items.length ? rest(items.length - shown.length) : "");
    })
    .join("");
}
