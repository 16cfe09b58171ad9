import { webUrl } from "./web-url.js";
import { runGit } from "../storage/git/git.js";
import type { Project } from "./project.js";
import type { Snapshot } from "../storage/files/snapshot.js";

/** Where a project's files are on the web. Undefined where the repository's address is not known. */
export interface FileUrls {
  translationUrl: (path: string, line?: number) => string | undefined;
  sourceUrl: (path: string, line?: number) => string | undefined;
}

/** `ref` is a commit or branch of the translations. A source in another repository is linked at the commit that was read. */
export async function fileUrls(project: Project, ref: string, repositoryUrl?: string): Promise<FileUrls> {
  const { files, sourceFiles } = project;
  const own = repositoryUrl ?? (await originOf(files));
  const translationUrl = linker(own, ref, files);
  if (sourceFiles === files) return { translationUrl, sourceUrl: translationUrl };
  const source = await sourceOrigin(project);
  return { translationUrl, sourceUrl: linker(source, sourceFiles.repository?.head ?? "HEAD", sourceFiles) };
}

/** The starts of web addresses, to which an encoded path or a commit id is added. Absent where the address is not known. */
export interface LinkPrefixes {
  edit?: string;
  create?: string;
  source?: string;
  /** A whole address: the search that finds the tracking issues. */
  issues?: string;
  /** For commits of the source. */
  commit?: string;
}

/** Links that edit or create a translation on the default branch, and that show the source. */
export async function linkPrefixes(project: Project): Promise<LinkPrefixes> {
  const [own, branch] = await Promise.all([originOf(project.files), defaultBranch(project.files)]);
  const folder = encodePath(project.files.repository?.prefix ?? "");
  const ofSource = project.sourceFiles === project.files ? own : await sourceOrigin(project);
  return {
    edit: own && `${own}/edit/${encodePath(branch)}/${folder}`,
    create: own && `${own}/new/${encodePath(branch)}?filename=${folder}`,
    issues: own && `${own}/issues?q=is%3Aissue+is%3Aopen+transdrift`,
    source: (await fileUrls(project, branch, own)).sourceUrl(""),
    commit: ofSource && `${ofSource}/commit/`,
  };
}

/** A checkout in GitHub Actions has no `origin/HEAD`, and often only the branch that it is on. */
async function defaultBranch({ root }: Snapshot): Promise<string> {
  const ask = async (...args: string[]): Promise<string> => (await runGit(root, args).catch(() => "")).trim();
  const remote = "refs/remotes/origin/";
  const ref =
    (await ask("symbolic-ref", "--quiet", `${remote}HEAD`)) ||
    (await ask("for-each-ref", "--count=1", "--format=%(refname)", `${remote}main`, `${remote}master`));
  return ref.slice(remote.length) || (await ask("branch", "--show-current")) || "main";
}

async function sourceOrigin({ config, files, sourceFiles }: Project): Promise<string | undefined> {
  const { url = "." } = config.sourceRepository ?? {};
  // A remote's branch is read in this repository, whose own address would lead to the translations.
  return webUrl(url) ?? (sourceFiles.root === files.root && url !== "." ? undefined : await originOf(sourceFiles));
}

async function originOf({ root }: Snapshot): Promise<string | undefined> {
  return webUrl(await runGit(root, ["config", "--get", "remote.origin.url"]).catch(() => ""));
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
