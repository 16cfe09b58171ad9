import { z } from "zod";

const PROVIDERS = ["azure", "deepl", "libretranslate", "openai", "command"] as const;
type ProviderName = (typeof PROVIDERS)[number];

const REQUIRED: Partial<Record<ProviderName, readonly ("url" | "model" | "commands")[]>> = {
  libretranslate: ["url"],
  openai: ["url", "model"],
  command: ["commands"],
};

const url = z
  .string()
  .regex(/^https?:\/\/[^\s/@?#]+(?:\/[^\s?#]*)?$/, "expected an http or https URL with no password or query");
const argv = z.array(z.string().min(1)).min(1);

export const backTranslationSchema = z
  .strictObject({
    provider: z.enum(PROVIDERS).describe("The service or program that translates."),
    url: url.optional().describe("The service's base URL. Its key comes from the environment."),
    region: z.string().min(1).optional().describe("For azure: the region of the resource."),
    model: z.string().min(1).optional().describe("For openai: the name of the model."),
    commands: z
      .record(z.string(), z.array(argv).min(1))
      .optional()
      .describe("For command: by locale, the programs to run in turn, each as a list of arguments."),
    maxCharacters: z
      .int()
      .min(0)
      .default(30_000)
      .describe("The most characters to translate for one review, or one run of `draft`."),
    timeoutSeconds: z.number().positive().max(300).default(30).describe("How long one request or program may take."),
  })
  .superRefine((settings, context) => {
    for (const key of REQUIRED[settings.provider] ?? []) {
      if (settings[key] === undefined) context.addIssue({ code: "custom", path: [key], input: undefined });
    }
  });

export type BackTranslationConfig = z.output<typeof backTranslationSchema>;

const EXAMPLES: Record<ProviderName, z.input<typeof backTranslationSchema>> = {
  azure: { provider: "azure", region: "westeurope" },
  deepl: { provider: "deepl", maxCharacters: 10_000 },
  libretranslate: { provider: "libretranslate", url: "http://localhost:5000", timeoutSeconds: 60 },
  openai: { provider: "openai", url: "http://localhost:11434/v1", model: "my-model" },
  command: { provider: "command", commands: { es: [["apertium", "-u", "-f", "html-noent", "spa-eng"]] } },
};

/** Valid settings that show how to write `key`. */
export function backTranslationExample(key: PropertyKey | undefined): object {
  return Object.values(EXAMPLES).find((example) => key !== undefined && key in example) ?? EXAMPLES.deepl;
}
