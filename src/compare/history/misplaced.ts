// A source's file may once have held a translation: someone translated it in place by mistake, or it began in the
// other language. Such a version is no source, however well it matches.
import { guessLanguage } from "../../text/identify.js";
import type { SourcePage } from "./source-page.js";
import type { TextOf } from "./trace.js";

const TELLING_LINE = /^[^\s`<].{15,}/gm;

/** Gives the versions that overwrote the source, and were then undone, the text that they overwrote. */
export function withoutOverwrites(versions: readonly { blob: string }[], textOf: TextOf): TextOf {
  const standIns = new Map<number, number>();
  const lastWith = new Map<string, number>();
  for (const [version, { blob }] of versions.entries()) {
    const before = lastWith.get(blob) ?? version;
    lastWith.set(blob, version);
    let first = version;
    while (first > before + 1 && isOverwrite(textOf(first - 1), textOf(version))) first--;
    if (first === before + 1) for (let each = first; each < version; each++) standIns.set(each, before);
  }
  if (standIns.size === 0) return textOf;
  return (version) => textOf(standIns.get(version) ?? version);
}

/** Where version `start` holds the translation itself, the first after it that is in the source's language. */
export function findTrueStart(source: SourcePage, start: number, translation: string): number | undefined {
  if (start >= source.latest || !holdsMostOf(source.textOf(start), translation)) return undefined;
  const language = guessLanguage(translation);
  const isMisplaced = (version: number): boolean => guessLanguage(source.textOf(version)) === language;
  if (language === undefined || !isMisplaced(start) || isMisplaced(source.latest)) return undefined;
  let version = start + 1;
  while (isMisplaced(version)) version++;
  return version;
}

function isOverwrite(text: string, original: string): boolean {
  if (holdsMostOf(text, original)) return false;
  const [language, own] = [guessLanguage(text), guessLanguage(original)];
  return language !== undefined && own !== undefined && language !== own;
}

/** Far cheaper than telling the languages, and settles nearly every page. */
function holdsMostOf(text: string, other: string): boolean {
  const held = new Set(text.match(TELLING_LINE));
  const lines = other.match(TELLING_LINE) ?? [];
  return 2 * lines.filter((line) => held.has(line)).length > lines.length;
}
