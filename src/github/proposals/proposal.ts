import { resolve } from "node:path";
import type { Project } from "../../project/project.js";
import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";
import { Objects } from "../../storage/git/objects.js";
import { withPages } from "../../tasks/sync/tree.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { code, list } from "../comment/html.js";
import { credentials } from "../git-credentials.js";

const PUSH_TIMEOUT_MS = 10 * 60_000;
const MARKER = /<!-- transdrift:head ([0-9a-f]{40,64}) -->/;
const BOT = { NAME: "github-actions[bot]", EMAIL: "41898282+github-actions[bot]@users.noreply.github.com" };

/** An environment for git, under which a commit is the bot's. */
export const BOT_IDENTITY: Record<string, string> = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((role) => Object.entries(BOT).map(([key, value]) => [`GIT_${role}_${key}`, value])),
);

/** Whether nobody has pushed to a pull request since the bot did. */
export function isUntouched({ body, head }: { body: string | null; head: { sha: string } }): boolean {
  return MARKER.exec(body ?? "")?.[1] === head.sha;
}

export type Pull = Awaited<ReturnType<GitHubClient["api"]["pulls"]["list"]>>["data"][number];

export function topOf({ root, files }: Project): string {
  return resolve(root, (files.repository?.prefix ?? "").replace(/[^/]+/g, ".."));
}

/** Writes the tree of the project's commit with these files in it, by project path. */
export async function treeWith(project: Project, files: [path: string, content: Uint8Array][]): Promise<string> {
  const { prefix = "", head } = project.files.repository ?? {};
  const objects = new Objects(topOf(project));
  return objects.writeTree(
    await withPages(objects, await objects.readTree(head ?? "HEAD"), { prefix, pages: [], files }),
  );
}

/** How someone who cannot push to the bot's branch builds on it. */
export function describeEditing(base: string): string {
  return list([
    "Follow a page's <b>edit</b> link. GitHub saves your change in your fork, on a branch that also has all of this pull request. Go on editing on that branch.",
    `Open a pull request from it, and <b>change its base to ${code(base)}</b>. GitHub offers this pull request's branch, where nothing is merged.`,
    "An owner's approval there merges both together. Do not approve this one.",
  ]);
}

/** One commit on top of the default branch, and its pull request's text. */
export interface Proposal {
  commit: string;
  /** Ends the branch's name. A proposal that was closed is not made again under the same one. */
  id: string;
  title: string;
  /** The text, given where a file of the branch can be edited, and the branch that it is to join. */
  describe: (editUrl: (path: string) => string, base: string) => string;
  isDraft?: boolean;
  /** Follows once the pull request has the commit. */
  onPushed?: (number: number) => Promise<void>;
}

/**
 * Keeps one open pull request of a kind. One that `renews` replaces its own commit, and leaves a branch alone once anyone else has
 * pushed to it. Returns what it did, as a sentence.
 */
export async function propose(
  { api, repo, token }: GitHubClient,
  { folder, kind, renews }: { folder: string; kind: string; renews: boolean },
  make: (open: Pull | undefined) => Promise<Proposal | string>,
): Promise<string> {
  const prefix = `transdrift/${kind}/`;
  const { data: repository } = await api.repos.get(repo);
  const { clone_url: url, default_branch: base } = repository;
  const open = (await api.paginate(api.pulls.list, { ...repo, state: "open", base, per_page: 100 })).find(
    ({ head }) => head.ref.startsWith(prefix) && (head.repo as { id: number } | null)?.id === repository.id,
  );
  if (open && !renews) return `Pull request #${open.number} is still open.`;
  if (open && !isUntouched(open))
    return `Pull request #${open.number} has a person's work, so it is left as it is. The next one follows its merge.`;
  const proposal = await make(open);
  if (typeof proposal === "string") return proposal;

  const { commit, id, title, isDraft = false } = proposal;
  const git = (...args: string[]): Promise<string> =>
    runGit(folder, args, { env: credentials(url, token), timeout: PUSH_TIMEOUT_MS });
  const branch = open?.head.ref ?? prefix + id;
  if (open) {
    const { data: pushed } = await api.git.getCommit({ ...repo, commit_sha: open.head.sha });
    // A new commit would void the approvals that the old one has.
    if (pushed.tree.sha === (await git("rev-parse", `${commit}^{tree}`)).trim())
      return `Pull request #${open.number} is up to date.`;
  } else {
    const { data: closed } = await api.pulls.list({ ...repo, state: "closed", head: `${repo.owner}:${branch}` });
    if (closed[0]) return `Pull request #${closed[0].number} had the same changes and was closed, so none is opened.`;
  }
  // With no pull request, a branch of this name is what a failed run left, unless someone has committed to it.
  const lease = open?.head.sha ?? (await findLeftover(branch));
  await git(
    "push",
    "--quiet",
    "--no-verify",
    `--force-with-lease=refs/heads/${branch}:${lease}`,
    "--",
    url,
    `${commit}:refs/heads/${branch}`,
  ).catch((error: unknown) => {
    throw new UserError(
      `The branch ${branch} could not be pushed: ${messageOf(error)}\nIt needs \`contents: write\`, and no commit of anyone else's on that branch.`,
    );
  });
  const editUrl = (path: string): string =>
    `${repository.html_url}/edit/${`${branch}/${path}`.split("/").map(encodeURIComponent).join("/")}`;
  const body = `${proposal.describe(editUrl, base)}\n\n<!-- transdrift:head ${commit} -->\n`;
  if (open) {
    await api.pulls.update({ ...repo, pull_number: open.number, title, body });
    await proposal.onPushed?.(open.number);
    return `Updated pull request #${open.number}.`;
  }
  const { data: created } = await api.pulls
    .create({ ...repo, base, head: branch, title, body, draft: isDraft })
    .catch((error: unknown) => {
      if (!hasStatus(error, 403)) throw error;
      throw new UserError(
        `${messageOf(error)}\nUnder Settings, Actions, General, allow GitHub Actions to create pull requests.`,
      );
    });
  await proposal.onPushed?.(created.number);
  return `Opened pull request #${created.number}.`;

  async function findLeftover(name: string): Promise<string> {
    const [sha] = (await git("ls-remote", "--", url, `refs/heads/${name}`)).split("\t");
    const pushed = sha ? (await api.git.getCommit({ ...repo, commit_sha: sha })).data : undefined;
    return pushed?.committer.email === BOT.EMAIL ? pushed.sha : "";
  }
}
