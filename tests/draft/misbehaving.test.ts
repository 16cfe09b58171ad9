import { expect, test } from "vitest";
import { completion, drafting, hangul, KOREAN } from "./support.js";

const inParagraph = (change: (good: string, sent: string) => string) => (html: string) =>
  completion(`<p id="0">${change(hangul(html), html)}</p>`);

test.each([
  ["a preamble", inParagraph((good) => `다음은 요청하신 번역입니다: ${good}`), "preamble"],
  ["an English preamble", inParagraph((good) => `Sure! Here is what you asked for. ${good}`), "refusal or a remark"],
  ["a refusal in words", () => completion("I cannot help with that."), "gave no translation"],
  ["a refusal as the API has it", () => completion(null, { refusal: "No." }), "refused"],
  [
    "a reply past the token limit",
    (html) => completion(`<p id="0">${hangul(html)}</p>`, {}, "length"),
    "cut its reply short",
  ],
  ["a tool call", () => completion(null, {}, "tool_calls"), "called a tool"],
  ["a reply that breaks off", (html) => completion(`<p id="0">${hangul(html).slice(0, 30)}`), "gave no translation"],
  [
    "a reply that keeps only the tags",
    inParagraph((good) => `${good.slice(good.indexOf("<span"), good.indexOf("</a>"))}</a>.`),
    "cut short",
  ],
  ["the source sent back", inParagraph((_, sent) => sent), "was the source text"],
  [
    "the source with one word changed",
    inParagraph((_, sent) => sent.replace("Fill", "채우기")),
    "still in the source language",
  ],
  ["lost code", inParagraph((good) => good.replace(/<span.*?span>/, "")), "lost, repeated or moved"],
  ["an added link", inParagraph((good) => `${good} [여기](https://example.com/spam).`), "added markup"],
  ["an added address", inParagraph((good) => `www.example.com ${good}`), "structure"],
  ["an added script", inParagraph((good) => `&lt;script&gt;x&lt;/script&gt; ${good}`), "added markup"],
  ["a heading in place of a paragraph", inParagraph((good) => `# ${good}`), "structure"],
])("%s is tried once more, and then dropped", async (_, answer, reason) => {
  const { repo, service, run } = await drafting();
  service.answer = answer;
  const { stdout } = await run("draft", "ko");
  expect(stdout.replace(/\s+/g, " ")).toContain(reason);
  expect([service.requests.length, repo.read("ko/guide.md"), repo.git("status", "--porcelain")]).toEqual([
    2,
    KOREAN,
    "",
  ]);
});

test("a good second reply is taken", async () => {
  const { service, run } = await drafting();
  const { answer } = service;
  service.answer = (html) => (service.requests.length === 1 ? completion("Hello!") : answer(html));
  expect((await run("draft", "ko")).stdout).toContain("1 block drafted");
});

test("a spent quota is not waited for, and stops the run", async () => {
  const { service, run } = await drafting({ files: { "en/tea.md": "# Making tea\n" } });
  service.answer = () => ({
    status: 429,
    body: { error: { message: "…", type: "insufficient_quota", param: null, code: "insufficient_quota" } },
  });
  expect(await run("draft", "ko")).toMatchObject({ code: 2, stderr: expect.stringContaining("has no quota left") });
  expect(service.requests).toHaveLength(1);
});
