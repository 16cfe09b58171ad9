import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { cli } from "../support/cli.js";
import { Repo, tempFolder, type Files } from "../support/repo.js";

export const ENGLISH = `# Kettle guide

The kettle is the fastest way to boil water for your tea.

## Filling

Fill the kettle with cold water. Then call \`close()\`, as [the manual](/manual) says. Do not rush.
`;
export const KOREAN = `# 주전자 안내

주전자는 차를 마시기 위해 물을 끓이는 가장 빠른 방법입니다.

## 물 채우기

주전자에 찬물을 채우세요. 그런 다음 [설명서](/ko/manual)에 나온 대로 \`close()\`를 호출하세요. 서두르지 마세요.
`;
export const CHANGED = ENGLISH.replace("with cold water", "with filtered water up to the top mark");

/** Spells each word outside tags and placeholders in Hangul, at about its length. */
export function hangul(html: string) {
  return html.replace(/<[^>]*>|ZX\d+Q|&\w+;|[A-Za-z]+/g, (word) =>
    /^[<&]|^ZX\d/.test(word)
      ? word
      : word.replace(/..?/g, (pair) => String.fromCharCode(0xac00 + pair.charCodeAt(0) * 28)),
  );
}

type Reply = { status?: number; body: object };

export const completion = (content: string | null, more = {}, ending = "stop"): Reply => ({
  body: { choices: [{ finish_reason: ending, message: { content, ...more } }] },
});

/** A Korean site with one stale block, and a loopback service: a model, or with `engine` a LibreTranslate. */
export async function drafting({ engine = false, settings = {}, files = {} as Files, locales = ["ko"] } = {}) {
  const service = {
    requests: [] as { system: string; user: string; texts: string[] }[],
    /** Answers one fragment of a model's. */
    answer: (html: string): Reply | Promise<Reply> => completion(`<p id="0">${hangul(html)}</p>`),
  };
  const server = createServer(async (request, response) => {
    const { messages = [], q, model } = await json(request);
    const [system, user] = messages.map(({ content }) => content);
    const texts = q ?? [/<p id="0">(.*)<\/p>/.exec(user)![1]];
    service.requests.push({ system, user, texts });
    if (!q && model !== "test") {
      // As Ollama answers.
      const error = { message: `model "${model}" not found`, type: "api_error", param: null, code: null };
      return void response.writeHead(404).end(JSON.stringify({ error }));
    }
    const { status = 200, body } = q ? { body: { translatedText: q.map(hangul) } } : await service.answer(texts[0]);
    response.writeHead(status).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void (server.close(), server.closeAllConnections()));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const drafts = {
    url,
    ...(engine ? { provider: "libretranslate" } : { provider: "openai", model: "test" }),
    ...settings,
  };
  const config = {
    locales,
    collections: [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }],
    drafts,
  };
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify(config),
    "en/guide.md": ENGLISH,
    "ko/guide.md": KOREAN,
    ...files,
  });
  repo.commit({ "en/guide.md": CHANGED });
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder(), OPENAI_API_KEY: "", LIBRETRANSLATE_API_KEY: "" };
  return { repo, service, config, env, run: (...args: string[]) => cli(repo.root, args, env) };
}

/** The state of each section of a page, with `draft` for a draft. */
export async function statesOf({ root }: Repo, path = "ko/guide.md") {
  const [page] = JSON.parse((await cli(root, ["status", path, "--format", "json"])).stdout).pages;
  return page.sections.map(({ state, draft }) => (draft && state === "unverified" ? "draft" : state));
}
