import { UserError } from "../../support/errors.js";
import type { Project } from "../../project/project.js";
import { createFile, saveChange, saveWithRecord } from "../../project/save.js";
import { describeBlocks, formatDrafted, progressBar } from "../../report/drafted.js";
import { paragraphs, wrap } from "../../report/layout.js";
import { count } from "../../report/text.js";
import { nextStep } from "../../report/view.js";
import { draftPages } from "../../tasks/draft/draft.js";
import type { DraftedBlock, PageDraft } from "../../tasks/draft/types.js";
import { Machine } from "../../translate/draft/machine.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { saveEach } from "../save.js";
import { print, printError, showProgress } from "../terminal.js";
import { createView } from "../view.js";

interface DraftOptions extends SharedOptions {
  dryRun?: boolean;
  force?: boolean;
  pullRequest?: boolean;
}

export async function draft(given: string[], options: DraftOptions): Promise<void> {
  const { dryRun = false, force = false, locale: locales } = options;
  const project = await loadProject(options);
  const paths = given.map((path) => resolvePath(path, options));
  if (options.pullRequest && !dryRun) return propose(project, { paths, locales });
  const view = createView(project, options);
  const settings = project.config.drafts;
  let [progress, replies] = [{ done: 0, total: 1 }, 0];
  const show = (): void =>
    showProgress(
      `${progressBar(progress.done, progress.total)} ${progress.done} of ${count(progress.total, "page")}, ${replies} translated`,
    );
  const machine = settings && new Machine(settings, project.cache, (amount) => ((replies += amount), show()));
  const blocks: DraftedBlock[] = [];
  const drafted: string[] = [];
  let [unsaved, declined] = [0, 0];
  const { unreached } = await draftPages(project, {
    paths,
    locales,
    machine,
    force,
    dryRun,
    onStart: (now) => ((progress = now), show()),
    async onPage(page) {
      const saved = await saveEach([page], (each) => save(project, each));
      if (saved.length === 0) return (unsaved++, true);
      if (page.declined) declined++;
      blocks.push(...page.blocks);
      if (page.record) drafted.push(page.path);
      const lines = formatDrafted(page, dryRun, view);
      if (lines.length > 0) print(`${lines.join("\n")}\n\n`);
      return true;
    },
  });
  for (const warning of new Set(project.warnings)) printError(`Warning: ${warning}`);
  const { sent = 0, stopped, hasFailed } = machine ?? {};
  const cap = count(settings?.maxCharacters ?? 0, "character");
  const outcomes = [
    ...describeBlocks(blocks),
    ...(declined > 0 ? [`${count(declined, "page")} left alone`] : []),
    ...(unsaved > 0 ? [`${count(unsaved, "page")} could not be saved`] : []),
  ];
  const summary = [
    `${outcomes.join(", ") || (unreached > 0 ? "No block was drafted" : "No block needs a draft")}.`,
    `${dryRun ? "It would send" : "Sent"} ${count(sent, "character")}.`,
    ...(dryRun && settings && sent > settings.maxCharacters ? [`One run stops at ${cap}.`] : []),
    ...(unreached > 0
      ? [
          `${stopped ? "It stopped" : `It stopped at the cap of ${cap}`}, with ${count(unreached, "page")} to go. Run it again for the rest.`,
        ]
      : []),
  ];
  const [first] = drafted;
  const review =
    first === undefined
      ? []
      : nextStep(
          "A draft is unverified until a person edits or accepts it. To read one",
          view.command("diff", { path: first }),
          view,
        );
  print(paragraphs([wrap(summary.join(" "), view.width), review]));
  if (stopped) printError(`${stopped}. The pages above are saved.`);
  else if (hasFailed)
    printError(
      'The provider failed, or none of its replies could be used. Try again, or check "drafts" in the config.',
    );
  if (stopped ?? hasFailed) process.exitCode = 2;
}

async function save(project: Project, page: PageDraft): Promise<void> {
  const { path, before, after, record, recordBefore } = page;
  if (page.isRefused) throw new UserError(`${page.declined}.`);
  if (!after) return;
  if (before && record) await saveWithRecord(project, { path, before, after }, { before: recordBefore, after: record });
  else if (before) await saveChange(project, { path, before, after });
  else if (record) await createFile(project, path, after, record);
  if (page.replacesUncommitted) printError(`Replacing edits to ${path} that are not committed, as --force allows.`);
}

async function propose(project: Project, filter: { paths: string[]; locales?: string[] }): Promise<void> {
  const { proposeDrafts } = await import("../../github/proposals/drafts.js");
  for await (const { locale, text, hasFailed } of proposeDrafts(project, filter)) {
    if (hasFailed) process.exitCode = 2;
    if (hasFailed) printError(`${locale}: ${text}`);
    else print(`${locale}: ${text}\n`);
  }
}
