import { z } from "zod";
import type { BackTranslationConfig } from "../../config/back-translation.js";
import { postJson } from "../http.js";
import { partsOf } from "../../text/locales.js";
import type { Provider } from "../provider.js";

export function libretranslate({ url = "", timeoutSeconds }: BackTranslationConfig, env: NodeJS.ProcessEnv): Provider {
  const key = env.LIBRETRANSLATE_API_KEY?.trim() || undefined;
  return {
    name: "LibreTranslate",
    // Each operator sets the limits, and most servers are small.
    limits: { texts: 10, size: 5000, atOnce: 1 },
    async translate(fragments, from, to) {
      const { translatedText } = await postJson(
        {
          base: url,
          path: "/translate",
          keyName: "LIBRETRANSLATE_API_KEY",
          key,
          retryOn: [429, 500],
          reply: z.object({ translatedText: z.array(z.string()).length(fragments.length) }),
          timeoutSeconds,
        },
        { q: fragments, source: code(from), target: code(to), format: "html", api_key: key },
      );
      return translatedText;
    },
  };
}

function code(locale: string): string {
  const { language, script, region } = partsOf(locale);
  if (language === "zh") return script === "Hant" ? "zh-Hant" : "zh-Hans";
  if (language === "pt" && region === "BR") return "pt-BR";
  if (language === "no") return "nb";
  return language === "fil" ? "tl" : language;
}
