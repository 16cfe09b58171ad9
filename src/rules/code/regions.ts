import type { Range } from "../../document/types.js";
import { isKnown, mainNameOf, SCRIPTS, SHELLS, TEMPLATES } from "./languages.js";
import { leavesOf, type Leaf } from "./prism.js";
import { isReadable, isReadableAttribute, unquote } from "./strings.js";

/** A `string` is for people and a `literal` for programs. `text` has no marks: markup text, output, a placeholder. */
export interface Region extends Range {
  kind: "comment" | "string" | "text" | "literal";
}

export interface ProseRange extends Region {
  kind: "comment" | "string" | "text";
}

/** Some of Prism's patterns slow down sharply on huge input, and no sample for readers is this big. */
export const LONGEST_CODE = 30_000;
const LONGEST_LINE = 2000;

const COMMENT = /^(?:comment|doc-comment|triple-quoted-string)$/;
const STRING = /^(?:.*-)?string(?:-literal)?$|^(?:scalar|attr-value|value|char)$/;
const CODE_IN_STRING = /^(?:interpolation|expression|variable|environment|script|style|property|key)$/;
const BARE_VALUES = new Set(["yaml", "xml"]);
const EMBEDDED = /<!--[^]*?(?:-->|$)|(<(script|style)\b[^<>]*(?<!\/)>)([^]*?)(?:<\/\2>|$)/g;
const PROMPT = /^\s*(?:[$%>❯]|PS[^>\n]*>|[\w.-]+@[\w.-]+\S*[$#]) /;
const WRAPPED_PLACEHOLDER = /(?<=\s)<\p{L}[\p{L}\p{M} ,.'’-]*\n[\p{L}\p{M}\s,.'’-]*>/gu;
const SENTENCE = /^[ \t]*(?:\.{3}|…)?[ \t]*\p{Lu}\p{Ll}+:? (?:[\p{L}'’,]+ )+[\p{L}'’]+[.!?:…]*$/gmu;

/**
 * The parts of a sample that a translator may change, in order: comments and readable strings with their marks, and
 * text. Undefined if the language is unknown or the sample is too big. Magic comments are comments here.
 */
export function findProseInCode(code: string, language: string): ProseRange[] | undefined {
  return findRegions(code, language)?.filter((region): region is ProseRange => region.kind !== "literal");
}

export function findRegions(code: string, language: string): Region[] | undefined {
  const name = mainNameOf(language);
  if (!isKnown(name) || code.length > LONGEST_CODE) return undefined;
  if (code.split("\n").some((line) => line.length > LONGEST_LINE)) return undefined;
  return regionsOf(code, name)
    .flatMap((region) => trimmed(code, region))
    .sort((a, b) => a.start - b.start);
}

function regionsOf(code: string, language: string): Region[] {
  if (TEMPLATES.has(language) || language === "html") return templateRegions(code, language);
  if (SHELLS.has(language)) return shellRegions(code, language);
  if (language === "diff") return diffRegions(code);
  const html = language === "php" ? phpTemplateRegions(code) : [];
  // Writers add notes in the comment style that they know, even where the language has none.
  const notes = [
    ...html,
    ...matches(code, /(?<=^[ \t]{0,40})(?:#|\/\/) .*/gm, "comment"),
    ...(language === "json" || language === "ini" ? matches(code, /(?<= )# [^"\n]*$/gm, "comment") : []),
    ...(language === "yaml" ? matches(code, WRAPPED_PLACEHOLDER, "text") : []),
  ];
  const found = around(code, notes, (rest) => {
    const hasTags = SCRIPTS.has(language) && /<\/[\w.]*>|\/>/.test(rest);
    // Only the TSX grammar knows type arguments, but it misses a tag that touches the one before.
    const tagGrammar = /\w<\w/.test(rest) ? "tsx" : "jsx";
    const safe = SCRIPTS.has(language) ? withoutApostrophes(rest) : rest;
    return grammarRegions(safe, hasTags ? tagGrammar : language === "jsx" ? "javascript" : language);
  });
  return around(code, found, (rest) => matches(rest, SENTENCE, "text"));
}

/** Reads the front matter, scripts and styles each in its own language, and the rest as markup. */
function templateRegions(code: string, language: string): Region[] {
  const head = /^(?:.*\n){0,3}?---[ \t]*\n[^]*?^---/m.exec(code);
  const bodyStart = head?.index === 0 && language === "astro" ? head[0].length : 0;
  const regions = bodyStart > 0 ? regionsOf(code.slice(0, bodyStart), "typescript") : [];
  const body = (" ".repeat(bodyStart) + code.slice(bodyStart)).replace(
    EMBEDDED,
    (all, open: string | undefined, tag: string, inner: string, index: number) => {
      if (!open) regions.push({ kind: "comment", start: index, end: index + all.length });
      else regions.push(...shifted(regionsOf(inner, tag === "style" ? "scss" : "typescript"), index + open.length));
      return open ? open + blank(inner) + all.slice(open.length + inner.length) : blank(all);
    },
  );
  const markup =
    language === "html"
      ? grammarRegions(body, "html")
      : shifted(grammarRegions(`<>${withoutApostrophes(body)}`, "jsx"), -2);
  return [...regions, ...markup.flatMap((region) => splitAtBlanks(region, code, body))];
}

/** What stands outside the PHP tags of a template is what its visitor reads. */
function phpTemplateRegions(code: string): Region[] {
  const [opens, closes] = [code.indexOf("<?"), code.indexOf("?>")];
  if (opens === -1 || closes < opens) return [];
  const body = code.replace(/<\?[^]*?(?:\?>|$)/g, blank);
  // A sample often starts with a few lines of plain PHP.
  const isText = ({ kind, start, end }: Region): boolean => kind === "text" && !/[$;]/.test(code.slice(start, end));
  return grammarRegions(body, "html")
    .flatMap((region) => splitAtBlanks(region, code, body))
    .filter(isText);
}

/** Text must not claim the parts that were blanked out of it. */
function splitAtBlanks(region: Region, code: string, body: string): Region[] {
  if (region.kind !== "text") return [region];
  const parts: Region[] = [];
  let start = Math.max(0, region.start);
  for (let index = start; index <= region.end; index++) {
    if (index < region.end && (body[index] !== " " || code[index] === " ")) continue;
    if (index > start) parts.push({ kind: "text", start, end: index });
    start = index + 1;
  }
  return parts;
}

/** In a session with prompts, the lines without one are output. */
function shellRegions(code: string, language: string): Region[] {
  const lines = [...code.matchAll(/^.*$/gm)];
  const isSession = language === "console" || lines.some(([line]) => PROMPT.test(line));
  const output = lines.flatMap(({ 0: line, index }, number): Region[] => {
    if (PROMPT.test(line) || /[\\`^]$/.test(lines[number - 1]?.[0] ?? "") || /^\s*#/.test(line)) return [];
    const isOutput =
      isSession || /^\s*(?:[^\p{ASCII}]|[|?+*]|\[\w|\/\/|\d|\.{3}|\p{Lu}[\p{L}'’]*:?(?: |$))/u.test(line);
    return isOutput ? [{ kind: "text", start: index, end: index + line.length }] : [];
  });
  const grammar = language === "console" ? "bash" : language;
  const found = around(code, output, (rest) => grammarRegions(rest, grammar));
  const loose =
    /<[\p{L}][^<>\n]*>|\[[\p{L}.][\p{L} ._-]*\]|(?<!\$)\{\p{L}[\p{L}_-]*\}|(?<=\becho )[^|>&;\n]+|(?<= )(?:\/\/|#) .*|(?<!\S)\S*?(?:\b(?:your|my)[-_]|path\/to)\S*/giu;
  return around(code, found, (rest) => matches(rest, loose, "text"), "\n");
}

/** A diff does not name its language, so only lines with the marks of code are held to be code. */
function diffRegions(code: string): Region[] {
  const unmarked = code.replace(/^[+-]/gm, " ");
  const notes = matches(unmarked, /(?<= )# [^"'`\n]*$/gm, "comment");
  const found = around(unmarked, notes, (rest) => regionsOf(rest, "typescript"));
  return around(unmarked, found, (rest) => matches(rest, /^[^=(){}[\];<>\n\0]+$/gm, "text"), "\0");
}

function grammarRegions(code: string, language: string): Region[] {
  const runs: (Region & { isAttribute: boolean; isTemplate: boolean })[] = [];
  for (const leaf of leavesOf(code, language)) {
    const kind = kindOf(leaf, language);
    if (!kind) continue;
    const last = runs.at(-1);
    if (last?.kind === kind && last.end === leaf.start) last.end = leaf.end;
    else {
      const isAttribute = leaf.types.includes("tag") && leaf.types.includes("attr-value");
      runs.push({
        kind,
        start: leaf.start,
        end: leaf.end,
        isAttribute,
        isTemplate: leaf.types.includes("template-string"),
      });
    }
  }
  return runs.map(({ kind, start, end, isAttribute, isTemplate }) => {
    if (kind !== "string") return { kind, start, end };
    const value = unquote(code.slice(start, end));
    const before = code.slice(Math.max(0, start - 60), start);
    const isForPeople = isAttribute ? isReadableAttribute(value, before) : isTemplate || isReadable(value, before);
    return { kind: isForPeople ? kind : "literal", start, end };
  });
}

function kindOf({ types }: Leaf, language: string): Region["kind"] | undefined {
  if (types.some((type) => COMMENT.test(type))) return "comment";
  if (types.includes("plain-text")) return "text";
  if (types.length === 0) return language === "html" ? "text" : BARE_VALUES.has(language) ? "string" : undefined;
  if (types[0] === "entity") return "text";
  if (types.includes("attr-equals")) return undefined;
  if (types.includes("string-property")) return "literal";
  const string = types.findLastIndex((type) => STRING.test(type));
  return string > types.findLastIndex((type) => CODE_IN_STRING.test(type)) ? "string" : undefined;
}

/** Prism takes an apostrophe in JSX text for the start of a string. */
function withoutApostrophes(code: string): string {
  return code.replace(/(?<=\p{L})(?<!\b(?:from|import|return|case))'(?=\p{L})/gu, "’");
}

/** The regions, with those that `findMore` finds once they are blanked out. */
function around(code: string, regions: Region[], findMore: (rest: string) => Region[], filler = " "): Region[] {
  let rest = "";
  for (const { start, end } of regions.toSorted((a, b) => a.start - b.start)) {
    rest += code.slice(rest.length, start);
    rest += code.slice(rest.length, end).replace(/[^\n]/g, filler);
  }
  rest += code.slice(rest.length);
  return [...regions, ...findMore(rest).flatMap((region) => trimmed(rest, region))];
}

function matches(code: string, pattern: RegExp, kind: Region["kind"]): Region[] {
  return Array.from(code.matchAll(pattern), ({ 0: text, index }) => ({ kind, start: index, end: index + text.length }));
}

function trimmed(code: string, region: Region): Region[] {
  const text = code.slice(region.start, region.end);
  const [start, end] = [region.end - text.trimStart().length, region.start + text.trimEnd().length];
  return start < end ? [{ ...region, start, end }] : [];
}

function shifted(regions: Region[], by: number): Region[] {
  return regions.map(({ kind, start, end }) => ({ kind, start: start + by, end: end + by }));
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
