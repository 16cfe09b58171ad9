import type { Project } from "../../project/project.js";
import { describeLeft, describeTaken, describeTotal, rankLeft } from "../../report/synced.js";
import { count } from "../../report/text.js";
import { commitSync, titleOf } from "../../tasks/sync/land.js";
import { planSync, repositoriesOf } from "../../tasks/sync/sync.js";
import type { Sync } from "../../tasks/sync/types.js";
import { connect } from "../client.js";
import { code, details, list, shorten, text } from "../comment/html.js";
import { BOT_IDENTITY, propose } from "./proposal.js";

/** With these, the text stays well under GitHub's 65,536 characters. */
const MOST = { open: 20, pages: 120, files: 20, path: 200 };

/** Opens or renews the pull request that syncs a fork. */
export function proposeSync(project: Project): Promise<string> {
  return propose(connect(), { folder: repositoriesOf(project).top, kind: "sync", renews: true }, async () => {
    const sync = await planSync(project, { isUnattended: true });
    if (!sync) return "This fork has all that the upstream has committed.";
    const commit = await commitSync(sync, BOT_IDENTITY);
    const isDraft = sync.others.conflicted.length > 0;
    return { commit, id: sync.source.slice(0, 7), title: titleOf(sync), describe: () => describeSync(sync), isDraft };
  });
}

function describeSync(sync: Sync): string {
  const { source, base, isMerge, others, pages } = sync;
  const name = (path: string): string => code(shorten(path, MOST.path));
  const files = (heading: string, paths: string[]): string[] => {
    const more = paths.length > MOST.files ? [`and ${paths.length - MOST.files} more`] : [];
    return paths.length > 0 ? [`<p>${heading}</p>\n${list([...paths.slice(0, MOST.files).map(name), ...more])}`] : [];
  };
  const left = rankLeft(sync);
  const rows = left
    .slice(0, MOST.pages)
    .map((page) => `${name(page.path)}: ${count(page.left.words, "word")}, ${text(describeLeft(page))}`);
  const upstreams =
    base && isMerge
      ? ` ${code(`git diff ${base.slice(0, 10)} ${source.slice(0, 10)} -- FILE`)} shows the upstream's change.`
      : "";
  return [
    `<p>This takes in the upstream up to ${code(source.slice(0, 7))}. No prose was translated or changed, and the work below can follow the merge.${isMerge ? " Merge it with a merge commit." : ""}</p>`,
    list(describeTaken(sync)),
    ...files(
      `<b>Merge these by hand before this pull request.</b> Both sides changed them, and they are as this fork has them.${upstreams}`,
      others.conflicted,
    ),
    ...files(`Changed in the upstream, and left as this fork has them.${upstreams}`, others.skipped),
    ...files(
      "Kept, though the upstream deleted them. Delete each, or move its text.",
      pages.flatMap(({ fate, path }) => (fate === "kept" ? path : [])),
    ),
    left.length > 0
      ? `<h3>Left for people: ${describeTotal(left)}</h3>\n${list(rows.slice(0, MOST.open))}`
      : "<p>Nothing is left to translate.</p>",
    ...(left.length > MOST.open
      ? [details(`${count(left.length - MOST.open, "smaller page")}`, list(rows.slice(MOST.open)))]
      : []),
  ].join("\n\n");
}
