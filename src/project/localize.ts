import { z } from "zod";
import { readJsonFile, relativeFolder } from "./foreign-config.js";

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
