import { expect, test } from "vitest";
import { createView } from "../../src/cli/view.js";
import { readReview, writeComments } from "../../src/github/review.js";
import { formatReview } from "../../src/report/review.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";

const EN =
  "# Files\n\nYou can upload files of 20 MB from the browser.\n\n## Results\n\nThe report lists every failure.\n";
const KO = "# 파일\n\n브라우저에서 20 MB 파일을 올릴 수 있습니다.\n\n## 결과\n\n보고서에는 모든 실패가 나옵니다.\n";
const FR =
  "# Fichiers\n\nVous pouvez envoyer des fichiers de 20 MB depuis le navigateur.\n\n## Résultats\n\nLe rapport énumère chaque échec.\n";
const larger = (text: string) => text.replace("20", "40");
const reworded = (text: string) =>
  text.replace("The report lists every failure", "The summary page shows each broken check");

function branch(...onMain: Files[]) {
  const repo = new Repo();
  const config = JSON.stringify({ ...JSON.parse(CONFIG), locales: ["fr", "ko"], ignoredKeywords: ["[no-l10n]"] });
  repo.commit({ "transdrift.config.json": config, "en/a.md": EN, "ko/a.md": KO, "fr/a.md": FR });
  for (const files of onMain) repo.commit(files);
  repo.git("checkout", "--quiet", "-b", "work");
  return repo;
}

async function reviewed(repo: Repo) {
  const read = await readReview({ cwd: repo.root, base: "main", head: "work", cache: false });
  return {
    ...read.review,
    ...writeComments(read),
    terminal: formatReview(read.review, createView(read.project, { cwd: repo.root })),
  };
}

test("each change is listed once with its locales, and facts apart from wording", async () => {
  const repo = branch();
  repo.commit({ "en/a.md": `${reworded(larger(EN))}\n## Help\n\nAsk in the forum when you are stuck.\n` });
  const { comment, terminal, sourceChanges } = await reviewed(repo);
  expect(sourceChanges).toMatchObject([
    { line: 3, facts: ["number"], locales: ["fr", "ko"] },
    { line: 7, facts: [], locales: ["fr", "ko"] },
    { line: 9, title: "Help", locales: ["fr", "ko"] },
  ]);
  expect(comment).toMatch(/Facts[^]*<del>20<\/del> <ins>40<\/ins>.*number · fr, ko[^]*Wording[^]*summary page[^]*Help/);
  expect(terminal).toMatch(/Facts[^]*\[-20-] {\+40\+}.*number: fr, ko[^]*Wording[^]*summary page[^]*Help/);
  for (const said of [comment, terminal.replaceAll("\n", " ")])
    expect(said).toMatch(/\/transdrift waive.*transdrift waive --base \w{7}.*Translations: unaffected.*--force/);
  await cli(repo.root, ["waive", "--base", /--base (\w+)/.exec(comment)![1]!]);
  repo.commit();
  const after = await reviewed(repo);
  expect(after).toMatchObject({ sourceChanges: [{ line: 3 }, { line: 9 }], waivers: [{ facts: [] }], otherFiles: [] });
  expect(after.comment).toMatch(/Waives 1 change for every locale<[^]*summary page/);
});

test("an older open change of the block does not make a rewording a fact", async () => {
  const repo = branch({ "en/a.md": larger(EN) });
  repo.commit({ "en/a.md": larger(EN).replace("the browser", "a desktop client") });
  const { sourceChanges } = await reviewed(repo);
  expect(sourceChanges).toMatchObject([
    { facts: [], locales: ["fr", "ko"], texts: { oldSource: expect.stringContaining("40") } },
  ]);
  const plain = repo.git("rev-parse", "HEAD");
  repo.git("commit", "--amend", "-qm", "Reword\n\nTranslations: unaffected");
  expect((await reviewed(repo)).sourceChanges).toEqual([]);
  repo.git("reset", "--quiet", plain);
  await cli(repo.root, ["waive", "--commit", "HEAD"]);
  repo.commit();
  expect((await reviewed(repo)).sourceChanges).toEqual([]);
});

test("a locale that is updated with the change is not named, and a typo is only counted", async () => {
  const repo = branch();
  repo.commit({ "en/a.md": larger(EN).replace("report", "reprot"), "ko/a.md": larger(KO) });
  const { comment, sourceChanges } = await reviewed(repo);
  expect(sourceChanges).toMatchObject([{ locales: ["fr"] }, { isMinor: true }]);
  expect(comment).toContain("1 change and 1 minor change");
  expect(comment).not.toContain("reprot");
});

test("a removed block is listed", async () => {
  const repo = branch();
  repo.commit({ "en/a.md": EN.replace("\nThe report lists every failure.\n", "") });
  expect((await reviewed(repo)).comment).toMatch(/<del>The report lists every failure.<\/del> <sub>fr, ko/);
});

test.each(["Reword @someone\n\nTranslations: unaffected", "Reword @someone [no-l10n]"])(
  "%j is shown, and covers no fact",
  async (message) => {
    const repo = branch();
    repo.write({ "en/a.md": reworded(larger(EN)) });
    repo.git("commit", "-qam", message);
    repo.git("commit", "--allow-empty", "-qm", message);
    const { comment, terminal, sourceChanges } = await reviewed(repo);
    expect(sourceChanges).toMatchObject([{ facts: ["number"] }]);
    for (const said of [comment, terminal]) expect(said).toMatch(/Waives by the message of 1 commit[^]*Reword/);
    expect(comment).not.toContain("@someone");
  },
);

test("the bot marks a forced waiver, also where nothing else changes, and names a damaged one", async () => {
  const repo = branch({ "en/a.md": larger(EN) });
  await cli(repo.root, ["waive", "--commit", "main", "--force"]);
  repo.commit({ ".transdrift/waivers/bad.json": "{" });
  expect((await reviewed(repo)).terminal).toMatch(/Forced \(number\): \S*en\/a.md/);
  const head = repo.git("rev-parse", "work");
  repo.git("checkout", "--quiet", "main");
  const checkout = repo.clone();
  const github = await startGitHub(repo);
  const pull = github.openPull({ head: "work" });
  expect(pull.head).toBe(head);
  const proxies = Object.keys(process.env).flatMap((name) => (/_proxy$/i.test(name) ? [[name, undefined]] : []));
  await cli(checkout.root, ["danger", "--pr", "1"], { ...github.env, ...Object.fromEntries(proxies) });
  expect(github.comments(pull)[0]?.body).toMatch(
    /but 1 forced waiver[^]*Not checked.*bad.json[^]*Forced: number.*<ins>40/,
  );
  expect(github.statuses(pull)).toMatchObject([{ state: "success" }]);
});
