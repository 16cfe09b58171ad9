import { mainNameOf } from "./languages.js";

export interface Info {
  language: string;
  options: Option[];
}

export interface Option {
  text: string;
  /** The same for options that mean the same. */
  key: string;
  kind: "title" | "marker" | "lines" | "flag";
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const OPTION = new RegExp(
  String.raw`(?:[\w-]+ ?= ?)?(?:${QUOTED}|\{(?:${QUOTED}|[^{}"'])*\}|\[[^[\]]*\]|/.+?/(?!\S))|[^\s,]+`,
  "g",
);
const TITLE = /^(?:(?:title|label|caption|tab|name|filename|file|header|alt|description) ?=|\[(?![\d,\s-]*\])|:\D)/;

/** Reads what follows a fence's opening marks. */
export function readInfo(info: string): Info {
  const language = /^[\w#+.-]*(?![\w#+.=-])/.exec(info)?.[0] ?? "";
  return { language, options: (info.slice(language.length).match(OPTION) ?? []).map(readOption) };
}

function readOption(text: string): Option {
  if (TITLE.test(text)) return { text, kind: "title", key: /^\w*/.exec(text)?.[0] ?? "" };
  const plain = text.replace(/[\s"']/g, "");
  if (/^(?:(?:ins|del|mark)=)?["'/]/.test(text)) return { text, kind: "marker", key: plain };
  if (!/^(?:[\w-]+=)?[{[].*\d|lines?=/i.test(plain)) return { text, kind: "flag", key: plain };
  // A range of lines may carry a label or a title, which is prose.
  const unlabelled = text.replace(/"[^"]*"(?= ?:)|'[^']*'(?= ?:)|(?<=title=)"[^"]*"/g, "");
  return { text, kind: "lines", key: unlabelled.replace(/[\s"']/g, "") };
}

/** The language to read a sample in. A diff may name the language of its lines. */
export function languageOf({ language, options }: { language: string; options: string }): string {
  const name = readInfo(language).language;
  if (!/^diff\b/.test(name)) return name;
  return /^diff-(.+)/.exec(name)?.[1] ?? /\blang=["']?(\w+)/.exec(options)?.[1] ?? name;
}

/** Commands and sessions count as one language, and naming a language where the source has none does no harm. */
export function isSameLanguage(source: string, translated: string): boolean {
  const [left, right] = [source, translated].map((name) => mainNameOf(name).replace(/^console$/, "bash"));
  return left === right || source === "";
}
