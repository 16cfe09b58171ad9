import type { Project } from "../../project/project.js";
import { serverUrl } from "../../config/localize.js";
import { encodePath, fileUrls, type FileUrls } from "../../project/urls.js";

/** Links to branches. One to a commit would show an old source, or change the issue with every unrelated push. */
export async function branchUrls(project: Project, repository: string | undefined): Promise<FileUrls> {
  const urls = await fileUrls(project, "HEAD", repository ? `${serverUrl()}/${repository}` : undefined);
  const commit = project.sourceFiles.repository?.head;
  const branch = encodePath(project.config.sourceRepository?.ref ?? "HEAD");
  return {
    translationUrl: urls.translationUrl,
    sourceUrl: (path, line) => urls.sourceUrl(path, line)?.replace(`/blob/${commit}/`, `/blob/${branch}/`),
  };
}
