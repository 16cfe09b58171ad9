import { decodeText } from "../document/decode.js";
import { formatOf } from "../document/formats.js";
import type { Project } from "../project/project.js";
import { Routes } from "../rules/anchors/routes.js";
import { planSurveyed } from "../project/plan.js";
import { surveyProject } from "../project/survey.js";
import type { Step } from "../update/types.js";
import { updatePage } from "./update/page.js";
import { withWorkbenches } from "./update/update.js";
import { rankWork, type WorkItem } from "./rank.js";
import type { PageReport } from "../analyze/types.js";

/** An inline link, a definition, an `href` or a Hugo `ref`, up to its fragment. */
const LINK = /(?:\]\(<?|^ {0,3}\[[^\]\n]{1,200}\]: *<?|\bhref=["']|\b(?:rel)?ref ")([^\s"'<>()#]+)/gm;
const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** What the pages of one locale need, best first. */
export async function findWork(project: Project, pages: PageReport[]): Promise<WorkItem[]> {
  const sourcePaths = new Set(pages.flatMap(({ sourcePath }) => sourcePath ?? []));
  return rankWork(pages, await countInboundLinks(project, [...sourcePaths]));
}

/** Tries `update` in memory where an item starts with it. Where it would do nothing for that item, `diff` is the start. */
export async function withTriedUpdates(project: Project, locale: string, items: WorkItem[]): Promise<WorkItem[]> {
  const paths = [...new Set(items.flatMap(({ start, path }) => (start === "update" ? path : [])))];
  if (paths.length === 0) return items;
  const survey = await surveyProject(project);
  const { pages } = await planSurveyed(project, survey, { locales: [locale], paths, lenient: true });
  const helped = new Set<WorkItem>();
  await withWorkbenches(project, survey, {}, async (benchFor) => {
    for (const item of items.filter(({ start }) => start === "update")) {
      const page = pages.find(({ translations }) => translations.some(({ path }) => path === item.path));
      const translation = page?.translations.find(({ path }) => path === item.path);
      const content = translation?.file && (await project.files.read(item.path));
      if (!page || !translation || !content) continue;
      const until = ({ title }: Pick<Step, "title">): boolean =>
        item.sections.length === 0 || item.sections.includes(title);
      if ((await updatePage(content, { ...benchFor(page, translation), until })).taken.some(until)) helped.add(item);
    }
  });
  return items.map((item) => (item.start === "update" && !helped.has(item) ? { ...item, start: "diff" } : item));
}

/** How many other pages link to each. The text is only scanned, since a ranking needs no more. */
async function countInboundLinks({ sourceFiles }: Project, paths: string[]): Promise<Map<string, number>> {
  const routes = new Routes(paths);
  const counts = new Map<string, number>();
  for (const path of paths.filter(formatOf)) {
    // The report already names a page that cannot be read.
    const bytes = await sourceFiles.read(path).catch(() => undefined);
    const urls = Array.from(bytes ? decodeText(bytes).text.matchAll(LINK) : [], ([, url = ""]) => url);
    for (const target of new Set(urls.map((url) => (EXTERNAL.test(url) ? undefined : routes.resolve(path, url))))) {
      if (target && target !== path) counts.set(target, (counts.get(target) ?? 0) + 1);
    }
  }
  return counts;
}
