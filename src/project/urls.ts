import { runGit } from "./git.js";
import type { Project } from "./project.js";
import type { Snapshot } from "./snapshot.js";

/** Where a project's files are on the web. Undefined where the repository's address is not known. */
export interface FileUrls {
  translationUrl: (path: string, line?: number) => string | undefined;
  sourceUrl: (path: string, line?: number) => string | undefined;
}

/** `ref` is a commit or branch of the translations. English in another repository is linked at the commit that was read. */
export async function fileUrls(project: Project, ref: string, repositoryUrl?: string): Promise<FileUrls> {
  const { files, sourceFiles, config } = project;
  const own = repositoryUrl ?? (await originOf(files));
  const translationUrl = linker(own, ref, files);
  if (sourceFiles === files) return { translationUrl, sourceUrl: translationUrl };
  const source = webUrl(config.sourceRepository?.url ?? "") ?? (await originOf(sourceFiles));
  return { translationUrl, sourceUrl: linker(source, sourceFiles.repository?.head ?? "HEAD", sourceFiles) };
}

export async function originOf({ root }: Snapshot): Promise<string | undefined> {
  return webUrl(await runGit(root, ["config", "--get", "remote.origin.url"]).catch(() => ""));
}

/** The web address of a git remote, without any password. */
function webUrl(remote: string): string | undefined {
  const [, host, path] =
    /^(?:https?:\/\/(?:[^/]*@)?|ssh:\/\/(?:[^/]*@)?|[\w.-]+@)([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(
      remote.trim(),
    ) ?? [];
  return host && path ? `https://${host}/${path}` : undefined;
}

/** `plain` makes GitHub show Markdown as lines. */
function linker(repositoryUrl: string | undefined, ref: string, { repository }: Snapshot): FileUrls["sourceUrl"] {
  return (path, line) =>
    repositoryUrl &&
    `${repositoryUrl}/blob/${encodePath(`${ref}/${repository?.prefix ?? ""}${path}`)}${line === undefined ? "" : `?plain=1#L${line}`}`;
}

/** Safe in an HTML attribute and in a Markdown link. */
export function encodePath(path: string): string {
  return encodeURIComponent(path)
    .replaceAll("%2F", "/")
    .replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
