import { once } from "node:events";
import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, startCli } from "../support/cli.js";
import { forked, FRENCH, GUIDE, SAFETY } from "../support/fork.js";
import { Repo, tempFolder } from "../support/repo.js";

const refill = (text: string) => text.replace("fill(1)", "fill(2)");

/** A fork whose next sync changes a page and adds two files. */
function behind(hasConflict: boolean) {
  const { upstream, fork, guide, run } = forked({ files: { "nav.txt": "Guide\n" } });
  if (hasConflict) fork.commit({ "docs/nav.txt": "Le guide\n" });
  const source = upstream.commit({
    "docs/guide.md": refill(GUIDE),
    "docs/nav.txt": "Handbook\n",
    "docs/new/tea.md": SAFETY,
    "site.env": "theirs\n",
  });
  const state = () => [fork.git("rev-parse", "HEAD"), fork.git("status", "--porcelain"), fork.read(guide)];
  /** Runs a command while git writes the last file. */
  const duringCheckout = (command: string) => {
    fork.write({ ".git/info/attributes": "site.env filter=step\n" });
    for (const [key, value] of Object.entries({ smudge: command, clean: "cat", required: "true" }))
      fork.git("config", `filter.step.${key}`, value);
  };
  return { fork, guide, run, source, state, before: state(), duringCheckout };
}

describe.each([false, true])("with a conflict: %s", (hasConflict) => {
  test.each([
    ["an ignored file", "site.env", "site.env"],
    ["an untracked file", "site.env", ""],
    ["an ignored folder", "site.env/notes.txt", "site.env"],
    ["an ignored file where a folder must be", "docs/new", "new"],
    ["a file in an ignored folder", "docs/new/tea.md", "new/"],
  ])("%s in the way is kept, and named", async (_, path, ignored) => {
    const { fork, run, state } = behind(hasConflict);
    fork.write({ [path]: "mine\n", ".git/info/exclude": ignored });
    const before = state();
    const { code, stderr } = await run("sync");
    expect([code, fork.read(path), state()]).toEqual([2, "mine\n", before]);
    expect(stderr).toContain(`  ${path}\nMove them`);
  });

  test("an ignored link in the way is kept, and an ignored file beside a new one is no obstacle", async () => {
    const { fork, run } = behind(hasConflict);
    const outside = tempFolder();
    symlinkSync(outside, join(fork.root, "docs/new"));
    fork.write({ ".git/info/exclude": "new" });
    expect([(await run("sync")).code, readdirSync(outside)]).toEqual([2, []]);
    fork.write({ "docs/new": null }).write({ "docs/new/notes.txt": "mine\n" });
    expect([(await run("sync")).code, fork.read("docs/new/notes.txt")]).toEqual([Number(hasConflict), "mine\n"]);
  });

  test("works in a second working tree, with a sparse checkout", async () => {
    const { fork, guide, source } = behind(hasConflict);
    const second = new Repo({ git: false });
    fork.git("worktree", "add", "--quiet", "-b", "a=b", second.root);
    second.git("sparse-checkout", "set", "--no-cone", "/*", "!/site.env");
    expect((await cli(second.root, ["sync"])).code).toBe(Number(hasConflict));
    if (hasConflict) second.write({ "docs/nav.txt": "Le manuel\n" }).git("commit", "--all", "--no-edit");
    expect([second.git("rev-parse", "HEAD^2"), second.git("show", "HEAD:site.env")]).toEqual([source, "theirs"]);
    expect([second.read(guide), fork.read(guide)]).toEqual([refill(FRENCH), FRENCH]);
  });

  test("a locked index changes nothing", async () => {
    const { fork, run, state, before } = behind(hasConflict);
    fork.write({ ".git/index.lock": "" });
    expect(await run("sync")).toMatchObject({ code: 2, stderr: expect.stringMatching(/as they were[^]*index.lock/) });
    expect(state()).toEqual(before);
  });

  test("a checkout that fails half way says so, and its remedy works", async () => {
    const { fork, guide, run, state, before, duringCheckout } = behind(hasConflict);
    duringCheckout("false");
    const { code, stderr } = await run("sync");
    expect([code, stderr]).toEqual([2, expect.stringContaining("stopped half way")]);
    expect(fork.git("diff", "--cached")).not.toContain("<<<<<<<");
    duringCheckout("cat");
    fork.git(.../`git (.*?)`/.exec(stderr)![1]!.split(" "));
    if (hasConflict) expect(state()).toEqual(before);
    else expect([fork.read(guide), fork.git("status", "--porcelain")]).toEqual([refill(FRENCH), ""]);
    expect((await run("sync")).code).toBe(Number(hasConflict));
  });
});

test("killed during the checkout, it never has a conflict marker staged, and can be aborted", async () => {
  const { fork, state, before, duringCheckout } = behind(true);
  const hold = join(tempFolder(), "hold");
  duringCheckout(`touch "${hold}"; while [ -e "${hold}" ]; do sleep 0.05; done; cat`);
  const child = startCli(fork.root, ["sync"]);
  await vi.waitUntil(() => existsSync(hold), { timeout: 60_000 });
  child.kill("SIGKILL");
  await once(child, "exit");
  const unmerged = () => fork.git("diff", "--cached", "--name-only", "--diff-filter=U");
  const meanwhile = unmerged();
  rmSync(hold);
  const isBusy = () => readdirSync(join(fork.root, ".git")).some((name) => /\.(?:tmp|lock)$/.test(name));
  await vi.waitUntil(() => !isBusy(), { timeout: 60_000 });
  expect([meanwhile, unmerged(), fork.read("site.env")]).toEqual(["docs/nav.txt", "docs/nav.txt", "theirs\n"]);
  fork.git("merge", "--abort");
  expect(state()).toEqual(before);
});

test("a locked branch changes nothing", async () => {
  const { fork, run, state, before } = behind(false);
  fork.write({ ".git/refs/heads/main.lock": "" });
  expect(await run("sync")).toMatchObject({ code: 2, stderr: expect.stringMatching(/as they were[^]*main.lock/) });
  expect(state()).toEqual(before);
});

test.each([
  ["branch.main.mergeOptions", "--squash"],
  ["branch.main.mergeOptions", "--no-ff --no-commit --strategy=ours"],
  ["pull.twohead", "ours"],
])("makes the commit that it reports, with %s set to %s", async (key, value) => {
  const { fork, run, source, state, before } = behind(false);
  fork.git("config", key, value);
  expect((await run("sync")).code).toBe(0);
  expect([fork.git("log", "-1", "--format=%P"), ...state().slice(1)]).toEqual([
    `${before[0]} ${source}`,
    "",
    refill(FRENCH),
  ]);
});

test("a signer that fails changes nothing, and the message names the setting", async () => {
  const { fork, run, state, before } = behind(false);
  const signer = join(tempFolder(), "sign");
  writeFileSync(signer, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  fork.git("config", "gpg.program", signer);
  fork.git("config", "commit.gpgSign", "true");
  const { code, stderr } = await run("sync");
  expect([code, stderr, state()]).toEqual([2, expect.stringMatching(/no file was changed[^]*commit.gpgSign/), before]);
  expect(stderr).not.toMatch(/^ +at /m);
});
