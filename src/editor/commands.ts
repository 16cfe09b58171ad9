import { decodeText } from "../document/decode.js";
import { UserError } from "../support/errors.js";
import type { Project } from "../project/project.js";
import { saveRecord } from "../project/save.js";
import { hideCredentials } from "../storage/git/source-clone.js";
import { updateRecord } from "../tasks/accept.js";
import { draftPages } from "../tasks/draft/draft.js";
import type { PageDraft } from "../tasks/draft/types.js";
import { Machine } from "../translate/draft/machine.js";
import { placeAt, type Look } from "./look.js";

/** Lines count from 1. The record is no page, so it is written at once, as `accept` does. */
export async function acceptAt(look: Look, line: number): Promise<void> {
  const { comparison, translation, session } = look;
  const { section } = placeAt(look, line);
  if (!comparison || !section || section.state === "untranslated")
    throw new UserError("There is no translated section there to accept.");
  const after = updateRecord(translation.record, comparison, new Set([section]));
  await saveRecord(session.project, translation.path, { before: translation.record, after });
}

/** What drafting would run or reach, for the user to allow. */
export function describeProvider({ config: { drafts } }: Project): string {
  if (!drafts) throw new UserError('There is no provider. Set "drafts" in the config.');
  const programs = new Set(
    Object.values(drafts.commands ?? {}).flatMap((steps) => steps.map((step) => step.join(" "))),
  );
  return drafts.provider === "command"
    ? `run ${[...programs].join("; ")}`
    : `send this text and your key to ${hideCredentials(drafts.url ?? drafts.provider)}`;
}

/** The page's text with one block drafted. Its mark is written first, and means nothing if the edit is undone. */
export async function draftAt(
  { session: { project }, translation, buffer }: Look,
  line: number,
  hasChanged: () => boolean,
): Promise<string> {
  const machine = project.config.drafts && new Machine(project.config.drafts, project.cache);
  const pages: PageDraft[] = [];
  await draftPages(project, {
    paths: [translation.path],
    unsaved: { content: Buffer.from(buffer.text), onlyAt: line },
    machine,
    force: true,
    dryRun: false,
    onPage: (page) => {
      pages.push(page);
      return false;
    },
  });
  const [{ after, record, recordBefore, declined, blocks = [] } = {}] = pages as Partial<PageDraft>[];
  if (!after || !record)
    throw new UserError(`No draft was made. ${declined ?? blocks[0]?.reason ?? "This block needs none"}.`);
  if (hasChanged()) throw new UserError("The page changed meanwhile. Ask for the draft again, which costs nothing.");
  await saveRecord(project, translation.path, { before: recordBefore, after: record });
  return decodeText(after).text;
}
