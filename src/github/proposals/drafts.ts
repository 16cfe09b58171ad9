import { hash } from "node:crypto";
import { analyze } from "../../analyze/analyze.js";
import { UserError } from "../../support/errors.js";
import type { PlanFilter } from "../../project/plan.js";
import { projectAt, type Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import { selectLocales } from "../../project/selection.js";
import { describeBlocks } from "../../report/drafted.js";
import { count, visible } from "../../report/text.js";
import { shortHash } from "../../storage/cache.js";
import { Objects } from "../../storage/git/objects.js";
import { draftPages } from "../../tasks/draft/draft.js";
import type { PageDraft } from "../../tasks/draft/types.js";
import { findWork } from "../../tasks/next.js";
import { checkProvider } from "../../translate/draft/check.js";
import { Machine } from "../../translate/draft/machine.js";
import { findClaims, type Claims } from "../claims.js";
import { connect } from "../client.js";
import { code, link, list } from "../comment/html.js";
import { closeOvertaken, keysMarker, readPastDrafts, type Outcome } from "./past-drafts.js";
import { BOT_IDENTITY, describeEditing, propose, topOf, treeWith, type Proposal } from "./proposal.js";

/** What a volunteer can read in one sitting. A page is never cut, so the last one may pass it. */
const MOST = { pages: 5, blocks: 25, tried: 30 };

/** One locale's turn. */
interface Turn {
  project: Project;
  filter: PlanFilter;
  locale: string;
  machine: Machine | undefined;
  claims: Claims;
  refused: Set<string>;
}

/** Opens one small pull request of drafts for each locale that has none open. One that fails does not stop the others. */
export async function* proposeDrafts(opened: Project, filter: PlanFilter): AsyncIterable<Outcome> {
  const github = connect();
  const project = await projectAt(opened, "HEAD");
  const locales = selectLocales(project, filter.locales);
  yield* closeOvertaken(github, project.root, locales);
  const [claims, { refused, last }] = await Promise.all([findClaims(github, project), readPastDrafts(github)]);
  const settings = project.config.drafts;
  let room = settings?.maxCharacters ?? 0;
  // The locales share the cap, so the one that has waited longest goes first.
  for (const locale of locales.toSorted((a, b) => (last.get(a) ?? 0) - (last.get(b) ?? 0))) {
    const machine = settings && new Machine({ ...settings, maxCharacters: room }, project.cache);
    const turn = { project, filter: { ...filter, locales: [locale] }, locale, machine, claims, refused };
    try {
      const place = { folder: project.root, kind: `draft-${locale}`, renews: false };
      yield { locale, text: await propose(github, place, () => makeProposal(turn)) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      yield { locale, text: error.message, hasFailed: true };
    }
    room -= machine?.sent ?? 0;
    let failure = machine?.stopped;
    if (machine?.hasFailed && !failure) {
      const check = await checkProvider({ ...machine.settings, maxCharacters: room }, locale);
      room -= check.sent;
      if (!check.works) failure = "The provider failed, or none of its replies could be used";
    }
    if (failure) yield { locale, text: `${failure}. See "drafts" in the config.`, hasFailed: true };
  }
}

async function makeProposal(turn: Turn): Promise<Proposal | string> {
  const { project, filter, machine } = turn;
  const { keys, passedOver } = await findWanted(turn);
  if (keys.size === 0)
    return passedOver > 0
      ? `Nothing new needs a draft. Left out: ${count(passedOver, "page")} of a claim, or an open or a closed pull request.`
      : "Nothing needs a draft.";
  const pages: PageDraft[] = [];
  const left: string[] = [];
  const onPage = (page: PageDraft): boolean => {
    const reason = page.blocks.find((block) => block.reason)?.reason ?? page.declined;
    if (page.record) pages.push(page);
    else if (reason) left.push(visible(`  ${page.path}: ${reason}.`));
    return pages.length < MOST.pages && pages.flatMap(({ blocks }) => blocks).length < MOST.blocks;
  };
  const options = { locales: filter.locales, paths: [...keys.keys()], lenient: true, machine, onPage };
  await draftPages(project, { ...options, force: false, dryRun: false, isOneOff: true });
  if (pages.length === 0) return ["No page could be drafted.", ...left].join("\n");

  const prefix = project.files.repository?.prefix ?? "";
  const head = project.files.repository?.head ?? "HEAD";
  const files = pages.flatMap(({ path, after = new Uint8Array(), record }): [string, Uint8Array][] => [
    [path, after],
    [recordPath(path), Buffer.from(`${JSON.stringify(record, null, 2)}\n`)],
  ]);
  const tree = await treeWith(project, files);
  const title = `Machine drafts for ${turn.locale}: ${count(pages.length, "page")}`;
  const marker = keysMarker(pages.flatMap(({ path }) => keys.get(path) ?? []));
  return {
    commit: await new Objects(topOf(project)).writeCommit(tree, [head], `${title}\n`, BOT_IDENTITY),
    // With the base in it, a closed pull request that is forgotten cannot hold this name for ever.
    id: shortHash(head + marker).slice(0, 7),
    title,
    describe: (editUrl, base) => `${describeDrafts(pages, (path) => editUrl(prefix + path), base)}\n\n${marker}`,
  };
}

/** The pages to try, best first. Each has a key that stands for it while its source stays the same. */
async function findWanted({
  project,
  filter,
  claims,
  refused,
}: Turn): Promise<{ keys: Map<string, string>; passedOver: number }> {
  const { pages } = await analyze(project, { ...filter, lenient: true });
  const wanted = (await findWork(project, pages)).filter(({ reason }) =>
    /^(?:misleading|incomplete|missing|untranslated)$/.test(reason),
  );
  const keys = new Map<string, string>();
  let passedOver = 0;
  for (const [path, sourcePath] of new Map(wanted.map((item) => [item.path, item.sourcePath]))) {
    if (keys.size === MOST.tried) break;
    const source = sourcePath === null ? null : await project.sourceFiles.read(sourcePath);
    const key = hash("sha256", Buffer.concat([Buffer.from(`${path}\0`), source ?? new Uint8Array()])).slice(0, 16);
    if (claims.has(path) || refused.has(key)) passedOver++;
    else keys.set(path, key);
  }
  return { keys, passedOver };
}

function describeDrafts(pages: PageDraft[], editUrl: (path: string) => string, base: string): string {
  return [
    "<p>A machine wrote these blocks, and nobody has read them. The review below shows each beside its source.</p>",
    list(
      pages.map(
        ({ path, blocks }) => `${code(path)} (${link("edit", editUrl(path))}): ${describeBlocks(blocks).join(", ")}`,
      ),
    ),
    "<p><b>If they are right,</b> approve this pull request.</p>",
    "<p><b>To correct them,</b> you need no write access:</p>",
    describeEditing(base),
    "<p>The next weekly run then closes this one, if it is still open.</p>",
    "<p><b>If you do not want them,</b> close this pull request. An owner can write <code>@github-actions close</code>. These pages then get no draft until their source changes.</p>",
    `<p>A block stays marked as a draft until someone edits it or runs ${code("transdrift accept")}.</p>`,
  ].join("\n\n");
}
