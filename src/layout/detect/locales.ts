import { languageOf, languageTagOf } from "../../text/locales.js";
import { stemOf } from "./pages.js";

/** Language codes that more often name a topic: IT, identity, TypeScript, an operating system. */
const TOPICS = new Set(
  "am an as be co cs ee ga ge gl ha hr ia id ie io ir is it kv lb ml mm ms my no np os pa ph pk pm ps rm rs sa sh so sw to ts".split(
    " ",
  ),
);
/** Each is also the code of a rare language. */
const FOLDERS = new Set(["src", "bin", "new", "man", "lib", "doc", "app", "old", "img"]);
const SEPARATOR = /[._-]/g;

/** The name of a file or folder that holds a locale's, which stands as `{locale}` in `form`. */
export interface Marked {
  code: string;
  form: string;
}

export function isLocaleName(name: string): boolean {
  return name.length <= 24 && !FOLDERS.has(name.toLowerCase()) && languageTagOf(name) !== undefined;
}

export function isEnglish(code: string): boolean {
  return languageOf(code) === "en";
}

/** A code of two letters that is seldom anything else. Longer names are also words, and need a look at the text. */
export function isPlainCode(code: string): boolean {
  return /^[a-z]{2}(?:$|[-_])/i.test(code) && !TOPICS.has(code.toLowerCase());
}

/** The longest locale that is the whole name, or its end or start past a separator. */
export function markOf(name: string): Marked | undefined {
  if (isLocaleName(name)) return { code: name, form: "{locale}" };
  const cuts = Array.from(name.matchAll(SEPARATOR), ({ index }) => index);
  const last = cuts.slice(-3).find((at) => at > 0 && isLocaleName(name.slice(at + 1)));
  if (last !== undefined) return { code: name.slice(last + 1), form: `${name.slice(0, last + 1)}{locale}` };
  // So many names start with a short word that only a plain code counts there.
  const first = cuts.slice(0, 2).findLast((at) => isPlainCode(name.slice(0, at)) && isLocaleName(name.slice(0, at)));
  return first === undefined ? undefined : { code: name.slice(0, first), form: `{locale}${name.slice(first)}` };
}

/** Whether a folder or the name of a page plainly holds another locale than the source's. */
export function hasLocaleIn(path: string, sourceLocale = "en"): boolean {
  return stemOf(path)
    .split("/")
    .some((name) => {
      const code = markOf(name)?.code;
      return code !== undefined && isPlainCode(code) && !code.toLowerCase().startsWith(sourceLocale.slice(0, 2));
    });
}
