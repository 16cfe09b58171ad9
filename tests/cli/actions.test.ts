import { expect, test } from "vitest";
import { jsonWithoutCommands, withoutCommands } from "../../src/report/actions.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo } from "../support/repo.js";

const COMMAND = /^\s*::\w|##\[/m;
const QUOTED = "::notice::hello ##[group]hello";

/** Pages about workflows. The commands are repeated, so that wrapping puts one at the start of a line. */
function repoAboutWorkflows() {
  const many = `${QUOTED} `.repeat(9);
  const page = (title: string, words: string) =>
    `# ${QUOTED} ${title}\n\n${many}${words}\n\n\`\`\`\n${QUOTED}\n\`\`\`\n`;
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG,
    "en/a.md": page("Logs", "Print these lines to fold a log."),
    "ko/a.md": page("로그", "로그를 접으려면 이 줄을 출력하세요.").replace(/```\n$/, "``\n"),
    "en/##[group]b.md": page("Steps", "Each step has a log."),
    "ko/##[group]c.md": "# 단계\n",
  });
  repo.commit({ "en/a.md": page("Logs", `Never print ${many}these lines in a secret job.`) });
  return repo;
}

test("no command prints a page's text as a workflow command", async () => {
  const repo = repoAboutWorkflows();
  const runs = [
    ...["pretty", "json", "markdown", "html"].map((format) => ["status", "ko", "--format", format]),
    ...["pretty", "json", "sarif"].map((format) => ["check", "--format", format]),
    ["diff", "ko/a.md"],
    ["diff", "ko/a.md", "--format", "json"],
    ["next", "--locale", "ko", "--format", "json"],
    ["check", "--fix", "--dry-run"],
    ["review", "--base", "HEAD~", "--head", "HEAD"],
    ["status", `x\n${QUOTED}`],
  ];
  for (const args of runs) {
    const { stdout, stderr } = await cli(repo.root, args);
    expect(stdout + stderr, args.join(" ")).not.toBe("");
    expect(`${stdout}\n${stderr}`, args.join(" ")).not.toMatch(COMMAND);
    if (args.includes("json")) expect(JSON.stringify(JSON.parse(stdout))).toContain("##[");
    if (args.includes("html")) expect(JSON.stringify(JSON.parse(/json">(.*)</.exec(stdout)![1]))).toContain("##[");
  }
  const { stdout } = await cli(repo.root, ["check", "--format", "github"]);
  for (const line of stdout.trimEnd().split("\n")) expect(line).toMatch(/^::(?:error|warning) file=(?!.*##\[)/);
});

test.each([
  ["  ::error::x", "  :\\:error::x"],
  ["a\r\u00A0\u200B::error::x", "a\r\u00A0\u200B:\\:error::x"],
  ["##\x1b[39m", "##\x1b[39m"],
  ["a ###[error]", "a ###\\[error]"],
  [":::note\nstd::vector\n## [a](b)", ":::note\nstd::vector\n## [a](b)"],
])("%j is printed as %j", (text, printed) => {
  expect(withoutCommands(text)).toBe(printed);
});

test("JSON keeps its value, and printing changes it no further", () => {
  const value = { "##[a]": ["\\##[b]", "#\u200B#[c]", "\u2028::d::"] };
  const json = jsonWithoutCommands(JSON.stringify(value, null, 2));
  expect([JSON.parse(json), withoutCommands(json)]).toEqual([value, json]);
});
