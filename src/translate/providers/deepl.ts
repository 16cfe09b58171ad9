import { z } from "zod";
import type { BackTranslationConfig } from "../../config/back-translation.js";
import { postJson } from "../http.js";
import { partsOf } from "../../text/locales.js";
import { ProviderError, type Provider } from "../provider.js";

/** The limit is on the bytes of the whole request, so this leaves room for its other fields. */
const TEXT_BYTES = 127 * 1024;

export function deepl({ url, timeoutSeconds }: BackTranslationConfig, env: NodeJS.ProcessEnv): Provider {
  const key = env.DEEPL_AUTH_KEY?.trim();
  return {
    name: "DeepL",
    limits: { texts: 50, size: TEXT_BYTES, atOnce: 3 },
    sizeOf: (html) => Buffer.byteLength(JSON.stringify(html)) + 1,
    async translate(fragments, from, to) {
      if (!key) throw new ProviderError("needs DEEPL_AUTH_KEY", "refusal");
      const { translations } = await postJson(
        {
          base: url ?? (key.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com"),
          path: "/v2/translate",
          headers: { authorization: `DeepL-Auth-Key ${key}` },
          keyName: "DEEPL_AUTH_KEY",
          key,
          retryOn: [429, 500, 502, 503, 504, 529],
          reply: z.object({ translations: z.array(z.object({ text: z.string() })).length(fragments.length) }),
          timeoutSeconds,
        },
        { text: fragments, source_lang: sourceCode(from), target_lang: targetCode(to), tag_handling: "html" },
      );
      return translations.map(({ text }) => text);
    },
  };
}

function sourceCode(locale: string): string {
  return partsOf(locale).language.replace(/^fil$/, "tl").replace(/^no$/, "nb").replace(/^ku$/, "kmr").toUpperCase();
}

/** Only a target may name a variant, and some must. */
function targetCode(locale: string): string {
  const { language, script, region } = partsOf(locale);
  if (language === "en") return region === "GB" ? "EN-GB" : "EN-US";
  if (language === "pt") return region === "PT" ? "PT-PT" : "PT-BR";
  if (language === "zh") return script === "Hant" ? "ZH-HANT" : "ZH-HANS";
  const regional = `${language}-${region}`.toUpperCase();
  return ["ES-419", "FR-CA", "DE-CH"].includes(regional) ? regional : sourceCode(locale);
}
