import { existsSync } from "node:fs";
import { chmod } from "node:fs/promises";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type { Location } from "vscode-languageserver";
import { userCacheFolder } from "../storage/cache.js";
import { writeAtomically } from "../storage/files/atomic-write.js";
import { missingAt, placeAt, type Look } from "./look.js";
import type { Alignment } from "./protocol.js";

const READ_ONLY = 0o444;

/** The source of the block at a line, counted from 1, or else of what is missing there, or else of its section. */
export async function definitionAt(look: Look, line: number): Promise<Location | null> {
  const { section, pair } = placeAt(look, line);
  const span = pair?.source[0] ?? missingAt(look, line)[0] ?? section?.source;
  if (!span) return null;
  const start = { line: span.line - 1, character: 0 };
  return { uri: await sourceUriOf(look), range: { start, end: start } };
}

export async function alignmentOf(look: Look): Promise<Alignment> {
  const blocks = (look.comparison?.sections ?? [])
    .flatMap(({ pairs }) => pairs)
    .flatMap(({ source: [source], translation: [own] }) =>
      source && own ? { line: own.line - 1, sourceLine: source.line - 1 } : [],
    );
  return { sourceUri: await sourceUriOf(look), blocks: blocks.sort((a, b) => a.line - b.line) };
}

/** A source that only git has gets a copy, since every editor can open a file. */
async function sourceUriOf({ page: { source }, session }: Look): Promise<string> {
  if (source.diskPath) return pathToFileURL(source.diskPath).href;
  const file = join(userCacheFolder(), "pages", source.versions.at(-1)?.blob ?? "", posix.basename(source.path));
  if (!existsSync(file)) {
    await writeAtomically(file, (await session.project.sourceFiles.read(source.path)) ?? "");
    await chmod(file, READ_ONLY);
  }
  return pathToFileURL(file).href;
}
