import { startsWithMarkup } from "../raw-text.js";

/** What a line looks like in any language. A `phrase` leans to prose, but could be a command or its output. */
export type Shape = "heading" | "sentence" | "phrase" | "markup" | "code" | "unclear";

/** The start of a line tells enough, and bounds the work on a huge one. */
const LONGEST_SAMPLE = 400;

const CODE_START = /^(?:\/\/|\/\*|\*\/|<!--|[})\]$@]|(?:import|export|const|let|var|function|return) [\w{*[(])/;
const MARKUP = /^(?:<\/?[A-Za-z]|\|.*\|$|\[[^\]]+\]: )/;
const INLINE = /`[^`]+`|!?\[[^[\]]*\](?:\([^()]*\)|\[[^[\]]*\])|\{\{.*?\}\}|<\/?[a-zA-Z][^<>]*>/g;

export function shapeOf(content: string): Shape {
  if (/^#{2,6} +\S/.test(content)) return "heading";
  if (content.startsWith("#")) return "unclear";
  if (CODE_START.test(content)) return "code";
  if (/\s\/\/ /.test(content) && !content.includes("`")) return "code";
  if (MARKUP.test(content) || startsWithMarkup(content)) return "markup";

  const sample = content.slice(0, LONGEST_SAMPLE).replace(/^(?:[-*+]|\d+[.)]) +/, "");
  const plain = sample.replace(INLINE, "X").replace(/\*\*|^[_*]|[_*]$/g, "");
  if (/[;{}[(]$|[={}]|\s(?:\/\/|#)\s/.test(plain.replace(/ ;$/, "."))) return "code";
  if (/^["']?[a-z_][\w.-]*["']?(?::(?: |$)|\()/.test(plain)) return "code";
  if (!/^[\p{L}\p{N}(¿¡«“「]/u.test(plain)) return "unclear";

  const isKeywordCommand = /^[A-Z]{3,} [ -~]*$/.test(plain) && !/\w(?:[.!?]| ?:)$/.test(plain);
  if (isKeywordCommand) return "unclear";

  const unquoted = plain.replace(/"[^"]*"|(?<!\p{L})'[^']*'/gu, "");
  if (/(?![\p{Script=Latin}\p{Script=Common}])\p{L}/u.test(unquoted)) return "sentence";
  const words = unquoted.match(/(?<=^|\s)[\p{L}'’-]+(?=[,.:!?]?(?:\s|$))/gu)?.length ?? 0;
  const signs = [/^\p{Lu}/u.test(plain), /[.:!?]$/.test(plain), words >= 6, /(?![a-z])\p{Ll}|`|\]\(/u.test(sample)];
  const score = signs.filter(Boolean).length;
  if (words >= 1 && score >= 2) return "sentence";
  return words >= 1 && (score === 1 || /^\p{L}+$/u.test(plain)) ? "phrase" : "unclear";
}

export function isProseShape(shape: Shape): boolean {
  return shape === "heading" || shape === "sentence";
}

/** Whether a block in this language is expected to hold sentences. */
export function isTextLanguage(language: string): boolean {
  return /^(?:|te?xt|plain(?:text)?|none|nocode|md[xc]?|markdown|markdoc|mdoc|rst|log|console|output|diff)$/.test(
    language,
  );
}
