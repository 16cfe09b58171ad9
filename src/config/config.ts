import type { z } from "zod";
import type { RuleSettings } from "../rules/types.js";
import type { configSchema } from "./schema.js";

export type Config = z.output<typeof configSchema>;
export type Collection = Config["collections"][number];

export const CONFIG_FILE = "transdrift.config.json";
export const EXAMPLE_COLLECTION = { source: "docs/en/{path}.md", translation: "docs/{locale}/{path}.md" };
export const EXAMPLE_CONFIG = JSON.stringify({ locales: ["ko", "fr"], collections: [EXAMPLE_COLLECTION] }, null, 2);

export function rulesFor(config: Config, collection: Collection, locale: string): RuleSettings {
  const [, ofLocale] = Object.entries(config.localeRules).find(([code]) => isSameLocale(code, locale)) ?? [];
  return { ...config.rules, ...collection.rules, ...ofLocale };
}

/** `pt-BR`, `pt-br` and `pt_BR` are one locale. */
export function isSameLocale(a: string, b: string): boolean {
  return a.toLowerCase().replaceAll("_", "-") === b.toLowerCase().replaceAll("_", "-");
}
