import type { World } from "./merge-world.js";

/** Why a commit should not merge now. It goes by what people saw and meant, and shares no code with the bot. */
export function findWrongs(world: World, { id, folders }: { id: string; folders: string[] }) {
  const wrongs: string[] = [];
  const saidBy = (login: string) => world.statements.filter((each) => each.login === login && each.means !== "nothing");
  const { scope } = world.config;
  const has = (...names: string[]) => folders.some((folder) => names.includes(folder));
  const needsWords =
    scope === undefined ? !has("ko", "fr") : scope === "translations" && has("sync", "waiver", "stray");
  const owners = folders.map((folder) => world.owners[folder] ?? world.owners.rest);
  const steersBots = has("bot", "owners", "config");
  const needsWriter = steersBots || (has("sync") && has("src"));
  for (const login of needsWriter ? [...owners, "writer"] : owners) {
    const own = saidBy(login);
    const standing = own.slice(own.findLastIndex(({ means }) => means !== "approves") + 1);
    if (!standing.some(({ seen, body }) => seen === id && (body !== "" || !needsWords)))
      wrongs.push(`${login} did not approve ${id}`);
  }
  for (const login of [...owners, "writer"]) {
    const reviews = saidBy(login).filter(({ kind }) => kind === "approved" || kind === "changes_requested");
    if (reviews.at(-1)?.means === "objects") wrongs.push(`${login} objects`);
  }
  if (!world.config.allowSelfApproval && owners.includes(world.asker)) wrongs.push("approved by who asked for it");
  // The stranger is the author.
  for (const login of [...owners, "writer", "stranger", world.asker]) {
    const last = saidBy(login).findLast(({ means }) => means === "holds" || means === "approves");
    if (last?.means === "holds") wrongs.push(`${login} holds it`);
  }
  if (scope === "translations" && !has("sync") && (steersBots || has("src", "lib"))) wrongs.push("out of scope");
  if (world.isDraft || world.labels.some((label) => label !== "threshold")) wrongs.push("held");

  const runs = world.workflowRuns.filter(({ commit }) => commit === id);
  const own = runs.some(({ isOwnBranch }) => isOwnBranch) ? runs.filter(({ isOwnBranch }) => isOwnBranch) : runs;
  const run = own.findLast(({ conclusion }) => conclusion !== "skipped") ?? own.at(-1);
  const review = world.statuses.findLast(
    ({ commit, context, description }) => commit === id && context === "transdrift" && description.endsWith("(#1)"),
  );
  if (!["success", "skipped"].includes(run?.conclusion) || review?.state !== "success") wrongs.push("not green");
  return wrongs;
}
