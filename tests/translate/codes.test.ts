import { afterEach, expect, test, vi } from "vitest";
import { backTranslationSchema } from "../../src/config/back-translation.js";
import { azure } from "../../src/translate/providers/azure.js";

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
