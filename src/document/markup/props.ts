import { countWords } from "../../text/words.js";

/** What the props of a tag hold, by who reads them. */
export interface Parts {
  /** For translators. */
  prose: string[];
  /** Readers see these as they are written, such as code. */
  samples: string[];
  /** Only the site reads these. */
  fixed: string[];
}

const ATTRIBUTE = /(?<![\w:-])([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PROSE_NAME =
  /(?:^|-|[a-z](?=[A-Z]))(?:[Tt]itle|[Ll]abel|[Aa]lt|[Cc]aption|[Ss]ummary|[Dd]escription|[Tt]ext|[Hh]eader|[Hh]eading|[Pp]laceholder|[Qq]uestion)$/;
/** Their values may be several words, and are never a sentence. */
const MACHINE_NAME = /^(?:[:@]|v-)|class|style|^(?:allow|sandbox|rel|sizes|srcset|media|d|points|transform)$/i;
const CODE_NAME = /^(?:code|command|cmd|args|signature)$/i;
/** What a badge prints: how ready a feature is, and since when. */
const BADGE_NAME =
  /(?:^|[_-]|[a-z](?=[A-Z]))(?:[Vv]ersion|[Ss]ince|[Ss]tate|[Ss]tage|[Ss]tatus|[Ss]tability|[Mm]aturity)$/;
const VERSION = /^(?:v\d+(?:\.\d+)+|\d+(?:\.\d+){2})(?:[-+][\w.]+)?$/;
/** The usual names of embeds. Another name with such a word in it may be a card or a link. */
const EMBED_TAG =
  /^(?:lite-?)?(?:iframe|embed|object|source|audio|video|youtube|vimeo|loom|bilibili|asciinema|gist|tweet|codepen|codesandbox|stackblitz)(?:[_-]?(?:embed|player|video))?(?:\.\w+)?$/i;
/** The props that say what an embed shows. One with no name is known by its place. */
const EMBED_TARGET = /^(?:|src|url|data|id|(?:video|embed|playlist|tweet|yt)[_-]?(?:id|url)|video)$/i;
/** A string, with the key or name before it. */
const STRING =
  /(?:(?<![\w-])["']?([\w-]+)["']?\s*[:=]\s*)?(?:"((?:[^"\\]|\\[^])*)"|'((?:[^'\\\n]|\\.)*)'|`((?:[^`\\]|\\[^])*)`)/g;
const NAME_OF_WORDS = /^\p{Lu}\S*(?: [\p{Lu}\d]\S*)+$/u;
const LEAST_SENTENCE = 3;

export function isProseAttribute(name: string): boolean {
  return PROSE_NAME.test(name);
}

export function isEmbed(tag: string): boolean {
  return EMBED_TAG.test(tag);
}

export function attributesOf(tag: string): { name: string; value: string; index: number }[] {
  return Array.from(tag.matchAll(ATTRIBUTE), (match) => ({
    name: match[1] ?? "",
    value: match[2] ?? match[3] ?? "",
    index: match.index,
  }));
}

/**
 * What a reader sees of a setting: a badge's version or stage, or which video an embed plays. HTML's own elements
 * print none of their attributes, and their `id` is only an anchor.
 */
export function shownValueOf(tag: string, name: string, value: string, isHtml = false): string[] {
  if (isEmbed(tag) && EMBED_TARGET.test(name) && !(isHtml && name === "id")) return [withoutOptions(value)];
  return !isHtml && (BADGE_NAME.test(name) || VERSION.test(value)) ? [value] : [];
}

/** An address without the options of its player. What picks the video stays. */
function withoutOptions(address: string): string {
  const [path = "", query = ""] = address.replace(/^https?:/, "").split("?");
  return [path, ...query.split(/&(?:amp;)?/).filter((option) => /^(?:v|list|\w*id|url|src|file)=/i.test(option))].join(
    " ",
  );
}

/** Sorts a plain value by its name or, since components name their props freely, by how it reads. */
export function sortValue(name: string, value: string, parts: Parts): void {
  if (CODE_NAME.test(name)) parts.samples.push(value);
  else if (isProseAttribute(name) || (!MACHINE_NAME.test(name) && readsAsProse(value))) parts.prose.push(value);
  else parts.fixed.push(name ? `${name}=${value}` : value);
}

/** Sorts the strings in a script expression, or in the arguments of a template tag. `owner` names those with no key. */
export function sortStrings(code: string, owner: string, parts: Parts): void {
  const rest = code.replace(STRING, (_, key?: string, ...[double, single, template]: (string | undefined)[]) => {
    const [name, value] = [key ?? owner, double ?? single ?? template ?? ""];
    if (template !== undefined && !isProseAttribute(name) && !MACHINE_NAME.test(name)) parts.samples.push(value);
    else sortValue(name, value.replace(/\\(["'\\])/g, "$1"), parts);
    return " ";
  });
  parts.fixed.push(...(rest.match(/[^\s,{}[\]]+/g) ?? []));
}

/** In a list of data, a label made only of capitalised words names a product. */
export function sortExpression(code: string, owner: string, parts: Parts): void {
  const own: Parts = { ...parts, prose: [] };
  sortStrings(code, owner, own);
  for (const value of own.prose) (NAME_OF_WORDS.test(value) ? parts.fixed : parts.prose).push(value);
}

function readsAsProse(value: string): boolean {
  if (/^[\w.~@-]*[/\\#]\S*$|^\w+:\S/.test(value) || countWords(value) < LEAST_SENTENCE) return false;
  if (/[^\P{L}\p{sc=Latin}]/u.test(value)) return true;
  return /^[^\p{Ll}]\S*(?: \S+)* \p{Ll}+[,.!?:]?(?: |$)|\p{L} \p{L}+[.!?]$/u.test(value.trim().replace(/\s+/g, " "));
}
