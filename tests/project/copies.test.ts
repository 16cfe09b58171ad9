import { describe, expect, test } from "vitest";
import type { Report } from "../../src/analyze/types.js";
import { openProject } from "../../src/project/project.js";
import { saveChange } from "../../src/project/save.js";
import { toJsonReport } from "../../src/report/json.js";
import { planFixes } from "../../src/tasks/fix.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";
import { accept, reportOf } from "../support/report.js";

const EN = {
  tea: "## Tea\n\nWarm the pot and leave the leaves in it for a while.\n\nSee [the list of our teas](/teas) for more.\n",
  cups: "## Cups\n\nWash the cups by hand and dry them with a cloth.\n\nKeep all 12 of them on the upper shelf.\n",
  cake: "## Cake\n\nCut the cake into slices before the guests arrive.\n\n- Use a long and sharp knife\n- Serve it on `plates`\n",
  jam: "## Jam\n\nBoil the fruit with sugar until it sets on a cold saucer.\n",
};
const FR = {
  tea: "## Thé\n\nChauffez la théière et laissez-y les feuilles un moment.\n\nVoyez [la liste de nos thés](/teas) pour la suite.\n",
  cups: "## Tasses\n\nLavez les tasses à la main et séchez-les avec un torchon.\n\nRangez les 12 sur l'étagère du haut.\n",
  cake: "## Gâteau\n\nCoupez le gâteau en tranches avant l'arrivée des invités.\n\n- Prenez un long couteau bien affûté\n- Servez-le sur des `plates`\n",
  jam: "## Confiture\n\nFaites bouillir les fruits avec du sucre jusqu'à ce qu'ils prennent.\n",
};
const CUPS = EN.cups.replace(/Wash.*/, "Never put porcelain in the machine, because the heat cracks its glaze.");
const TASSES = FR.cups.replace(/Lavez.*/, "Ne mettez jamais la porcelaine en machine, car la chaleur fend son émail.");

const join = (...sections: string[]) => sections.join("\n");

function repoWith(...commits: Files[]) {
  const repo = new Repo();
  repo.write({ "transdrift.config.json": CONFIG.replace('"ko"', '"fr","it"') });
  for (const files of commits) repo.commit(files);
  return repo;
}

function find({ pages }: Report, path: string) {
  const page = pages.find((each) => each.path === path);
  if (!page) throw new Error(`No page ${path}`);
  return page;
}

async function states(repo: Repo, path: string, options = {}) {
  const { sections } = find(await reportOf(repo, options), path);
  return sections.map(({ state, removed, movedTo }) => movedTo ?? (removed ? "removed" : state));
}

/** One page whose second section is stale. */
const BEHIND: Files[] = [
  { "en/a.md": join(EN.tea, EN.cups, EN.cake) },
  { "fr/a.md": join(FR.tea, FR.cups, FR.cake) },
  { "en/a.md": join(EN.tea, CUPS, EN.cake) },
];

describe("a version cut", () => {
  const english = { "en/v1/a.md": join(EN.tea, CUPS, EN.cake) };
  const french = { "fr/v1/a.md": join(FR.tea, FR.cups, FR.cake) };
  const relinked = (files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace("/teas", "/v1/teas")]));

  test.each([
    ["in one commit", [{ ...english, ...french }]],
    ["the English first", [english, french]],
    ["the translation first", [french, english]],
    ["with new links", [relinked(english), relinked(french)]],
    ["over a placeholder", [{ ...english, "fr/v1/a.md": english["en/v1/a.md"] }, french]],
    ["whose original has since caught up", [{ ...english, ...french }, { "fr/a.md": join(FR.tea, TASSES, FR.cake) }]],
  ])("keeps staleness: %s", async (_, commits) => {
    expect(await states(repoWith(...BEHIND, ...commits), "fr/v1/a.md")).toEqual(["current", "stale", "current"]);
  });

  test("keeps an answer, and is not touched by what happens to the original later", async () => {
    const answered = join(FR.tea, TASSES, FR.cake);
    const repo = repoWith(...BEHIND, { "fr/a.md": answered }, { ...english, "fr/v1/a.md": answered });
    repo.commit({ "en/a.md": EN.tea });
    expect(await states(repo, "fr/v1/a.md")).toEqual(["current", "current", "current"]);
    expect(await states(repo, "fr/a.md")).toEqual(["current", "removed", "removed"]);
  });

  test("keeps what was accepted before it", async () => {
    const repo = repoWith(...BEHIND);
    await accept(await openProject({ cwd: repo.root, cache: false }), { paths: ["fr/a.md"] });
    repo.commit();
    repo.commit({ ...english, ...french });
    expect(await states(repo, "fr/v1/a.md")).toEqual(["current", "current", "current"]);
  });

  test("takes no history from another locale's page", async () => {
    const repo = repoWith(...BEHIND, english, { "it/v1/a.md": french["fr/v1/a.md"] });
    expect(find(await reportOf(repo), "it/v1/a.md").formerPaths).toBeUndefined();
  });

  test("does not chain pages that began as one template", async () => {
    const [stub, ebauche] = [
      "This page has not been written yet, so come back later.\n",
      "Cette page reste à écrire, revenez donc plus tard.\n",
    ];
    const start = (name: string) => ({ [`en/${name}.md`]: stub, [`fr/${name}.md`]: ebauche });
    const repo = repoWith({ ...start("a"), ...start("b") }, start("c"), { "en/c.md": EN.jam }, { "fr/c.md": FR.jam });
    expect(find(await reportOf(repo), "fr/c.md")).not.toHaveProperty("formerPaths");
  });

  test("is followed when the English is in another repository", async () => {
    const [source, repo] = [new Repo(), repoWith()];
    for (const files of [...BEHIND, english, french])
      (Object.keys(files)[0]?.startsWith("en") ? source : repo).commit(files);
    expect(await states(repo, "fr/v1/a.md", { source: source.root })).toEqual(["current", "stale", "current"]);
  });
});

describe("a page split", () => {
  const split = { "en/a.md": join(EN.tea, EN.cake), "en/b.md": CUPS };
  const followed = { "fr/a.md": join(FR.tea, FR.cake), "fr/b.md": FR.cups };
  const busyYears = Array.from({ length: 9 }, (_, edit) => ({
    "en/a.md": join(`<!-- ${edit} -->\n`, EN.tea, CUPS, EN.cake),
  }));
  const oneByOne = (files: Files) => Object.entries(files).map(([path, text]) => ({ [path]: text }));

  test.each([
    ["in one commit", [{ ...split, ...followed }]],
    ["later", [split, followed]],
    ["page by page", [...oneByOne(split), ...oneByOne(followed)]],
    ["page by page, the new one first", [...oneByOne(split).reverse(), ...oneByOne(followed).reverse()]],
    [
      "after a typo was mended",
      [{ "fr/a.md": join(FR.tea.replace("moment", "instant"), FR.cups, FR.cake) }, split, followed],
    ],
    ["from a page with a long history", [...busyYears, split, ...oneByOne(followed)]],
  ])("keeps staleness when the translator follows %s", async (_, commits) => {
    const repo = repoWith(...BEHIND, ...commits);
    expect(await states(repo, "fr/b.md")).toEqual(["stale"]);
    expect(await states(repo, "fr/a.md")).toEqual(["current", "current"]);
    repo.commit({ "fr/b.md": TASSES });
    expect(await states(repo, "fr/b.md")).toEqual(["current"]);
  });

  test("keeps staleness through a later version cut", async () => {
    const repo = repoWith(...BEHIND, split, followed, { "en/v1/b.md": CUPS, "fr/v1/b.md": FR.cups });
    expect(await states(repo, "fr/v1/b.md")).toEqual(["stale"]);
  });

  test("keeps staleness in a page that has a past of its own", async () => {
    const repo = repoWith({ "en/b.md": EN.jam, "fr/b.md": FR.jam }, ...BEHIND);
    repo.commit({ ...split, "en/b.md": join(EN.jam, CUPS) });
    repo.commit({ ...followed, "fr/b.md": join(FR.jam, FR.cups) });
    expect(await states(repo, "fr/b.md")).toEqual(["current", "stale"]);
  });

  test("leaves current text current, and sees a change made before the translator followed", async () => {
    const start = [...BEHIND.slice(0, 2), { ...split, "en/b.md": EN.cups }];
    expect(await states(repoWith(...start, followed), "fr/b.md")).toEqual(["current"]);
    expect(await states(repoWith(...start, { "en/b.md": CUPS }, followed), "fr/b.md")).toEqual(["stale"]);
  });

  test("says where a leftover section's English is, committed or not", async () => {
    const repo = repoWith(...BEHIND).write(split);
    expect(await states(repo, "fr/a.md")).toEqual(["current", "en/b.md", "current"]);
    repo.commit();
    const { pages } = toJsonReport(await reportOf(repo));
    expect(pages[0]?.sections[1]).toMatchObject({ state: "extra", removed: true, movedTo: "en/b.md" });
  });

  test("does not take a duplicate for a move, and follows the other page in a cached run", async () => {
    const repo = repoWith({ "en/c.md": join(EN.jam, EN.cups) }, ...BEHIND.slice(0, 2), { "en/a.md": split["en/a.md"] });
    expect(await states(repo, "fr/a.md", { cache: true })).toEqual(["current", "removed", "current"]);
    repo.commit({ "en/b.md": EN.cups });
    expect(await states(repo, "fr/a.md", { cache: true })).toEqual(["current", "en/b.md", "current"]);
  });

  test("says where the text of a deleted page went", async () => {
    const repo = repoWith(...BEHIND, { "en/a.md": null, "en/b.md": EN.tea, "en/c.md": CUPS, "en/d.md": EN.cake });
    const [finding] = find(await reportOf(repo), "fr/a.md").findings;
    expect(finding?.message).toContain("now in en/b.md and en/c.md and en/d.md");
  });

  test.each([
    [true, "en/b.md"],
    [false, undefined],
  ])("update keeps a sample only if it moved: %s", async (moves, movedTo) => {
    const code = "```sh\nbrew --strength 3\n```\n";
    const repo = repoWith({ "en/a.md": join(EN.tea, code), "fr/a.md": join(FR.tea, code) });
    repo.commit({ "en/a.md": EN.tea, "en/b.md": moves ? join(EN.jam, code) : EN.jam });
    expect(find(await reportOf(repo), "fr/a.md").sections[0]?.changes?.[0]?.movedTo).toBe(movedTo);
    const [update] = await planUpdates(await openProject({ cwd: repo.root, cache: false }), {});
    expect(Buffer.from(update?.after ?? []).includes("brew")).toBe(moves);
  });
});

describe("renumbered pages", () => {
  const numbered = (locale: string, ...pages: (string | null)[]) =>
    Object.fromEntries(pages.map((text, index) => [`${locale}/${index + 1}.md`, text]));
  const start = [numbered("en", EN.tea, EN.cups), numbered("fr", FR.tea, FR.cups), { "en/2.md": CUPS }];
  const shifted = numbered("en", EN.jam, `${EN.tea}\n<!-- next: 3 -->\n`, CUPS);

  async function overview(repo: Repo, options = {}) {
    const { pages } = await reportOf(repo, options);
    return pages
      .filter(({ locale }) => locale === "fr")
      .map(({ path, sourcePath, state, findings }) =>
        [path, sourcePath ?? "-", state, ...findings.map(({ severity }) => severity)].join(" "),
      );
  }

  async function fix(repo: Repo) {
    const project = await openProject({ cwd: repo.root, cache: false });
    const declined: string[] = [];
    const fixes = await planFixes(project, await reportOf(repo), { onDeclined: (reason) => declined.push(reason) });
    for (const change of fixes) await saveChange(project, change);
    return declined;
  }

  const inPlace = ["fr/1.md en/1.md missing", "fr/2.md en/2.md current", "fr/3.md en/3.md stale"];

  test("a translation that stayed belongs to the page that moved, and --fix moves it there", async () => {
    const repo = repoWith(...start).write(shifted);
    const stayed = ["fr/1.md en/2.md current warning", "fr/1.md en/1.md missing", "fr/2.md en/3.md stale warning"];
    expect(await overview(repo)).toEqual(stayed);
    repo.commit();
    for (const cache of [false, true, true]) expect(await overview(repo, { cache })).toEqual(stayed);
    await fix(repo);
    expect([repo.read("fr/2.md"), repo.read("fr/3.md")]).toEqual([FR.tea, FR.cups]);
    expect(await overview(repo, { cache: true })).toEqual(inPlace);
    repo.commit();
    for (const cache of [false, true]) expect(await overview(repo, { cache })).toEqual(inPlace);
  });

  test.each(["with", "after", "before"])("a translation renumbered %s its English keeps its history", async (when) => {
    const french = numbered("fr", FR.jam, FR.tea, FR.cups);
    const commits = { with: [{ ...shifted, ...french }], after: [shifted, french], before: [french, shifted] }[when];
    expect((await overview(repoWith(...start, ...(commits ?? [])))).slice(1)).toEqual(inPlace.slice(1));
  });

  test("a translation written anew at its old number stays there, committed or not", async () => {
    const repo = repoWith(...start, shifted).write({ "fr/1.md": FR.jam });
    expect((await overview(repo))[0]).toMatch(/^fr\/1.md en\/1.md (current|unverified)$/);
    repo.commit();
    expect((await overview(repo))[0]).toBe("fr/1.md en/1.md current");
  });

  test("a page renamed before its path is used again takes its translation along", async () => {
    const repo = repoWith(...start, { "en/2.md": null, "en/3.md": CUPS }, { "en/2.md": EN.jam });
    expect(await overview(repo)).toContain("fr/2.md en/3.md stale warning");
  });

  test("--fix declines a swap, and a move onto a file that stays", async () => {
    const swapped = repoWith(...start, numbered("en", CUPS, EN.tea));
    expect(await overview(swapped)).toEqual(["fr/1.md en/2.md current warning", "fr/2.md en/1.md stale warning"]);
    const closedUp = repoWith(
      { "en/3.md": EN.cake, "fr/3.md": FR.cake },
      ...start,
      numbered("en", CUPS, EN.cake, null),
    );
    expect(await overview(closedUp)).toEqual([
      "fr/1.md - orphaned warning",
      "fr/2.md en/1.md stale warning",
      "fr/3.md en/2.md current error",
    ]);
    for (const repo of [swapped, closedUp]) {
      expect(await fix(repo)).toHaveLength(2);
      expect(repo.git("status", "--porcelain")).toBe("");
    }
  });

  test("a new edition renamed over a page leaves its translation stale, and in place", async () => {
    const repo = repoWith(...start, { "en/new.md": EN.jam }, { "en/new.md": null, "en/1.md": EN.jam });
    expect((await overview(repo))[0]).toBe("fr/1.md en/1.md stale");
  });

  test("a partial clone agrees with a full one, and a shallow one still works", async () => {
    const repo = repoWith(...start, shifted);
    repo.git("config", "uploadpack.allowFilter", "true");
    expect(await overview(repo.clone("--filter=blob:none"))).toEqual(await overview(repo));
    expect(await overview(repo.clone("--depth=1"))).toHaveLength(3);
    const offline = repo.clone("--filter=blob:none");
    offline.git("remote", "set-url", "origin", `file://${repo.root}/gone`);
    expect((await overview(offline)).join()).not.toContain("current");
  });
});
