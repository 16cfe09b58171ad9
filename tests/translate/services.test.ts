import { describe, expect, it } from "vitest";
import { backTranslate, type Passage } from "../../src/translate/back-translate.js";
import {
  azureService,
  chatService,
  deeplService,
  KEY,
  libreService,
  projectWith,
  serve,
  type Handler,
  type Reply,
} from "./support.js";

const env = { AZURE_TRANSLATE_KEY: KEY, DEEPL_AUTH_KEY: KEY, LIBRETRANSLATE_API_KEY: KEY, OPENAI_API_KEY: KEY };
const french = (...texts: string[]): Passage[] => texts.map((text) => ({ locale: "fr", text }));
const unavailable = (reason: string): unknown => ({ unavailable: expect.stringContaining(reason) as unknown });
const busy = (status: number): Reply => ({ status, headers: { "retry-after": "0" } });

async function setUp(provider: string, handle: Handler, settings = {}) {
  const { url, requests } = await serve(handle);
  const project = projectWith({ provider, url, model: "small", ...settings });
  return { requests, project, run: (passages: Passage[]) => backTranslate(passages, project, env) };
}

describe.each([
  ["azure", azureService],
  ["deepl", deeplService],
  ["libretranslate", libreService],
  ["openai", chatService],
])("%s", (provider, service) => {
  it("sends whole sentences without their code and link targets, once", async () => {
    const { run, requests } = await setUp(provider, service);
    const passages = french("Un [chat `chat<T>`](/chat) & 1 < 2.", "chat | `chat` | | chat |");
    const expected = [{ text: "Un [cat `chat<T>`](/chat) & 1 < 2." }, { text: "cat | `chat` | | cat |" }];
    expect(await run(passages)).toEqual(expected);
    expect(await run(passages)).toEqual(expected);
    expect(requests).toHaveLength(1);
    expect(requests[0]?.body).not.toMatch(/\/chat|chat(<|&lt;)T/);
  });

  it("keeps to the limits and the language codes", async () => {
    const { run } = await setUp(provider, service, { maxCharacters: 1e6 });
    const locales = ["pt_br", "pt-PT", "zh-cn", "zh-TW"];
    const passages = Array.from({ length: 1200 }, (_, index) => ({
      locale: locales[index - 100] ?? "ko",
      text: `고양이 ${index} ${"가".repeat(index < 60 ? 1000 : 1)}`,
    }));
    expect(await run(passages)).toEqual(passages.map(({ text }) => ({ text: text.replace("고양이", "cat") })));
  });

  it("tries again when it is told to wait", async () => {
    let calls = 0;
    const { run } = await setUp(provider, (request) => (++calls < 3 ? busy(429) : service(request)));
    expect(await run(french("chat"))).toEqual([{ text: "cat" }]);
  });

  it("stops at a refusal, and never quotes the reply", async () => {
    const { run, requests, project } = await setUp(provider, () => ({ status: 403, json: { error: KEY } }));
    const results = await run(["fr", "ko", "pt", "zh", "id"].map((locale) => ({ locale, text: "chat" })));
    expect(results).toEqual(Array(5).fill(unavailable("HTTP 403")));
    expect(requests.length).toBeLessThanOrEqual(3);
    expect(project.warnings).toHaveLength(1);
    expect(JSON.stringify([results, project.warnings])).not.toContain(KEY);
  });

  it("does not follow a redirect", async () => {
    const other = await serve(service);
    const { run } = await setUp(provider, () => ({ status: 307, headers: { location: other.url } }));
    expect(await run(french("chat"))).toEqual([unavailable("redirect")]);
    expect(other.requests).toEqual([]);
  });

  it("times out", async () => {
    const { run } = await setUp(provider, () => new Promise(() => undefined), { timeoutSeconds: 0.05 });
    expect(await run(french("chat"))).toEqual([unavailable("timed out")]);
  });
});

it("keeps each result on its passage when batches finish out of order and one fails", async () => {
  let release = (): void => undefined;
  const thirdAnswered = new Promise<void>((resolve) => (release = resolve));
  const handle: Handler = async (request) => {
    if (request.body.includes("chat 0 ")) await thirdAnswered;
    if (request.body.includes("chat 119 ")) setImmediate(release);
    return request.body.includes("chat 50 ") ? busy(500) : azureService(request);
  };
  const { run } = await setUp("azure", handle, { maxCharacters: 120_000 });
  const texts = Array.from({ length: 120 }, (_, index) => `chat ${index} `.padEnd(1000, "x"));
  expect(await run(french(...texts))).toEqual(
    texts.map((text, index) => (index >= 50 && index < 100 ? unavailable("500") : { text: text.replace("ch", "c") })),
  );
});

it("has no provider by default, and takes Azure from its key alone", async () => {
  const { url, requests } = await serve(azureService);
  const run = (key: string) =>
    backTranslate(french("chat"), projectWith(), { AZURE_TRANSLATE_URL: url, AZURE_TRANSLATE_KEY: key });
  expect(await run("")).toBeUndefined();
  expect(await run(`${KEY}\n`)).toEqual([{ text: "cat" }]);
  expect(await run("two\nlines")).toEqual([unavailable("needs a valid AZURE_TRANSLATE_KEY")]);
  expect(requests.map(({ headers }) => headers["ocp-apim-subscription-region"])).toEqual(["eastus"]);
});

it("cuts the last passages at the cap, on every run", async () => {
  const { run, requests } = await setUp("azure", azureService, { maxCharacters: 14 });
  const passages = french("chat ".repeat(9), "chat 1", "chat 2", "chat 3", "chat 1");
  const expected = [unavailable("cap"), { text: "cat 1" }, { text: "cat 2" }, unavailable("cap"), { text: "cat 1" }];
  expect([await run(passages), await run(passages)]).toEqual([expected, expected]);
  expect(requests).toHaveLength(1);
});

it.each([
  ["deepl", { status: 456 }, "no quota"],
  ["deepl", { status: 429, headers: { "retry-after": "3600" } }, "limiting"],
  ["deepl", { json: { translations: [] } }, "could not be read"],
  ["deepl", { json: { translations: [{ text: "no code" }] } }, "lost or altered"],
  ["deepl", { json: { translations: [{ text: `ZX0Q ${KEY}` }] } }, "repeated its key"],
  ["openai", { json: { choices: [{ finish_reason: "length", message: { content: "" } }] } }, "cut its reply"],
  ["openai", { json: { choices: [{ message: { content: "I cannot." } }] } }, "no translation"],
])("neither retries nor caches a bad reply from %s: %j", async (provider, reply, reason) => {
  const { run, requests } = await setUp(provider, () => reply);
  for (const count of [1, 2]) {
    expect(await run(french("chat `a`"))).toEqual([unavailable(reason)]);
    expect(requests).toHaveLength(count);
  }
});

it.each([
  [{ provider: "openai", url: "http://127.0.0.1" }, /"backTranslation.model" is missing.*"model":/],
  [{ provider: "deepl", modle: "a" }, /Did you mean "model"/],
  [{ provider: "deepl", url: "http://a:secret@127.0.0.1/?key=secret" }, /^(?!.*secret).*no password or query/],
])("explains the bad settings %j", (settings, message) => {
  expect(() => projectWith(settings)).toThrow(message);
});
