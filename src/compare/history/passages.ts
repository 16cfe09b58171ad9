import { readKeys } from "../../document/dictionary/dictionary.js";
import { readSample } from "../../document/script/sample.js";
import type { Format } from "../../document/types.js";
import { collapseSpace } from "../../text/words.js";
import type { Edit } from "./edit.js";

export interface Passage {
  /** In Markdown, with its trailing line ends, so that a file is its passages joined. */
  text: string;
  line: number;
  gone: boolean;
  /** The length of `text` in UTF-8, once it is known. */
  size?: number;
  /** A dictionary's key in this version, and today. */
  key?: string;
  keyToday?: string;
  /** It begins a section of a sample. */
  opensSection?: boolean;
}

/** The passages of one version, or undefined if it does not parse. */
export type PassageReader = (text: string) => Passage[] | undefined;

/** Markdown needs none, as it is traced in its raw text. Other formats are parsed, so that quotes and markers do not count. */
export function passageReaderFor(path: string, format: Format): PassageReader | undefined {
  if (format !== "dictionary" && format !== "sample") return undefined;
  return (text) => {
    try {
      return format === "sample" ? samplePassages(path, text) : keyPassages(path, text);
    } catch {
      // An old version may be nested too deeply to read.
      return undefined;
    }
  };
}

function samplePassages(path: string, text: string): Passage[] {
  return readSample(path, text).sections.flatMap(({ blocks }) =>
    blocks.map((block, index) => ({
      text: `${block.text}\n`,
      line: block.line,
      gone: false,
      opensSection: index === 0,
    })),
  );
}

function keyPassages(path: string, text: string): Passage[] | undefined {
  const { keys } = readKeys(path, text);
  return keys && Array.from(keys, ([key, { value }]) => ({ text: value, line: 1, gone: false, key, keyToday: key }));
}

/** Lists the edits to the keys that are still there today. A key that is renamed with its text keeps its history. */
export function compareKeys(older: Passage[], newer: Passage[], version: number): Edit[] {
  const byKey = new Map(older.map((passage) => [passage.key, passage]));
  const kept = new Set(newer.map(({ key }) => key));
  const dropped = new Map(older.filter(({ key }) => !kept.has(key)).map((passage) => [passage.text, passage]));
  for (const passage of older) passage.keyToday = undefined;
  return newer.flatMap(({ key, keyToday, text }) => {
    const old = byKey.get(key) ?? dropped.get(text);
    if (old) old.keyToday ??= keyToday;
    if (keyToday === undefined || old?.text === text) return [];
    const [before, after] = [collapseSpace(old?.text ?? ""), collapseSpace(text)];
    return before === after ? [] : { version, line: 1, gone: false, before, after, isSpacing: false, key: keyToday };
  });
}
