import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { forked, FRENCH, REWORDED } from "../support/fork.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";

const PAGE = "# 안내\n\n먼저 이 문서를 끝까지 읽으세요.\n\n설치 프로그램을 한 번 실행하세요.\n";

function commitAs(repo: Repo, author: string, files: Files) {
  repo.write(files).git("add", "--all");
  repo.git("commit", "--quiet", "--author", author, "--message", "Edit");
}

test("counts commits through renames, joins spellings of a name, and respects .mailmap", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/guide.md": "# Guide\n", "en/other.md": "# Other\n" });
  commitAs(repo, "First Author <old@example.com>", { "ko/old name.md": PAGE });
  commitAs(repo, "Second <second@example.com>", { "ko/old name.md": null, "ko/guide.md": PAGE });
  commitAs(repo, "firstauthor <new@example.com>", { "ko/guide.md": `${PAGE}\n하나.\n` });
  commitAs(repo, "alias <alias@example.com>", { "ko/guide.md": `${PAGE}\n둘.\n`, "ko/other.md": "# 기타\n" });
  repo.commit({ ".mailmap": "Second <second@example.com> <alias@example.com>\n" });
  const second = { name: "Second", gravatar: hash("md5", "second@example.com") };
  expect(JSON.parse((await cli(repo.root, ["attribution"])).stdout)).toEqual({
    "ko/guide.md": {
      top: [
        { name: "firstauthor", gravatar: hash("md5", "new@example.com"), count: 7 },
        { ...second, count: 2 },
      ],
      total: 2,
    },
    "ko/other.md": { top: [{ ...second, count: 6 }], total: 1 },
  });
  expect(Object.keys(JSON.parse((await cli(repo.root, ["attribution", "ko/other.md"])).stdout))).toEqual([
    "ko/other.md",
  ]);
  expect((await cli(repo.clone("--depth=1").root, ["attribution"])).stderr).toContain("shallow");
});

test("names five people and counts all", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/guide.md": "# Guide\n" });
  for (const name of "abcdefg") commitAs(repo, `${name} <${name}@example.com>`, { "ko/guide.md": PAGE + name });
  const { top, total } = JSON.parse((await cli(repo.root, ["attribution"])).stdout)["ko/guide.md"];
  expect([top.length, top[0].name, total]).toEqual([5, "a", 7]);
});

test("in a fork, the upstream's authors are no translators", async () => {
  const { upstream, fork, guide, run } = forked();
  commitAs(upstream, "Writer <writer@example.com>", { "docs/guide.md": REWORDED });
  await run("sync");
  commitAs(fork, "Translator <translator@example.com>", { [guide]: `${FRENCH}\nFin.\n` });
  const credits = JSON.parse((await run("attribution")).stdout);
  expect(credits[guide].top.map(({ name, count }) => [name, count])).toEqual([
    ["Test", 6],
    ["Translator", 1],
  ]);
  expect(credits["docs/safety.md"]).toEqual({ top: [], total: 0 });
});

test("credits co-authors once each, and no bot", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/guide.md": "# Guide\n" });
  repo.commit({ ".mailmap": "Second <second@example.com> <alias@example.com>\nhelper[bot] <helper@example.com>\n" });
  const commits = [
    ["github-actions[bot] <41898282+github-actions[bot]@users.noreply.github.com>"],
    ["First <first@example.com>", "alias <alias@example.com>", "login <First@example.com>", "no address"],
    ["docs-bot <docs@example.com>", "Talbot <talbot@example.com>", "Helper <helper@example.com>"],
    ["GitHub Action <action@github.com>", "Second <second@example.com>", "Copilot <1+Copilot@example.com>"],
  ];
  for (const [author, ...others] of commits) {
    const trailers = others.map((other, index) => `${index ? "Co-authored-by" : "co-authored-by"}: ${other}\n`);
    repo.write({ "ko/guide.md": PAGE + author }).git("add", "--all");
    repo.git("commit", "--quiet", "--author", author!, "--message", `Edit\n\n${trailers.join("")}`);
  }
  const person = (name: string, count: number) => ({
    name,
    gravatar: hash("md5", `${name.toLowerCase()}@example.com`),
    count,
  });
  expect(JSON.parse((await cli(repo.root, ["attribution"])).stdout)).toEqual({
    "ko/guide.md": { top: [person("Second", 7), person("First", 6), person("Talbot", 1)], total: 3 },
  });
});
