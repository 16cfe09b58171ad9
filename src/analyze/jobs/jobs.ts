import { loadParser } from "../../document/parser.js";
import type { PagePlan } from "../../project/types.js";
import { comparePage, type ComparedPage } from "../compare-page.js";
import { withNotices } from "../notices/page-notices.js";
import { PageReader } from "../page-reader.js";
import { reportPage } from "../page-report.js";
import type { Settings, WorkerSetup } from "./settings.js";
import type { PageResult } from "../types.js";

/** Git reads the next pages while one is compared. */
const PAGES_IN_FLIGHT = 3;

/** Compares the pages that `next` hands out, until it has none. */
export async function comparePages(
  settings: Settings,
  next: () => PagePlan | undefined | Promise<PagePlan>,
  onPage: (page: ComparedPage) => void | Promise<void>,
): Promise<void> {
  const reader = new PageReader(settings);
  const tools = { ...settings, reader, parser: await loadParser() };
  const work = async (): Promise<void> => {
    for (let plan = await next(); plan; plan = await next()) await onPage(await comparePage(plan, tools));
  };
  try {
    await Promise.all(Array.from({ length: PAGES_IN_FLIGHT }, work));
  } finally {
    reader.close();
  }
}

export function runJobs(
  { settings, glossaries }: WorkerSetup,
  next: Parameters<typeof comparePages>[1],
  onResults: (job: PagePlan, results: PageResult[]) => void,
): Promise<void> {
  return comparePages(settings, next, (page) => {
    const results = reportPage(page, settings.slugs, glossaries);
    onResults(page.plan, settings.forNotices ? withNotices(results, page, settings.slugs) : results);
  });
}
