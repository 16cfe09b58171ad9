import type { z } from "zod";
import type { RuleSettings } from "../rules/types.js";
import { isSameLocale } from "./locales.js";
import type { configSchema } from "./schema.js";

export type Config = z.output<typeof configSchema>;
export type Collection = Config["collections"][number];

/** A config as one would write it, without its defaults. */
export type Draft = z.input<typeof configSchema>;

/** A config that was worked out, and what to tell the user about it. */
export interface Inferred {
  draft: Draft;
  notes: string[];
  /** The share of the project's pages that it explains, where it was detected. */
  coverage?: number;
}

export const CONFIG_FILE = "transdrift.config.json";

export function rulesFor(config: Config, collection: Collection, locale: string): RuleSettings {
  const [, ofLocale] = Object.entries(config.localeRules).find(([code]) => isSameLocale(code, locale)) ?? [];
  return { ...config.rules, ...collection.rules, ...ofLocale };
}

/** Every place where a collection's translations may be. */
export function translationPatternsOf({ translation, otherTranslations = [], pairs = [] }: Collection): string[] {
  return [translation, ...otherTranslations, ...pairs.map((pair) => pair.translation)];
}

/** A repository for one language, whose pages began as those of its source repository. */
export function isFork({ collections }: Pick<Draft, "collections">): boolean {
  return collections.some(({ translation }) => !translation.includes("{locale}"));
}
