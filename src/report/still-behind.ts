import type { PageReport } from "../analyze/types.js";
import { lacksHistory } from "./drafts.js";
import { paragraphs, wrap } from "./layout.js";
import { sectionTasks } from "./tasks.js";
import { count, visible } from "./text.js";
import { nextStep, type View } from "./view.js";

const MOST_NAMED = 3;

/** A page with no findings may still be behind, so `check` says whether it is done. */
export function formatStillBehind(pages: PageReport[], view: View): string {
  const begun = pages.filter(({ state }) => state !== "missing" && state !== "orphaned");
  if (begun.length === 0) return "";
  const behind = begun.flatMap(sectionTasks).map(({ text }) => text);
  const unverified = begun.flatMap(({ sections }) => sections.filter(lacksHistory)).map(({ title }) => title);
  const example = begun.find((page) => sectionTasks(page).length > 0 || page.sections.some(lacksHistory));
  if (!example) return `${view.colors.green("Every section is up to date.")}\n`;
  const told = (label: string, titles: string[]): string[] => {
    if (titles.length === 0) return [];
    const named = titles.slice(0, MOST_NAMED).map((title) => `"${visible(title)}"`);
    const list = begun.length > 1 ? "" : ` (${named.join(", ")}${titles.length > MOST_NAMED ? ", …" : ""})`;
    return wrap(`${view.colors.yellow(label)}: ${count(titles.length, "section")}${list}.`, view.width, "", "  ");
  };
  const step = nextStep("See why", view.command("diff", { path: example.path }), view);
  return paragraphs([[...told("Still behind", behind), ...told("Unverified", unverified), ...step]]);
}
