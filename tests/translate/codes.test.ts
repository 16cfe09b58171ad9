import { afterEach, expect, test, vi } from "vitest";
import { backTranslationSchema } from "../../src/config/back-translation.js";
import { azure } from "../../src/translate/providers/azure.js";
import { deepl } from "../../src/translate/providers/deepl.js";

afterEach(() => vi.unstubAllGlobals());

test.each([
  ["jp", "ja"],
  ["cn", "zh-Hans"],
  ["tw", "zh-Hant"],
  ["korean", "ko"],
  ["hin", "hi"],
  ["no", "nb"],
  ["ku", "kmr"],
  ["ckb", "ku"],
])("Azure is asked for the folder %s as %s", async (locale, code) => {
  const asked: (string | null)[] = [];
  vi.stubGlobal("fetch", (url: string | URL) => {
    asked.push(new URL(url).searchParams.get("from"));
    return Promise.resolve(Response.json([{ translations: [{ text: "Dry it." }] }]));
  });
  const settings = backTranslationSchema.parse({ provider: "azure", url: "https://translator.invalid" });
  await azure(settings, { AZURE_TRANSLATE_KEY: "key" }).translate(["text"], locale, "en");
  expect(asked).toEqual([code]);
});

test("DeepL is asked for a region only where it has one", async () => {
  const asked: string[] = [];
  vi.stubGlobal("fetch", (_: string, { body }: { body: string }) => {
    asked.push(JSON.parse(body).target_lang);
    return Promise.resolve(Response.json({ translations: [{ text: "…" }] }));
  });
  const provider = deepl(backTranslationSchema.parse({ provider: "deepl", url: "http://127.0.0.1:1" }), {
    DEEPL_AUTH_KEY: "key",
  });
  for (const locale of ["es-419", "fr-ca", "de-CH", "de-AT", "fr"]) await provider.translate(["text"], "en", locale);
  expect(asked).toEqual(["ES-419", "FR-CA", "DE-CH", "DE", "FR"]);
});
