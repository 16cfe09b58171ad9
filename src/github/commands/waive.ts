import { count } from "../../report/text.js";
import { planWaivers } from "../../tasks/waive.js";
import { shorten } from "../comment/html.js";
import { fetchCommits } from "../danger/fetch-commits.js";
import { paragraph, proposeChange } from "./change.js";
import type { Reply, Request } from "./request.js";

const MOST = { refusals: 10, text: 80, path: 200 };

/** The waivers get a pull request of their own, as the bot cannot push to a fork. Either of the two may merge first. */
export async function waive(request: Request): Promise<Reply> {
  const { github, number } = request;
  if (!request.isWriter) return { text: "`/transdrift waive` is for people with write access." };
  const { data: pull } = await github.api.pulls.get({ ...github.repo, pull_number: number });
  if (pull.state === "closed" && !pull.merged) return { text: "This pull request is closed, so it changes nothing." };
  const project = await request.open();
  if (project.sourceFiles !== project.files)
    return { text: "The source is in another repository or branch, so this pull request does not change it." };
  const { base, head } = pull;
  const wanted = { commits: [base.sha, head.sha], branch: base.ref };
  const tip = await fetchCommits(project.root, base.repo.clone_url, wanted, github.token);
  // `base.sha` does not follow its branch, and after a merge the branch has the changes itself.
  const range = { base: (!pull.merged && tip) || base.sha, commit: head.sha };
  let refusals: string[] = [];
  const text = await proposeChange(request, project, `waive-${number}`, async (start) => {
    const { files, present, refused } = await planWaivers(start, range);
    refusals = refused.map(({ sourcePath, oldSource, newSource, reason }) => {
      const passage = quote(newSource || oldSource, MOST.text);
      return `Not waived in ${quote(sourcePath, MOST.path)}${passage && `: ${passage}`}. ${reason}`;
    });
    if (files.length === 0)
      return present.length > 0 ? "What can be waived here is waived already." : "There is no change here to waive.";
    return {
      files: files.map(({ path, text }) => [path, Buffer.from(text)]),
      title: `Waive the source changes of #${number}`,
      note: paragraph(
        `Records that no translation is needed for ${count(files.length, "change")} of the source, as of \`${head.sha.slice(0, 12)}\`. Either pull request may merge first.`,
      ),
    };
  });
  const more = refusals.length > MOST.refusals ? [`And ${refusals.length - MOST.refusals} more.`] : [];
  return { text, items: [...refusals.slice(0, MOST.refusals), ...more] };
}

function quote(text: string, limit: number): string {
  const line = text.replace(/[\s`]+/g, " ").trim();
  return line && `\`${shorten(line, limit)}\``;
}
