import { z } from "zod";
import type { BackTranslationConfig } from "../../config/back-translation.js";
import { postJson } from "../http.js";
import { partsOf } from "../../text/locales.js";
import { ProviderError, type Provider } from "../provider.js";

/** Azure's `ku` is Central Kurdish, which sites call `ckb`. */
const OWN_CODES = new Map(Object.entries({ no: "nb", ku: "kmr", ckb: "ku" }));

const item = z.object({ translations: z.array(z.object({ text: z.string() })) });

export function azure({ url, region, timeoutSeconds }: BackTranslationConfig, env: NodeJS.ProcessEnv): Provider {
  const key = env.AZURE_TRANSLATE_KEY?.trim();
  return {
    name: "Azure Translator",
    limits: { texts: 1000, size: 50_000, atOnce: 3 },
    async translate(fragments, from, to) {
      if (!key) throw new ProviderError("needs AZURE_TRANSLATE_KEY", "refusal");
      const query = new URLSearchParams({ "api-version": "3.0", from: code(from), to: code(to), textType: "html" });
      const items = await postJson(
        {
          base: url ?? (env.AZURE_TRANSLATE_URL || "https://api.cognitive.microsofttranslator.com"),
          path: `/translate?${query.toString()}`,
          headers: {
            "Ocp-Apim-Subscription-Key": key,
            "Ocp-Apim-Subscription-Region": region ?? (env.AZURE_TRANSLATE_REGION || "eastus"),
          },
          keyName: "AZURE_TRANSLATE_KEY",
          key,
          retryOn: [408, 429, 500, 503],
          reply: z.array(item).length(fragments.length),
          timeoutSeconds,
        },
        fragments.map((html) => ({ Text: html })),
      );
      return items.map(({ translations }) => translations[0]?.text);
    },
  };
}

function code(locale: string): string {
  const { language, script, region } = partsOf(locale);
  if (script && ["zh", "sr", "mn"].includes(language)) return `${language}-${script}`;
  if (language === "pt" && region === "PT") return "pt-pt";
  return language === "fr" && region === "CA" ? "fr-ca" : (OWN_CODES.get(language) ?? language);
}
