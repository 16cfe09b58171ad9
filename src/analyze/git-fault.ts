import type { Project } from "../project/project.js";
import { findGitFault } from "../storage/git/repository.js";
import type { PageReport } from "./types.js";

/** Pages with no history may be in a sound clone that git cannot read, which takes another remedy. */
export async function withGitFault(pages: PageReport[], { files, sourceFiles }: Project): Promise<PageReport[]> {
  const unread = [files, sourceFiles].find(({ repository }) => !repository);
  const gap = unread && pages.some((page) => page.gap === "no-git") && (await findGitFault(unread.root));
  return gap ? pages.map((page) => (page.gap === "no-git" ? { ...page, gap } : page)) : pages;
}
