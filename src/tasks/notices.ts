import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Report } from "../analyze/types.js";
import { bodyHash } from "../support/page-marks.js";
import type { Project } from "../project/project.js";
import { encodePath, fileUrls } from "../project/urls.js";

/** What the notices need beside the report. */
export interface NoticeContext {
  /** By path, for each translation that has a section to mark. */
  hashes: Map<string, string>;
  sourceUrl: (path: string) => string | undefined;
}

export async function readNoticeContext(project: Project, { pages }: Report): Promise<NoticeContext> {
  const hashes = new Map<string, string>();
  for (const { path, notices } of pages) {
    if (!notices || notices.misleading.length + notices.drafts.length === 0) continue;
    // A build sees the text as it was saved, and not in the normal form that was compared. Paths are in NFC too.
    const read = (form: string): Promise<string> => readFile(join(project.root, path.normalize(form)), "utf8");
    const text = await read("NFC")
      .catch(() => read("NFD"))
      .catch(() => undefined);
    if (text !== undefined) hashes.set(path, bodyHash(text));
  }
  // A link to the commit that was read would change the file with every commit of another repository.
  const { sourceUrl } = await fileUrls(project, "HEAD");
  const commit = `/blob/${project.sourceFiles.repository?.head}/`;
  const branch = `/blob/${encodePath(project.config.sourceRepository?.ref ?? "HEAD")}/`;
  return { hashes, sourceUrl: (path) => sourceUrl(path)?.replace(commit, branch) };
}
