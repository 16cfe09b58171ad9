import { fingerprintsOf } from "../../src/compare/record.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import type { Repo } from "./repo.js";

/** Marks the block at a line of a translation as a machine's draft of the block at a line of its source. */
export async function markDraft(
  repo: Repo,
  source: [path: string, line: number],
  translation: [path: string, line: number],
) {
  const parser = await loadParser();
  const printsAt = ([path, line]: [string, number]) => {
    const document = readDocument(path, repo.read(path), parser);
    return fingerprintsOf(
      document,
      document.sections.flatMap(({ blocks }) => blocks.filter((block) => block.line === line)),
    );
  };
  const drafts = [{ source: printsAt(source), translation: printsAt(translation) }];
  repo.write({ [`.transdrift/${translation[0]}.json`]: JSON.stringify({ version: 1, sections: [], drafts }) });
}
