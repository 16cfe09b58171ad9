import { extensionOf, syntaxOf } from "../formats.js";
import { plainContent } from "../plain-text.js";
import { findLineStarts, spanOf } from "../positions.js";
import { coverLines } from "../sections.js";
import type { Block, Document, Section } from "../types.js";
import { readJsonEntries } from "./json.js";
import { readMessage } from "./placeholders.js";
import { readScriptEntries } from "./script.js";
import type { Entries, Entry } from "./types.js";
import { readYamlEntries } from "./yaml.js";

const LOCALE = /^[a-z]{2,3}(?:[-_][A-Za-z\d]{2,4}){0,2}$/;

/** Reads a file of strings. Each leaf is a section of one block, titled with its dotted key. */
export function readDictionary(path: string, text: string): Document {
  const lineStarts = findLineStarts(text);
  const { keys, fault } = readKeys(path, text);
  const document = { format: "dictionary", text, lineStarts, fault } as const;
  if (!keys) {
    const problem = `The file does not parse: ${fault?.message}. Check the quotes, commas, brackets and indents.`;
    return { ...document, sections: [], problem };
  }
  const sections = Array.from(keys, ([title, entry]): Section => {
    const block = blockOf(entry, text, lineStarts);
    return {
      kind: "key",
      title,
      depth: 0,
      line: block.line,
      endLine: block.endLine,
      blocks: [block],
      words: block.words,
    };
  });
  return { ...document, sections: coverLines(text, lineStarts, sections) };
}

/** The leaves by dotted key, in the order of the file. Of a repeated key the last counts, as it does on the site. */
export function readKeys(path: string, text: string): { keys?: Map<string, Entry>; fault?: Entries["fault"] } {
  const { entries, fault } = readEntries(path, text);
  if (!entries) return { fault };
  const skipped = hasLocaleRoot(path, entries) ? 1 : 0;
  const keys = new Map<string, Entry>();
  for (const entry of entries) {
    const key = entry.path.slice(skipped).join(".");
    keys.delete(key);
    if (key !== "$schema") keys.set(key, entry);
  }
  return { keys, fault };
}

function readEntries(path: string, text: string): Entries {
  const syntax = syntaxOf(path);
  if (syntax === "json") return readJsonEntries(text, extensionOf(path) === "jsonc");
  return syntax === "yaml" ? readYamlEntries(text) : readScriptEntries(path, text);
}

/** Rails puts every key under the file's locale, which its path names too. */
function hasLocaleRoot(path: string, entries: Entry[]): boolean {
  const root = entries[0]?.path[0] ?? "";
  if (!LOCALE.test(root) || entries.some((entry) => entry.path[0] !== root)) return false;
  if (entries.some((entry) => entry.path.length === 1 && entry.value !== "")) return false;
  const language = root.replace(/[-_].*/, "");
  if (language === "en") return true;
  // `nav` may be both the root key and the file's name.
  const isLanguage =
    language.length === 2 && new Intl.DisplayNames("en", { type: "language" }).of(language) !== language;
  return (
    isLanguage &&
    path
      .toLowerCase()
      .split(/[-_./]/)
      .includes(language)
  );
}

function blockOf({ value, isText, start, end }: Entry, text: string, lineStarts: number[]): Block {
  const range = { start, end };
  // One word with the signs of a path, an address or an identifier is for the machine.
  const isProse = isText && !/^(?=[!-~]+$)(?:[/#.@:]|[\w-]+(?:[/_@]|\.\w)[\w./@-]*$)/.test(value);
  const proseOf = (said: string): string => (isProse ? readMessage(said).prose : "");
  const content = plainContent(value, text.slice(start, end), range, proseOf);
  if (isProse) content.samples = readMessage(value).placeholders.toSorted();
  return { kind: "paragraph", container: null, ...range, ...spanOf(lineStarts, range), ...content, isOpaque: !isText };
}
