import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { analyze } from "../analyze/analyze.js";
import { isSameLocale } from "../config/locales.js";
import { describeWork } from "../report/next.js";
import { progressByLocale } from "../report/progress.js";
import { visible } from "../report/text.js";
import { sharedSourceLocale } from "../text/source-name.js";
import { findWork } from "../tasks/next.js";
import type { Overview } from "./protocol.js";
import type { Session } from "./session.js";

const MOST_LISTED = 100;

/** What `status` and `next` say of one locale, from the saved files. */
export async function overviewOf({ project }: Session, wanted: string | undefined): Promise<Overview> {
  const { root, config } = project;
  const { locales } = config;
  const base = { root: pathToFileURL(root).href, locales };
  const locale = locales.length === 1 ? locales[0] : locales.find((each) => isSameLocale(each, wanted ?? ""));
  if (locale === undefined) return base;
  const report = await analyze(project, { locales: [locale] });
  const view = { sourceLocale: sharedSourceLocale(config.collections, config.sourceLocale) };
  const next = (await findWork(project, report.pages)).slice(0, MOST_LISTED).map((item) => ({
    path: visible(item.path),
    uri: pathToFileURL(join(root, item.path)).href,
    description: visible(describeWork(item, view)),
    isMissing: item.start === "new",
  }));
  return { ...base, locale, reliable: progressByLocale(report)[0]?.percent, next };
}
