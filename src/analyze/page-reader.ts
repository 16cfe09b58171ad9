import { CONFLICT_START, withOwnSides } from "../document/conflicts.js";
import { readFileSync, statSync } from "node:fs";
import type { TextOf } from "../compare/history/trace.js";
import { decodeText, MAX_PAGE_BYTES, type DecodedText } from "../document/decode.js";
import { messageOf } from "../support/errors.js";
import { BlobReader } from "../storage/git/blobs.js";
import type { TrackedFile } from "../project/types.js";
import { replayBranches } from "./replay.js";

export interface Roots {
  root: string;
  sourceRoot: string;
}

/** Every version of a file. Most are never looked at, so each is decoded on demand. */
export interface FileTexts {
  today: DecodedText;
  textOf: TextOf;
  /** Git lacks some old version, as in a partial clone that is offline. */
  isIncomplete: boolean;
}

/** Reads pages and their history, through one git process for each repository. Close it when done. */
export class PageReader {
  readonly source: BlobReader;
  readonly translations: BlobReader;

  constructor({ root, sourceRoot }: Roots) {
    this.translations = new BlobReader(root);
    this.source = sourceRoot === root ? this.translations : new BlobReader(sourceRoot);
  }

  async read(file: TrackedFile, side: "source" | "translations"): Promise<FileTexts> {
    const stored = file.diskPath === null ? file.versions : file.versions.slice(0, -1);
    const contents = await this[side].read(stored.map(({ blob }) => blob));
    const onDisk = file.diskPath === null ? undefined : readFromDisk(file.diskPath);
    const last = contents.at(-1);
    const today = onDisk ?? (last ? decodeText(last) : unreadable("git lacks its content. Fetch it, and try again."));
    const texts: string[] = [];
    texts[file.versions.length - 1] = today.text;
    // A version that git lacks is taken to equal the next, so that it makes no edit.
    const textOf = (version: number): string => {
      const known = contents.findIndex((content, index) => index >= version && content !== null);
      const bytes = contents[known];
      return (texts[version] ??= bytes ? oldText(decodeText(bytes)) : today.text);
    };
    const isPlain: boolean[] = [];
    const bytesOf = (version: number): Buffer | undefined => {
      const bytes = version < file.versions.length - 1 ? contents[version] : undefined;
      if (!(bytes instanceof Buffer) || bytes.length > MAX_PAGE_BYTES) return undefined;
      isPlain[version] ??= !bytes.includes(CONFLICT_START);
      return isPlain[version] ? bytes : undefined;
    };
    const cachedTextOf = Object.assign((version: number) => texts[version] ?? textOf(version), { bytesOf });
    return { today, textOf: replayBranches(file.versions, cachedTextOf), isIncomplete: contents.includes(null) };
  }

  close(): void {
    this.source.close();
    this.translations.close();
  }
}

/** Neither converting a page to UTF-8 nor committing a conflict changes its words, so they must not pass for edits. */
function oldText({ text, likelyText }: DecodedText): string {
  return withOwnSides(likelyText ?? text);
}

function readFromDisk(path: string): DecodedText {
  try {
    return statSync(path).size > MAX_PAGE_BYTES
      ? decodeText(new Uint8Array(MAX_PAGE_BYTES + 1))
      : decodeText(readFileSync(path));
  } catch (error) {
    return unreadable(`${messageOf(error)}. Check its permissions.`);
  }
}

function unreadable(cause: string): DecodedText {
  return { text: "", encoding: "utf-8", problem: `The file cannot be read: ${cause}` };
}
