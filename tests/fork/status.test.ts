import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { forked, FRENCH, GUIDE, REWORDED, SAFETY } from "../support/fork.js";
import { CONFIG, Repo } from "../support/repo.js";

const ANSWERED = FRENCH.replace(
  "d'eau froide jusqu'au trait",
  "avec de l'eau filtrée, sans jamais dépasser le repère du haut",
);

describe.each([true, false])("shared ancestry: %s", (shared) => {
  test("needs no config, and is quiet about what nobody translates", async () => {
    const { upstream, fork, folder, report, states } = forked({ shared });
    fork.commit({ [`${folder}GLOSSAIRE.md`]: "# Glossaire\n\nLes termes que nous utilisons dans la traduction.\n" });
    upstream.commit({ "docs/guide.md": REWORDED, "docs/new.md": SAFETY.replace("Safety", "News and views") });
    expect((await report()).locales).toMatchObject([{ locale: "fr" }]);
    expect(await states()).toEqual({ "guide.md": "stale", "new.md": "missing", "safety.md": "untranslated" });
    expect(await states("guide.md")).toEqual({ "Kettle guide": "current", Filling: "stale", Cleaning: "current" });
  });

  test("a change that was ported before any merge is answered", async () => {
    const { upstream, fork, guide, states } = forked({ shared });
    upstream.commit({ "docs/guide.md": REWORDED });
    fork.commit({ [guide]: ANSWERED });
    expect((await states())["guide.md"]).toBe("current");
  });

  test("a translation rests on the copy that it was written over", async () => {
    const { upstream, fork, folder, states } = forked({ shared });
    upstream.commit({ "docs/safety.md": SAFETY.replace("dry,", "away from children and animals at all times,") });
    fork.commit({
      [`${folder}safety.md`]:
        "# Sécurité\n\nGardez le socle de la bouilloire au sec, et ne le touchez pas avec les mains mouillées.\n",
    });
    expect((await states())["safety.md"]).toBe("stale");
  });

  test("the upstream's text, put over a translation for a while, answers nothing", async () => {
    const { upstream, fork, guide, states } = forked({ shared });
    upstream.commit({ "docs/guide.md": REWORDED });
    fork.commit({ [guide]: REWORDED });
    fork.commit({ [guide]: FRENCH });
    expect((await states("guide.md")).Filling).toBe("stale");
  });

  test("the translator's commands work", async () => {
    const { upstream, fork, guide, run, states } = forked({ shared });
    upstream.commit({ "docs/guide.md": REWORDED.replace("fill(1)", "fill(2)") });
    expect((await run("next")).stdout).toContain(guide);
    await run("update", guide);
    expect(fork.read(guide)).toBe(FRENCH.replace("fill(1)", "fill(2)"));
    await run("accept", guide);
    expect((await states())["guide.md"]).toBe("current");
    fork.commit();
    fork.commit({ [guide]: FRENCH.replace("(1);\n```", "(2);") });
    expect(await run("check", "--since", "HEAD^")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("fence-broken"),
    });
    expect((await run("review", "--base", "HEAD^")).stdout).toContain("fence-broken");
    expect((await run("status", "--format", "html")).stdout).toContain("guide.md");
  });
});

test("diff tells a change that was lost in a merge from one that is not synced yet", async () => {
  const { upstream, fork, guide, run } = forked();
  upstream.commit({ "docs/guide.md": REWORDED });
  fork.git("pull", "--quiet", "--no-rebase", "--no-edit", "--strategy-option=ours", "upstream", "main");
  upstream.commit({ "docs/guide.md": REWORDED.replace("a soft cloth", "vinegar once a month") });
  const [page] = JSON.parse((await run("diff", guide, "--format", "json")).stdout).pages;
  expect(page.sections.map(({ title, changes }) => [title, changes[0].sync])).toEqual([
    ["Filling", "lost"],
    ["Cleaning", "unsynced"],
  ]);
  expect((await run("diff", guide)).stdout).toMatch(
    /upstream\/main:docs\/guide.md:7\n +This change was lost[^]*not synced yet[^]*transdrift sync/,
  );
});

test("conflict markers that a bot committed and a person removed answer nothing", async () => {
  const { upstream, fork, guide, states } = forked();
  upstream.commit({ "docs/guide.md": REWORDED });
  expect(() => fork.git("pull", "--quiet", "--no-rebase", "upstream", "main")).toThrow();
  fork.commit({}, "Merge with conflicts");
  fork.commit({ [guide]: FRENCH });
  expect((await states("guide.md")).Filling).toBe("stale");
});

test("the source may be a branch, found by its name, by --source or by the config", async () => {
  const repo = new Repo();
  repo.commit({ "guide.md": GUIDE });
  repo.git("branch", "upstream");
  repo.commit({ "guide.md": FRENCH });
  repo.git("checkout", "--quiet", "upstream");
  repo.commit({ "guide.md": REWORDED });
  repo.git("checkout", "--quiet", "main");
  const state = async (...flags: string[]) =>
    JSON.parse((await cli(repo.root, ["status", "--format", "json", ...flags])).stdout).pages[0].state;
  expect(await state()).toBe("stale");
  repo.git("branch", "--move", "upstream", "english");
  expect(await state("--source", "english")).toBe("stale");
  await cli(repo.root, ["init", "--source", "english", "--workflows"]);
  expect(JSON.parse(repo.read("transdrift.config.json"))).toMatchObject({
    locales: ["fr"],
    sourceRepository: { url: ".", ref: "english" },
    collections: [{ source: "{path}.md", translation: "{path}.md" }],
  });
  expect(await state()).toBe("stale");
});

test("the site's config names the region, and a folder named src is no locale", async () => {
  const upstream = new Repo();
  upstream.commit({ "src/guide.md": GUIDE, "old-edition/src/guide.md": GUIDE, "nostarch/guide.md": GUIDE });
  const fork = upstream.clone("--origin", "upstream");
  fork.commit({ "src/guide.md": FRENCH, "book.toml": '[book]\nlanguage = "fr-CA"\n' });
  const { pages } = JSON.parse((await cli(fork.root, ["status", "--format", "json"])).stdout);
  expect(pages).toMatchObject([{ locale: "fr-CA", path: "src/guide.md", state: "current" }]);
  fork.commit({ "book.toml": '[book]\nlanguage = "fr-FR"\n' });
  expect((await cli(fork.root, ["status"])).stderr).toContain("in fr:");
});

test("with no upstream, it gives the command that adds one, and fetches nothing", async () => {
  const repo = new Repo();
  repo.commit({
    "guide.md": FRENCH,
    ".github/workflows/sync.yml": "with:\n  head-repo: https://github.com/example/kettle.git\n",
  });
  const { code, stderr } = await cli(repo.root, ["status"], { GIT_ALLOW_PROTOCOL: "none" });
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining("\n  git remote add -f upstream https://github.com/example/kettle.git\n"),
  ]);
  expect(stderr).toContain("looks like a fork: its pages are in French");
  expect(repo.git("remote")).toBe("");
});

test("the address that was merged from counts for more than one in the README, and a translator's copy for nothing", async () => {
  const repo = new Repo();
  const readme = "https://github.com/example/kettle-fr and https://github.com/example/kettle-translations\n";
  repo.commit({ "guide.md": FRENCH, "README.md": readme });
  for (const [index, from] of ["example/kettle", "someone/kettle-fr"].entries()) {
    repo.git("checkout", "--quiet", "-b", `side-${index}`);
    repo.commit({ [`${index}.txt`]: "" });
    repo.git("checkout", "--quiet", "main");
    repo.git("merge", "--no-ff", `side-${index}`, "-m", `Merge branch 'main' of https://github.com/${from} into sync`);
  }
  expect((await cli(repo.root, ["status"], { GIT_ALLOW_PROTOCOL: "none" })).stderr).toContain(
    "git remote add -f upstream https://github.com/example/kettle.git\n",
  );
});

test("a remote named upstream that is the team's own fork is no source", async () => {
  const team = new Repo();
  team.commit({ "guide.md": FRENCH });
  expect((await cli(team.clone("--origin", "upstream").root, ["status"])).stderr).toContain(
    "git remote add -f source <address>",
  );
});

test("locale folders never wait for a remote named upstream", async () => {
  const repo = new Repo();
  repo.commit({ "en/guide.md": GUIDE, "fr/guide.md": FRENCH });
  repo.git("remote", "add", "upstream", `${repo.root}/nowhere`);
  expect(await cli(repo.root, ["status"])).toMatchObject({ code: 0, stderr: expect.not.stringContaining("fetch") });
  expect((await cli(repo.root, ["sync"])).stderr).toContain("sync is for a fork");
});

test("a pattern with no {locale} needs one locale and a source repository", async () => {
  const repo = new Repo({ git: false }).write({ "transdrift.config.json": CONFIG.replace("{locale}/", "") });
  expect((await cli(repo.root, ["status"])).stderr).toContain("except in a fork");
});

test("a passage that came, was translated and went again is stale", async () => {
  const { upstream, fork, guide, states } = forked();
  const add = (text: string, note: string) => text.replace(/^(?=```js)/m, `${note}\n\n`);
  upstream.commit({
    "docs/guide.md": add(GUIDE, "This works only in the experimental channel of the kettle for now."),
  });
  fork.commit({
    [guide]: add(FRENCH, "Cela ne fonctionne pour l'instant que dans le canal expérimental de la bouilloire."),
  });
  upstream.commit({ "docs/guide.md": GUIDE });
  expect((await states("guide.md")).Filling).toBe("stale");
});
