import { resolve } from "node:path";
import { analyze } from "../../analyze/analyze.js";
import { UserError } from "../../support/errors.js";
import type { PlanFilter } from "../../project/plan.js";
import { projectAt, type Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import { selectLocales } from "../../project/selection.js";
import { describeBlocks } from "../../report/drafted.js";
import { count } from "../../report/text.js";
import { shortHash } from "../../storage/cache.js";
import { Objects } from "../../storage/git/objects.js";
import { draftPages } from "../../tasks/draft/draft.js";
import type { PageDraft } from "../../tasks/draft/types.js";
import { findWork } from "../../tasks/next.js";
import { withPages } from "../../tasks/sync/tree.js";
import { Machine } from "../../translate/draft/machine.js";
import { findClaims, type Claims } from "../claims.js";
import { connect } from "../client.js";
import { code, list } from "../comment/html.js";
import { BOT_IDENTITY, propose, type Proposal } from "./proposal.js";

/** What a volunteer can read in one sitting. A page is never cut, so the last one may pass it. */
const MOST = { pages: 5, blocks: 25, tried: 30 };

/** Opens one small pull request of drafts for each locale that has none open. One that fails does not stop the others. */
export async function* proposeDrafts(
  opened: Project,
  filter: PlanFilter,
): AsyncIterable<{ locale: string; text: string; hasFailed?: true }> {
  const github = connect();
  const project = await projectAt(opened, "HEAD");
  const claims = await findClaims(github, project);
  for (const locale of selectLocales(project, filter.locales)) {
    try {
      const place = { folder: project.root, kind: `draft-${locale}`, renews: false };
      yield {
        locale,
        text: await propose(github, place, () => makeProposal(project, { ...filter, locales: [locale] }, claims)),
      };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      yield { locale, text: error.message, hasFailed: true };
    }
  }
}

async function makeProposal(project: Project, filter: PlanFilter, claims: Claims): Promise<Proposal | string> {
  const { pages: reports } = await analyze(project, { ...filter, lenient: true });
  const wanted = (await findWork(project, reports)).filter(
    ({ reason, path }) => /^(?:misleading|incomplete|missing|untranslated)$/.test(reason) && !claims.has(path),
  );
  const paths = [...new Set(wanted.map(({ path }) => path))].slice(0, MOST.tried);
  const machine = project.config.drafts && new Machine(project.config.drafts, project.cache);
  const pages: PageDraft[] = [];
  const onPage = (page: PageDraft): boolean => {
    if (page.record) pages.push(page);
    return pages.length < MOST.pages && pages.flatMap(({ blocks }) => blocks).length < MOST.blocks;
  };
  if (paths.length > 0)
    await draftPages(project, {
      locales: filter.locales,
      paths,
      lenient: true,
      machine,
      force: false,
      dryRun: false,
      onPage,
    });
  if (pages.length === 0 && (machine?.stopped ?? machine?.hasFailed))
    throw new UserError(`${machine?.stopped ?? "The provider failed"}. Check "drafts" in the config.`);
  if (pages.length === 0)
    return paths.length > 0
      ? "No page could be drafted. `transdrift draft --dry-run` says why."
      : "Nothing needs a draft.";

  const { prefix = "", head } = project.files.repository ?? {};
  const objects = new Objects(resolve(project.root, prefix.replace(/[^/]+/g, "..")));
  const files = pages.flatMap(({ path, after = new Uint8Array(), record }): [string, Uint8Array][] => [
    [path, after],
    [recordPath(path), Buffer.from(`${JSON.stringify(record, null, 2)}\n`)],
  ]);
  const tree = await objects.writeTree(
    await withPages(objects, await objects.readTree(head ?? "HEAD"), { prefix, pages: [], files }),
  );
  const title = `Machine drafts for ${filter.locales?.[0]}: ${count(pages.length, "page")}`;
  return {
    commit: await objects.writeCommit(tree, [head ?? "HEAD"], `${title}\n`, BOT_IDENTITY),
    id: shortHash(
      JSON.stringify(pages.map(({ path, record }) => [path, record?.drafts?.map(({ source }) => source)])),
    ).slice(0, 7),
    title,
    body: [
      "<p>A machine wrote these blocks, and nobody has read them. The review below shows each beside its source.</p>",
      list(pages.map(({ path, blocks }) => `${code(path)}: ${describeBlocks(blocks).join(", ")}`)),
      `<p>Correct what is wrong on this branch, and approve. A block stays marked as a draft until someone edits it or runs ${code("transdrift accept")}.</p>`,
    ].join("\n\n"),
  };
}
