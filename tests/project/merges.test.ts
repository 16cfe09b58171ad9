import { describe, expect, test } from "vitest";
import { CONFIG, Repo } from "../support/repo.js";
import { statesOf } from "../support/report.js";

const EN = {
  tea: "Warm the pot and leave the leaves in it for a while.",
  cups: "Wash the cups by hand and dry them with a cloth.",
  cake: "Cut the cake into slices before the guests arrive.",
};
const NEW_EN = {
  tea: "Boil fresh water, then pour it slowly over two spoons of green leaves.",
  cups: "Never put porcelain in the machine, because the heat cracks its glaze.",
};
const FR = {
  tea: "Chauffez la théière et laissez-y les feuilles un moment.",
  cups: "Lavez les tasses à la main et séchez-les avec un torchon.",
  cake: "Coupez le gâteau en tranches avant l'arrivée des invités.",
};
const NEW_FR = {
  tea: "Faites bouillir de l'eau fraîche, puis versez-la doucement sur deux cuillères de thé vert.",
  cups: "Ne mettez jamais la porcelaine en machine, car la chaleur fend son émail.",
};
const POLISHED = {
  tea: "Réchauffez bien votre théière, où le thé infusera ensuite quelque temps.",
  cups: "Nettoyez chaque tasse vous-même, puis essuyez-la au moyen d'un linge.",
  cake: "Préparez toutes les parts du gâteau pendant que vos hôtes sont en route.",
};

type Texts = Partial<typeof EN>;
const page = ([a, b, c]: string[], { tea, cups, cake }: Texts) =>
  `# ${a}\n\n${tea}\n\n## ${b}\n\n${cups}\n\n## ${c}\n\n${cake}\n`;
const en = (texts: Texts = {}) => ({ "en/a.md": page(["Tea", "Cups", "Cake"], { ...EN, ...texts }) });
const fr = (texts: Texts = {}) => ({ "fr/a.md": page(["Thé", "Tasses", "Gâteau"], { ...FR, ...texts }) });

/** Two branches, `x` and `y`, from one commit. */
function fork(files: Record<string, string> = fr()) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG.replace("ko", "fr"), ...en(), ...files });
  for (const branch of ["x", "y"]) repo.git("branch", branch);
  const on = (branch: string, ...commits: Record<string, string>[]) => {
    repo.git("switch", branch);
    return commits.map((each) => repo.commit(each));
  };
  return { repo, on };
}

describe.each([
  ["x", "y"],
  ["y", "x"],
])("with %s as the first parent", (first, second) => {
  /** `resolution` is what the merge writes, over a conflict or not. */
  function merge(repo: Repo, resolution?: Record<string, string>) {
    repo.git("switch", first);
    repo.git("merge", "--no-commit", "--no-ff", ...(resolution ? ["--strategy-option=ours"] : []), second);
    repo.commit(resolution);
    return repo;
  }

  test("an answer counts beside another branch's edit", async () => {
    const { repo, on } = fork();
    on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea }));
    on("y", fr({ cake: POLISHED.cake }));
    expect(await statesOf(merge(repo))).toEqual(["current", "current", "current"]);
  });

  test("an edit that was blind to a change does not answer it, though its branch saw the change later", async () => {
    const { repo, on } = fork();
    on("main", en({ tea: NEW_EN.tea }));
    on("x", fr({ cups: POLISHED.cups }));
    on("y", fr({ tea: POLISHED.tea }));
    repo.git("merge", "--no-edit", "main");
    on("y", fr({ tea: POLISHED.tea, cake: POLISHED.cake }));
    expect(await statesOf(merge(repo))).toEqual(["stale", "current", "current"]);
  });

  test("a branch answers only the change that it saw", async () => {
    const { repo, on } = fork();
    on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea }), en(NEW_EN));
    on("y", fr({ cups: POLISHED.cups }));
    expect(await statesOf(merge(repo))).toEqual(["current", "stale", "current"]);
  });

  test("an answer that a conflict lost is none, and one that it kept counts", async () => {
    const typo = FR.tea.replace("moment", "instant");
    for (const [tea, state] of [
      [typo, "stale"],
      [NEW_FR.tea, "current"],
    ]) {
      const { repo, on } = fork();
      on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea, cups: POLISHED.cups }));
      on("y", fr({ tea: typo, cake: POLISHED.cake }));
      expect(await statesOf(merge(repo, fr({ ...POLISHED, tea })))).toEqual([state, "current", "current"]);
    }
  });

  test("a merge can itself answer a change", async () => {
    const { repo, on } = fork();
    on("x", fr({ cups: POLISHED.cups }), en({ tea: NEW_EN.tea }));
    on("y", fr({ cake: POLISHED.cake }));
    expect(await statesOf(merge(repo, fr({ ...POLISHED, tea: NEW_FR.tea })))).toEqual(Array(3).fill("current"));
  });

  test("a translator who saw one line of the English answers only that line's edits", async () => {
    const { repo, on } = fork();
    on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea, cups: POLISHED.cups }));
    on("y", en({ cups: NEW_EN.cups }));
    expect(await statesOf(merge(repo))).toEqual(["current", "stale", "current"]);
  });

  test("each line's translator answers their own", async () => {
    const { repo, on } = fork();
    on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea }));
    on("y", en({ cups: NEW_EN.cups }), fr({ cups: NEW_FR.cups }));
    expect(await statesOf(merge(repo))).toEqual(["current", "current", "current"]);
  });

  test("a page first translated on one line rests on that line", async () => {
    const { repo, on } = fork({});
    on("x", en({ tea: NEW_EN.tea }), fr({ tea: NEW_FR.tea }));
    on("y", en({ cups: NEW_EN.cups }));
    expect(await statesOf(merge(repo))).toEqual(["current", "stale", "current"]);
  });

  test("a pin names one line", async () => {
    const { repo, on } = fork({});
    const [pin] = on("x", en({ tea: NEW_EN.tea }));
    on("y", en({ cups: NEW_EN.cups }));
    merge(repo).commit({ "fr/a.md": `---\ndefault_lang_commit: ${pin}\n---\n\n${fr({ tea: NEW_FR.tea })["fr/a.md"]}` });
    expect((await statesOf(repo)).slice(-3)).toEqual(["current", "stale", "current"]);
  });

  test("across repositories, a translator saw the line that had landed", async () => {
    const { repo, on } = fork({});
    const translations = new Repo();
    translations.commit({ "transdrift.config.json": CONFIG.replace("ko", "fr"), ...fr() });
    on(second, en({ cups: NEW_EN.cups }));
    on(first, en({ tea: NEW_EN.tea }));
    translations.commit(fr({ tea: NEW_FR.tea, cups: POLISHED.cups }));
    expect(await statesOf(translations, { source: merge(repo).root })).toEqual(["current", "stale", "current"]);
  });
});
