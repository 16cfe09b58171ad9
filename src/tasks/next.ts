import { decodeText } from "../document/decode.js";
import { formatOf } from "../document/formats.js";
import type { Project } from "../project/project.js";
import { Routes } from "../rules/anchors/routes.js";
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
