// What several generators share.
import type { Callout, HeadingId, Inline, Line, Template } from "./types.js";

/** In any script, so that a translated name is still read as a name. */
export const NAME = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$]*(?:[./:-]+[\p{L}\p{M}\p{N}_$]+)*`;
export const CALLOUT_NAME = String.raw`\p{L}[\p{L}\p{M}\p{N}_-]*`;

/** A config file that may be written in JavaScript or TypeScript. */
export function scriptsNamed(stem: string): string[] {
  return ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `${stem}.${extension}`);
}

/** `{#id}`, alone or in a list such as `{: .wide #id lang=en }`. */
export const BRACED_ID: HeadingId = {
  kind: "heading-id",
  hint: "{",
  pattern: /\\?\{:? ?(?=[#.]\S|[\w-]+=)(?:[^{}#]*#(?<id>[^\s{}\\]+))?[^{}]*\}/,
  write: (id) => `{#${id}}`,
};

export const COMMENT_ID: HeadingId = {
  kind: "heading-id",
  hint: "{/*",
  pattern: /\{\/\* ?#?(?<id>[^\s*]+) ?\*\/\}/,
  write: (id) => `{/*${id}*/}`,
};

/** `> [!NOTE]`. Some sites take the rest of the line for a title. */
export const ALERT: Callout = {
  kind: "callout",
  hint: "[!",
  opens: /\[!(?<name>\p{L}+)\](?![([])[+-]? *(?<title>.*)/u,
};

/** `:::note[Title]`, `::: tip Title` and `:::{note} Title`. */
export const COLON_CALLOUT: Callout = {
  kind: "callout",
  hint: ":::",
  opens: new RegExp(
    String.raw`:{3,}[ \t]*(?:\{(?=[\w-]+\})|(?=[\p{L}{[]))(?<name>${CALLOUT_NAME})?\}?(?:\[(?<label>.*)\]|(?<title>.*?))(?:\{[^{}\n]*\})?`,
    "u",
  ),
  closes: /:{3,}/,
};

export const IMPORTS: Line = {
  kind: "line",
  hint: "port ",
  pattern: /(?:import (?:[\w{},*\s$]{1,2000}? from )?["']|export (?:const|let|function|default|\{) ).*(?:\n.*\S.*)*/,
  role: "import",
};

/** `{% name %}`, as in Liquid, Jinja, Markdoc and GitBook. */
export const PERCENT_TAG: Template = {
  kind: "template",
  hint: "{%",
  opens: new RegExp(String.raw`\{%-?\s*(?<end>/\s*|end(?=\p{L}))?(?<name>${NAME})`, "u"),
  closes: /(?<alone>\/\s*)?-?% ?\}/,
  includes: /include|partial/,
  comments: /^comment$/,
  samples: /^highlight$/,
  silent: /^(?:assign|capture|set|import|from|load|if|unless|els?if|else|case|when|for|break|continue|raw)$/,
  escapes: /^raw$/,
};

/** `{{ value }}`, as in Liquid, Jinja and Vue. */
export const MUSTACHE: Template = {
  kind: "template",
  hint: "{{",
  opens: new RegExp(String.raw`\{\{(?! ?[<%])-?\s*(?<name>\.?${NAME})?`, "u"),
  closes: /\}\}/,
  isPlaceholder: true,
};

export const MATH: Inline = { kind: "inline", hint: "$$", pattern: /\$\$[^$]+\$\$/, role: "sample" };

/** `{.wide}`, `{: #id }` or `{ width="300" }`, after an element. */
export const ATTRIBUTE_LIST: Inline = {
  kind: "inline",
  hint: "{",
  pattern: /\{:? ?(?:[#.]|\w+=)[^{}\n]*\}|\{:[\w:/-]+\}/,
  role: "setting",
};

/** `:rocket:` */
export const EMOJI: Inline = {
  kind: "inline",
  hint: ":",
  sign: /(?<![\w:]):[a-z][a-z\d_-]+:(?![\w:])/,
  pattern: /(?<![\w:]):[a-z][a-z\d_-]+:(?![\w:])/,
  role: "sample",
};
