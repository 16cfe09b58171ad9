import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import type { Cache } from "../../src/storage/cache.js";
import { parseConfig } from "../../src/config/schema.js";
import type { Project } from "../../src/project/project.js";

export function projectWith(backTranslation?: object): Pick<Project, "config" | "cache" | "warnings"> {
  const collections = [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }];
  const config = parseConfig(Buffer.from(JSON.stringify({ locales: ["fr"], collections, backTranslation })), "config");
  const entries = new Map<string, unknown>();
  const cache: Cache = {
    read: (name) => entries.get(name),
    write: (name, value) => Promise.resolve(void entries.set(name, value)),
  };
  return { config, cache, warnings: [] };
}

export interface Request {
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
}

export type Handler = (request: Request) => Reply | Promise<Reply>;

export async function serve(handle: Handler): Promise<{ url: string; requests: Request[] }> {
  const requests: Request[] = [];
  const server = createServer((incoming, response) => {
    void text(incoming).then(async (body) => {
      const request = { url: new URL(incoming.url ?? "", "http://127.0.0.1"), headers: incoming.headers, body };
      requests.push(request);
      const { status = 200, headers, json } = await handle(request);
      response.writeHead(status, headers).end(JSON.stringify(json));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

export const KEY = "made-up-key-0123456789";

/** The stand-ins know two words. */
const translate = (html: string): string => html.replaceAll("chat", "cat").replaceAll("고양이", "cat");

export function azureService({ url, headers, body }: Request): Reply {
  if (headers["ocp-apim-subscription-key"] !== KEY) return { status: 401 };
  const texts = (JSON.parse(body) as { Text: string }[]).map(({ Text }) => Text);
  const route = /^\/translate\?api-version=3\.0&from=(fr|ko|pt|pt-pt|zh-Han[st])&to=en&textType=html$/;
  if (!route.test(url.pathname + url.search) || texts.length > 1000 || texts.join("").length > 50_000)
    return { status: 400 };
  return { json: texts.map((html) => ({ translations: [{ text: translate(html), to: "en" }] })) };
}

export function deeplService({ url, headers, body }: Request): Reply {
  if (headers.authorization !== `DeepL-Auth-Key ${KEY}`) return { status: 403 };
  if (Buffer.byteLength(body) > 128 * 1024) return { status: 413 };
  const sent = JSON.parse(body) as { text: string[]; source_lang: string; target_lang: string; tag_handling: string };
  const route = [url.pathname, sent.source_lang, sent.target_lang, sent.tag_handling].join(" ");
  if (!/^\/v2\/translate (FR|KO|PT|ZH) EN-US html$/.test(route) || sent.text.length > 50) return { status: 400 };
  return { json: { translations: sent.text.map((html) => ({ text: translate(html) })) } };
}

export function libreService({ url, body }: Request): Reply {
  const sent = JSON.parse(body) as { q: string[]; source: string; target: string; format: string; api_key: string };
  if (sent.api_key !== KEY) return { status: 403 };
  const route = [url.pathname, sent.source, sent.target, sent.format].join(" ");
  if (!/^\/translate (fr|ko|pt|pt-BR|zh-Han[st]) en html$/.test(route) || sent.q.length > 10) return { status: 400 };
  // The real server unescapes entities in its reply.
  return { json: { translatedText: sent.q.map((html) => translate(html).replace("&lt;", "<").replace("&amp;", "&")) } };
}

export function chatService({ url, headers, body }: Request): Reply {
  if (headers.authorization !== `Bearer ${KEY}`) return { status: 401 };
  const { model, messages } = JSON.parse(body) as { model: string; messages: { content: string }[] };
  if (url.pathname !== "/chat/completions" || model !== "small") return { status: 404 };
  const paragraphs = translate(messages[1]?.content ?? "").split("\n");
  const content = `Here you are:\n${paragraphs.reverse().join("\n")}`;
  return { json: { choices: [{ finish_reason: body.length > 6000 ? "length" : "stop", message: { content } }] } };
}
