import { projectAt, type Project } from "../../project/project.js";
import { Objects } from "../../storage/git/objects.js";
import { fetchCommits } from "../danger/fetch-commits.js";
import { message } from "../comment/html.js";
import { BOT_IDENTITY, propose, topOf, treeWith, type Proposal } from "../proposals/proposal.js";
import { kindFor } from "./asker.js";
import type { Request } from "./request.js";

/** What a command would write, by project path. */
export interface Change {
  files: [path: string, content: Uint8Array][];
  title: string;
  /** HTML that says what this command did. */
  note: string;
  /** HTML that says what to do next. */
  advice?: Proposal["describe"];
}

const NOTES = ["<!-- transdrift:notes -->", "<!-- /transdrift:notes -->"] as const;

/**
 * Opens or updates the person's pull request on a subject, and starts its review. `plan` sees the project with what
 * that pull request already has, and gives a sentence if there is nothing to write.
 */
export async function proposeChange(
  request: Request,
  project: Project,
  subject: string,
  plan: (project: Project) => Promise<Change | string>,
): Promise<string> {
  const { github, user } = request;
  const head = project.files.repository?.head ?? "HEAD";
  const objects = new Objects(topOf(project));
  const identity = {
    ...BOT_IDENTITY,
    GIT_AUTHOR_NAME: user.login,
    GIT_AUTHOR_EMAIL: `${user.id}+${user.login}@users.noreply.github.com`,
  };
  let remark = "";
  const place = { folder: project.root, kind: kindFor(user.login, subject), renews: true };
  const done = await propose(github, place, async (open) => {
    let start = project;
    if (open) {
      const { base } = open;
      await fetchCommits(
        project.root,
        base.repo.clone_url,
        { commits: [open.head.sha], branch: base.ref },
        github.token,
      );
      const { tree, conflicts } = await objects.merge(head, open.head.sha);
      if (conflicts.length > 0) remark = " It had a conflict, so its earlier changes were dropped.";
      else start = await projectAt(project, await objects.writeCommit(await objects.writeTree(tree), [head]));
    }
    const change = await plan(start);
    if (typeof change === "string") {
      remark = open ? ` Your pull request #${open.number} is left as it is.` : "";
      return change;
    }
    const tree = await treeWith(start, change.files);
    const earlier = start === project ? "" : (open?.body?.split(NOTES[0])[1]?.split(NOTES[1])[0] ?? "").trim();
    const title = open && start !== project ? open.title : change.title;
    return {
      commit: await objects.writeCommit(tree, [head], `${title}\n`, identity),
      id: tree.slice(0, 7),
      title,
      describe: (editUrl, base) =>
        [
          `<p>@${user.login} asked for this in #${request.number}, and counts as its author.</p>`,
          NOTES[0],
          earlier,
          change.note,
          NOTES[1],
          change.advice?.(editUrl, base),
        ]
          .filter(Boolean)
          .join("\n\n"),
      // What a workflow's token pushes starts no workflow.
      onPushed: async (number) => {
        if (!(await startReview(request, number))) remark += " Its review could not be started.";
      },
    };
  });
  return done + remark;
}

export async function startReview({ pullApi }: Request, number: number): Promise<boolean> {
  const api = pullApi(number);
  // It tells the default branch, whose workflow is the one to run.
  await api.pull();
  return api.startReview();
}

export function paragraph(text: string): string {
  return `<p>${message(text)}</p>`;
}
