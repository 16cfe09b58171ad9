import { posix } from "node:path";
import { z } from "zod";
import { UserError } from "../support/errors.js";
import type { Draft } from "./config.js";
import { readJsonFile, relativeFolder } from "./foreign.js";
import { distinctLocales } from "./locales.js";

export const LOCALIZE_FILE = "localize.json";

const EXAMPLE = {
  app: "example/site#main",
  issues: { ko: 12 },
  docsRoots: [{ name: "Docs", from: "content", to: "docs" }],
  validate: { ignoreFiles: ["docs/ko/notes.md"] },
};

/** `owner/repo`, then an unused `@path` or `#branch`, or both. */
const REPOSITORY = /^(\w[\w.-]*\/[\w.-]+)(?:@[^#\s]*)?(?:#([^-+\s:*@][^\s:*\0]*))?$/;

const localizeSchema = z.object({
  app: z.string().regex(REPOSITORY, "expected owner/repo#branch").optional(),
  issues: z.record(z.string().regex(/^[a-z\d][\w-]*$/i), z.int().positive()).default({}),
  docsRoots: z.array(z.object({ name: z.string().optional(), from: relativeFolder, to: relativeFolder })).min(1),
  validate: z.object({ ignoreFiles: z.array(z.string().min(1)).default([]) }).prefault({}),
});

/** The config of @oss-docs/sync. `from` and `to` stay inside their repositories, and have no `/` at the end. */
export type Localize = z.output<typeof localizeSchema>;

/** Reads a localize.json's bytes. `file` is its name in messages. */
export function parseLocalize(bytes: Uint8Array, file: string): Localize {
  return readJsonFile(bytes, file, localizeSchema, EXAMPLE);
}

/** Splits `owner/repo#branch`. Null when it has another form. */
export function parseRepositoryReference(text: string): { repository: string; branch: string | undefined } | null {
  const [, repository, branch] = REPOSITORY.exec(text) ?? [];
  return repository === undefined ? null : { repository, branch };
}

/** The config that means the same. `paths` are the project's files, whose folders name the locales. */
export function localizeConfig({ app, issues, docsRoots, validate }: Localize, paths: string[]): Draft {
  const roots = docsRoots.map(({ to }) => posix.join(to, "/").replace(/^\.\//, ""));
  const folders = roots.flatMap((root) =>
    paths.flatMap((path) => (path.startsWith(root) && /^([a-z\d][\w-]*)\//i.exec(path.slice(root.length))?.[1]) || []),
  );
  const locales = distinctLocales([...folders, ...Object.keys(issues)], "en");
  if (locales.length === 0) {
    throw new UserError(`${LOCALIZE_FILE} leads to no locale. Add a folder such as ${roots[0]}ko, or check each "to".`);
  }
  const ignored = validate.ignoreFiles.map((glob) => glob.replace(/^\.\//, ""));
  const rootOf = (glob: string): string | undefined => roots.find((root) => glob.startsWith(root));
  const numbers = Object.entries(issues).filter(([code]) => code !== "en");
  const english = parseRepositoryReference(app ?? "");
  return {
    locales,
    ...(english && { sourceRepository: { url: `${serverUrl()}/${english.repository}.git`, ref: english.branch } }),
    collections: docsRoots.map(({ name, from, to }) => ({
      name: name || undefined,
      source: posix.join(from, "en/{path}"),
      translation: posix.join(to, "{locale}/{path}"),
      exclude: [
        "**/*README.md",
        "**/*.DS_Store",
        ...ignored.filter((glob) => !rootOf(glob) || glob.startsWith(`${to}/`)),
      ],
    })),
    ...(numbers.length > 0 && { trackingIssues: { numbers: Object.fromEntries(numbers) } }),
  };
}

export function serverUrl(): string {
  return (process.env.GITHUB_SERVER_URL || "https://github.com").replace(/\/$/, "");
}
