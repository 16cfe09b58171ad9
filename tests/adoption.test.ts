import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "./support/cli.js";
import { startGitHub } from "./support/github/index.js";
import { Repo, tempFolder } from "./support/repo.js";

const FILES = {
  guide: ["site/guide/en/First Steps.md", "docs/guide/ko/First Steps.md"],
  sample: ["site/samples/en/Adding Up.ts", "docs/samples/ko/Adding Up.ts"],
  strings: ["site/strings/en/nav.ts", "docs/strings/ko/nav.ts"],
};
const guide = (title: string, body: string) => `# ${title}\n\n${body}\n`;
const sample = (comment: string) => `// ${comment}\n\nconst total = 1 + 2;\n`;
const strings = (text: string) => `export const nav = {\n  greeting: "${text}",\n};\n`;
const pages = (side: number, texts: string[]) =>
  Object.fromEntries(Object.values(FILES).map((paths, index) => [paths[side], texts[index]]));

test("a repository with localize.json and its English elsewhere goes from init to a merge and a tracking issue", async () => {
  const server = tempFolder();
  mkdirSync(join(server, "example/site.git"), { recursive: true });
  const site = new Repo({ root: join(server, "example/site.git") });
  site.commit(
    pages(0, [
      guide("First steps", "Install the compiler with your package manager."),
      sample("This adds two numbers together."),
      strings("Welcome to the site, {name}"),
    ]),
  );
  const repo = new Repo();
  const docsRoots = ["guide", "samples", "strings"].map((name) => ({ name, from: `site/${name}`, to: `docs/${name}` }));
  repo.commit({
    "localize.json": JSON.stringify({ app: "example/site#main", docsRoots }),
    ".github/CODEOWNERS": "docs/*/ko/** @mina [translation] [ko]\n",
    ...pages(1, [
      guide("첫걸음", "패키지 관리자로 컴파일러를 설치하세요."),
      sample("두 수를 더합니다."),
      strings("{name}님, 사이트에 오신 것을 환영합니다"),
    ]),
  });
  site.commit(
    pages(0, [
      guide("First steps", "Download the editor, which brings its own compiler."),
      sample("Every sum gets its type from both operands."),
      strings("Good to see you again, {name}"),
    ]),
  );

  const github = await startGitHub(repo);
  const run = async (...args: string[]) => {
    const { code, stdout, stderr } = await cli(repo.root, args, {
      ...github.env,
      GITHUB_SERVER_URL: `file://${server}`,
    });
    expect(code, stderr).toBe(0);
    return stdout;
  };
  const states = async () => JSON.parse(await run("status", "--format", "json")).pages.map(({ state }) => state);

  expect(await states()).toEqual(["stale", "stale", "stale"]);
  await run("init", "--workflows");
  expect(repo.read(".github/workflows/transdrift-bots.yml")).toContain("transdrift merge");
  repo.commit();
  expect(await states()).toEqual(["stale", "stale", "stale"]);
  await run("issues");
  const [issue] = github.issues;
  expect(issue.body).toMatch(/First Steps\.md[^]*Adding Up\.ts[^]*nav\.ts/);

  const translated = [
    guide("첫걸음", "자체 컴파일러가 들어 있는 편집기를 내려받으세요."),
    sample("모든 합은 두 피연산자에서 타입을 얻습니다."),
    strings("다시 만나서 반갑습니다"),
  ];
  repo.git("checkout", "--quiet", "-b", "work");
  const pull = github.openPull({ head: repo.commit(pages(1, translated)), author: "translator", fork: true });
  const mended = repo.commit({ [FILES.strings[1]]: strings("{name}님, 다시 만나서 반갑습니다") });
  repo.git("checkout", "--quiet", "main");
  const bot = (command: string) => run(command, "--pr", String(pull.number));
  await bot("merge");
  expect(pull.labels).toEqual(["translation", "ko"]);
  expect(await bot("danger")).toContain("1 error");

  github.push(pull, mended);
  await bot("merge");
  await bot("danger");
  expect(github.comments(pull).at(-1).body).toMatch(
    /3 sections brought up to date[^]*편집기를[^]*피연산자[^]*반갑습니다/,
  );
  github.comment(pull, "Mina", "LGTM");
  expect(await bot("merge")).toContain("merged");

  repo.git("reset", "--quiet", "--hard", "main");
  expect(await states()).toEqual(["current", "current", "current"]);
  await run("issues");
  expect(issue.body).toContain("100%");
});
