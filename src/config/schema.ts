import { z } from "zod";
import { decodeText } from "../document/decode.js";
import { messageOf, UserError } from "../support/errors.js";
import { suggest } from "../support/nearest.js";
import { CONVENTION_NAMES, RULE_NAMES } from "../rules/types.js";
import { GENERATORS } from "../site/generators.js";
import { SLUG_STYLES } from "../site/slugs.js";
import { backTranslationExample, backTranslationSchema } from "./back-translation.js";
import { EXAMPLE_COLLECTION, EXAMPLE_CONFIG } from "./example.js";
import { isSameLocale } from "./locales.js";
import { mergeSchema } from "./merge.js";

const DEFAULT_PIN_KEYS = ["default_lang_commit", "l10n.sourceCommit"];

const locale = z.string().regex(/^[a-z\d][\w-]*$/i, "expected a locale code");
const rules = z.partialRecord(z.enum(RULE_NAMES), z.enum(["error", "warning", "off"]));
const site = z.enum(GENERATORS.map(({ name }) => name)).optional();
const pattern = z
  .string()
  .refine((text) => text.split("{path}").length <= 2, "it must hold {path} once")
  .refine((text) => !/\{(?!path\}|locale\})\w*\}/.test(text), "its only placeholders are {path} and {locale}")
  .refine((text) => !/^([\\/]|\w:)|(^|[\\/])\.\.[\\/]/.test(text), "it must be a relative path inside the project");

const translationPattern = pattern.refine((text) => text.includes("{locale}"), "it must hold {locale}");

const collection = z
  .strictObject({
    name: z.string().min(1).optional().describe("What reports call these pages."),
    source: pattern.describe("Where the source pages are. {path} spans folders, and may include the extension."),
    translation: pattern.describe("Where their translations are, with {path} and, unless this is a fork, {locale}."),
    otherTranslations: z
      .array(translationPattern)
      .optional()
      .describe('Other places where a translation of these pages may be. New ones follow "translation".'),
    pairs: z
      .array(z.strictObject({ locale, source: z.string().min(1), translation: z.string().min(1) }))
      .optional()
      .describe("Single translations whose path follows no pattern."),
    locales: z.array(locale).min(1).optional().describe("Those of the project's locales that translate these pages."),
    sourceLocale: locale.optional().describe("The language of these pages, if not the project's."),
    own: z
      .array(z.string().min(1))
      .optional()
      .describe("Globs of pages that a locale wrote itself, which need no source."),
    exclude: z.array(z.string().min(1)).default([]).describe("Globs of pages to leave out, by path or by {path}."),
    site: site.describe("The generator that builds these pages. It overrides the project's."),
    rules: rules.default({}).describe("Rule settings for these pages. They override the project's."),
  })
  .superRefine(({ source, translation }, context) => {
    // Only a single file, named with its extension on both sides, can do without {path}.
    const isOneFile = [source, translation].every((text) => !text.includes("{path}") && /\.\w+$/.test(text));
    const stars = source.split("*").length;
    if (/\{.*\*|\*[^/]*$|\*[^/]*\*/.test(source)) {
      const message = "a * must stand in the name of a folder, once, and before any placeholder";
      context.addIssue({ code: "custom", path: ["source"], input: source, message });
    } else if (translation.split("*").length !== stars) {
      const message = 'it must hold as many * as "source"';
      context.addIssue({ code: "custom", path: ["translation"], input: translation, message });
    }
    for (const [key, input] of Object.entries({ source, translation })) {
      if (isOneFile || input.includes("{path}")) continue;
      context.addIssue({ code: "custom", path: [key], input, message: "it must hold {path} once" });
    }
  });

const sourceRepository = z.strictObject({
  url: z
    .string()
    .regex(/^[^-\s][^\0\r\n]*$/, "expected a git URL or a path")
    .describe("A git URL, or a path from the project's root."),
  ref: z
    .string()
    .regex(/^[^-+\s:*][^\s:*\0]*$/, "expected a branch, a tag or a commit")
    .optional()
    .describe("The branch, tag or commit that holds today's source."),
});

const trackingIssues = z.strictObject({
  numbers: z.record(locale, z.int().positive()).default({}).describe("The number of each locale's existing issue."),
});

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe("The JSON Schema that editors check this file against."),
  sourceLocale: locale.default("en").describe("The language that pages are translated from."),
  locales: z.array(locale).min(1).describe("The languages that pages are translated into."),
  aliases: z
    .record(locale, z.array(locale))
    .optional()
    .describe("The other names that a locale has in paths, such as zh for zh-CN."),
  sourceRepository: sourceRepository
    .optional()
    .describe("For a source that is kept in another repository, or on another branch."),
  collections: z.array(collection).min(1).describe("The sets of pages to follow."),
  pinKeys: z
    .array(z.string().min(1))
    .default([])
    .describe(`Front matter keys that name the source commit translated, beside ${DEFAULT_PIN_KEYS.join(" and ")}.`),
  ignoredKeywords: z
    .array(z.string().regex(/\S/, "expected a word"))
    .optional()
    .describe("Words in a commit's message which say that its changes need no translation."),
  site: site.describe("The generator that builds the pages, where detection cannot tell."),
  slugs: z
    .enum(SLUG_STYLES)
    .optional()
    .describe("How the site turns headings into anchors, if not as its generator does."),
  rules: rules.default({}).describe("The severity of each rule, or off."),
  localeRules: z.record(locale, rules).default({}).describe("Rule settings by locale. They override all others."),
  conventions: z
    .partialRecord(z.enum(CONVENTION_NAMES), z.enum(["hide", "list"]))
    .optional()
    .describe("For what a locale does everywhere: hide the note about it, or list each place as a warning."),
  merge: mergeSchema.prefault({}).describe("How the merge bot behaves."),
  trackingIssues: trackingIssues.prefault({}).describe("The issues that list each locale's work."),
  backTranslation: backTranslationSchema.optional().describe("Machine translation for the previews in a review."),
  drafts: backTranslationSchema.optional().describe("Machine translation for `draft`."),
});

type Config = z.output<typeof configSchema>;

const EXAMPLES = new Map<PropertyKey, unknown>(
  Object.entries({
    ...EXAMPLE_COLLECTION,
    $schema: "./schema.json",
    sourceLocale: "en",
    locales: ["ko", "pt-BR"],
    sourceRepository: { url: "https://github.com/example/site.git", ref: "main" },
    url: "https://github.com/example/site.git",
    ref: "main",
    collections: [EXAMPLE_COLLECTION],
    name: "Docs",
    aliases: { "zh-CN": ["zh"] },
    otherTranslations: ["docs/{locale}/{path}.markdown"],
    pairs: [{ locale: "ko", source: "en/hello.md", translation: "ko/annyeong.md" }],
    own: ["events/**"],
    exclude: ["blog/**"],
    pinKeys: ["source_commit"],
    ignoredKeywords: ["en-only"],
    site: "mkdocs",
    slugs: "mkdocs",
    trackingIssues: { numbers: { ko: 12 } },
    merge: { method: "squash", allowSelfApproval: false, noPings: ["@name"] },
    rules: { "fence-info": "error", "code-changed": "off" },
    conventions: { "generated-pages": "hide" },
    localeRules: { ko: { "markup-broken": "error" } },
  }),
);

/** Reads a config file's bytes. `file` is its name in messages. */
export function parseConfig(bytes: Uint8Array, file: string): Config {
  const result = configSchema.superRefine(checkLocales).safeParse(parseJson(bytes, file), { reportInput: true });
  if (!result.success) throw new UserError(result.error.issues.map((issue) => `${file}: ${explain(issue)}`).join("\n"));
  return { ...result.data, pinKeys: [...new Set([...DEFAULT_PIN_KEYS, ...result.data.pinKeys])] };
}

function parseJson(bytes: Uint8Array, file: string): unknown {
  const { text, problem } = decodeText(bytes);
  if (problem) throw new UserError(`${file}: ${problem}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (_: string, offset: string): string => `on line ${text.slice(0, Number(offset)).split("\n").length}`;
    const cause = messageOf(error).replace(/at position (\d+).*/, lineAt);
    throw new UserError(`${file} is not valid JSON: ${cause}. A valid config looks like this:\n${EXAMPLE_CONFIG}`);
  }
}

function checkLocales(
  { locales, sourceLocale, localeRules, aliases = {}, collections, sourceRepository }: Config,
  context: z.RefinementCtx,
): void {
  const report = (path: PropertyKey[], input: string, message: string): void =>
    context.addIssue({ code: "custom", path, input, message });
  locales.forEach((code, index) => {
    const path = ["locales", index];
    const isOnlySource = collections.every((each) => isSameLocale(code, each.sourceLocale ?? sourceLocale));
    if (isOnlySource) report(path, code, "that is the source locale, so leave it out");
    else if (locales.findIndex((other) => isSameLocale(other, code)) < index) report(path, code, "it is listed twice");
  });
  const expectListed = (path: PropertyKey[], codes: string[] = []): void => {
    for (const code of codes) {
      if (!locales.some((other) => isSameLocale(other, code))) report(path, code, 'it is not in "locales"');
    }
  };
  expectListed(["localeRules"], Object.keys(localeRules));
  expectListed(["aliases"], Object.keys(aliases));
  collections.forEach((each, index) => {
    if (!each.translation.includes("{locale}") && (locales.length > 1 || !sourceRepository)) {
      const message = 'it must hold {locale}, except in a fork, which has one locale and a "sourceRepository"';
      report(["collections", index, "translation"], each.translation, message);
    }
    expectListed(["collections", index, "locales"], each.locales);
    expectListed(
      ["collections", index, "pairs"],
      each.pairs?.map((pair) => pair.locale),
    );
  });
}

function explain(issue: z.core.$ZodIssue): string {
  const { path, input } = issue;
  if (issue.code === "unrecognized_keys") {
    const describe = (key: string): string =>
      `${JSON.stringify(z.core.toDotPath([...path, key]))} is unknown. ${suggest(key, keysAt(path))}`;
    return issue.keys.map(describe).join(" ");
  }
  const key = isProvider(path[0]) ? path[0] : path.findLast((part) => EXAMPLES.has(part));
  if (key === undefined) return `it must hold an object, like this:\n${EXAMPLE_CONFIG}`;
  // A URL can hold a password, or a key in its query.
  const arrived = JSON.stringify(input)
    ?.replace(/\/\/[^/@]*@/g, "//")
    .replace(/(\/\/[^?"]*)\?[^"]*/g, "$1?…");
  const example = isProvider(key) ? backTranslationExample(path[1]) : EXAMPLES.get(key);
  const cause = issue.message.replace(/^Invalid \w+: /, "").replace(/^Too/, "too");
  const problem = arrived === undefined ? "is missing" : `is ${arrived.slice(0, 200)}: ${cause}`;
  return `"${z.core.toDotPath(path)}" ${problem}. For example: "${String(key)}": ${JSON.stringify(example)}`;
}

function keysAt(path: PropertyKey[]): readonly string[] {
  if (path[0] === "trackingIssues") return Object.keys(trackingIssues.shape);
  if (path[0] === "conventions") return CONVENTION_NAMES;
  if (path[0] === "merge") return Object.keys(mergeSchema.shape);
  if (isProvider(path[0])) return Object.keys(backTranslationSchema.shape);
  if (path.includes("rules") || path.includes("localeRules")) return RULE_NAMES;
  if (path[0] === "collections") return Object.keys(collection.shape);
  return Object.keys(path[0] === "sourceRepository" ? sourceRepository.shape : configSchema.shape);
}

function isProvider(key: PropertyKey | undefined): boolean {
  return key === "backTranslation" || key === "drafts";
}
