import type { PageRecord } from "../../compare/record.js";
import { planSurveyed } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import { surveyProject, type Survey } from "../../project/survey.js";
import type { PagePlan, TranslationPlan } from "../../project/types.js";
import { count, visible } from "../../report/text.js";
import { shortHash } from "../../storage/cache.js";
import { planAcceptance } from "../../tasks/accept.js";
import { startPage } from "../../tasks/new-page.js";
import { updatePages } from "../../tasks/update/update.js";
import { link, list, shorten, text } from "../comment/html.js";
import { describeEditing } from "../proposals/proposal.js";
import { askerOf } from "./asker.js";
import { paragraph, proposeChange, type Change } from "./change.js";
import { claim } from "./claim.js";
import type { PageCommand } from "./parse.js";
import type { Reply, Request } from "./request.js";

interface Found {
  survey: Survey;
  page: PagePlan;
  translation: TranslationPlan;
}

const MOST = { sections: 30, title: 100, path: 200, suggested: 5 };
const PLANS = { accept: planAccept, update: planUpdate, new: planNew };

export async function obeyOnPage(request: Request, { name, path }: PageCommand): Promise<Reply> {
  const project = await request.open();
  const found = await findPage(project, path);
  if (typeof found === "string") return { text: found };
  if (name === "claim") return claim(request, project, found.translation);
  if (request.isPull && (await changesPage(request, project, path)))
    return {
      text: `This pull request changes \`${path}\`, and the bot does not write to its branch. Give the command again after the merge.`,
    };
  const done = await proposeChange(request, project, shortHash(path).slice(0, 10), async (start) => {
    const now = start === project ? found : await findPage(start, path);
    if (typeof now === "string") return now;
    if (name === "new" && now.translation.file) return `\`${path}\` exists. Try \`/transdrift update ${path}\`.`;
    if (name !== "new" && !now.translation.file)
      return `\`${path}\` does not exist yet. Try \`/transdrift new ${path}\`.`;
    return PLANS[name](start, now);
  });
  return { text: done };
}

/** Only a translation's own path will do. A folder or a source page would stand for pages that nobody looked at. */
async function findPage(project: Project, path: string): Promise<Found | string> {
  const unknown = `\`${shorten(path, MOST.path)}\` is not the path of a translation.`;
  const advice = "Copy the path from the tracking issue.";
  if (/(?:^|\/)\.\.(?:\/|$)|^\/|\p{Cc}/u.test(path)) return `${unknown} ${advice}`;
  const survey = await surveyProject(project);
  const { pages } = await planSurveyed(project, survey, { paths: [path], lenient: true });
  const all = pages.flatMap((page) => page.translations.map((translation) => ({ survey, page, translation })));
  const meant = all.slice(0, MOST.suggested).map(({ translation }) => `\`${translation.path}\``);
  return (
    all.find(({ translation }) => translation.path === path) ??
    `${unknown} ${meant.length > 0 ? `Name one, such as ${meant.join(", ")}.` : advice}`
  );
}

/** There, the command would be about another text than the one that its writer sees. */
async function changesPage(
  { github, number, user, pullApi }: Request,
  project: Project,
  path: string,
): Promise<boolean> {
  const { data: pull } = await github.api.pulls.get({ ...github.repo, pull_number: number });
  if (pull.state !== "open" || askerOf(pull) === user.login) return false;
  const names = [path, recordPath(path)].map((each) => (project.files.repository?.prefix ?? "") + each);
  return (await pullApi(number).files()).some((file) => names.includes(file.path.normalize("NFC")));
}

async function planAccept(project: Project, { translation: { path, locale } }: Found): Promise<Change | string> {
  const [page] = await planAcceptance(project, { paths: [path], locales: [locale] });
  const left = page?.skipped.length ? ` It still has ${count(page.skipped.length, "section")} to translate.` : "";
  if (!page?.record || page.cleared.length === 0) return `\`${path}\` has nothing to accept.${left}`;
  const titles = page.cleared.map(({ title }) => text(shorten(title, MOST.title)) || "The top of the page");
  const more = titles.length > MOST.sections ? [`and ${titles.length - MOST.sections} more`] : [];
  return {
    files: [recordFile(path, page.record.after)],
    title: `Accept ${visible(path)}`,
    note: [
      paragraph(`These sections of \`${path}\` are recorded as still right. Approve only if they are.${left}`),
      list([...titles.slice(0, MOST.sections), ...more]),
    ].join("\n"),
  };
}

async function planUpdate(project: Project, { survey, page, translation }: Found): Promise<Change | string> {
  const { path } = translation;
  const [update] = await updatePages(project, survey, [{ ...page, translations: [translation] }]);
  const left = update?.report.state === "current" ? "" : " The page still needs a person.";
  if (!update?.taken.length) return `\`${path}\` has no change that the bot can carry over.${left}`;
  return {
    files: [[path, update.after]],
    title: `Update ${visible(path)}`,
    note: paragraph(`Carried ${count(update.taken.length, "change")} of the source over to \`${path}\`.${left}`),
    advice: left ? editingAdvice(project, path) : undefined,
  };
}

async function planNew(project: Project, { survey, page, translation }: Found): Promise<Change> {
  const { path } = translation;
  const { content, record, words } = await startPage(project, survey, page, translation);
  return {
    files: [[path, content], recordFile(path, record)],
    title: `Start ${visible(path)}`,
    note: paragraph(`\`${path}\` starts as a copy of its source, with ${count(words, "word")} to translate.`),
    advice: editingAdvice(project, path),
  };
}

function editingAdvice({ files }: Project, path: string): Change["advice"] {
  return (editUrl, base) =>
    `<p><b>To translate it,</b> ${link("edit", editUrl((files.repository?.prefix ?? "") + path))} the page. You need no write access:</p>\n${describeEditing(base)}`;
}

function recordFile(path: string, record: PageRecord): [string, Uint8Array] {
  return [recordPath(path), Buffer.from(`${JSON.stringify(record, null, 2)}\n`)];
}
