import { posix } from "node:path";
import { syntaxOf } from "../document/formats.js";
import { isToolFolder } from "../storage/files/walk.js";

const GLOSSARY = /\.glossary(?:[._-][^/]*)?\.yml$/;

/** The folder that holds every file that a pattern can match. */
export function folderOf(pattern: string): string {
  const [fixed = ""] = cleanPattern(pattern).split(/\{(?:path|locale)\}/);
  return fixed.slice(0, Math.max(0, fixed.lastIndexOf("/")));
}

/** Where a locale keeps its glossary. It is a dot file, so that site generators skip it. */
export function glossaryPath(pattern: string, locale: string): string {
  return `${filler(pattern.replace(/\.\w+$/, ""), locale)(".glossary")}.yml`;
}

/** Its notes on style lie beside that. */
export function stylePath(pattern: string, locale: string): string {
  return `${filler(pattern.replace(/\.\w+$/, ""), locale)(".style")}.txt`;
}

type Matcher = (path: string) => { key: string; locale: string | undefined } | undefined;

/** `locale` is an expression. Of two locales that could end a name, as in `a-pt-br`, the longer wins. */
export function compile(pattern: string, locale: string): Matcher {
  const clean = cleanPattern(pattern);
  const extension = /\.\w+$/.exec(clean)?.[0] ?? "";
  const parts = clean.slice(0, clean.length - extension.length).split(/(\{path\}|\{locale\})/);
  const body = parts.map((part, index) => {
    if (part === "{path}") return "(?<key>.+?)";
    if (part === "{locale}") return parts.indexOf(part) === index ? `(?<locale>${locale})` : `(?:${locale})`;
    return part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  });
  const expression = new RegExp(`^${body.join("")}${spellingsOf(extension)}$`, "s");
  return (path) => {
    const match = expression.exec(path);
    const groups = match && (match.groups ?? {});
    if (!groups || GLOSSARY.test(path) || (!extension && !syntaxOf(path))) return undefined;
    // A collection of one file has no {path}.
    if (groups.key === undefined) return { key: "", locale: groups.locale };
    if (groups.key.split("/").slice(0, -1).some(isToolFolder)) return undefined;
    // `a.MD` and `a.md` are one page, also where {path} holds the extension.
    const key = extension ? groups.key : groups.key.replace(/\.\w+$/, (ending) => ending.toLowerCase());
    return { key, locale: groups.locale };
  };
}

/** An expression that matches a word in any case, with either `-` or `_`. */
export function spellingsOf(word: string): string {
  return word.replace(/./g, (char) => ("-_".includes(char) ? "[-_]" : `[${char.toLowerCase()}${char.toUpperCase()}]`));
}

/** Gives the path that a pattern names for each page of a locale. */
export function filler(pattern: string, locale: string): (key: string) => string {
  const parts = cleanPattern(pattern)
    .split("{path}")
    .map((part) => part.split("{locale}").join(locale));
  return (key) => parts.join(key);
}

export function cleanPattern(pattern: string): string {
  return posix.normalize(pattern.replaceAll("\\", "/")).normalize("NFC");
}

/** Where a fork keeps its translation of an upstream path. Undefined for a path outside the patterns. */
export function forkPathOf(patterns: { source: string; translation: string }, sourcePath: string): string | undefined {
  const key = compile(patterns.source, "[^/]+")(sourcePath)?.key;
  return key === undefined ? undefined : filler(patterns.translation, "")(key);
}
