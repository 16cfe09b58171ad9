import { ATTRIBUTE_LIST, BRACED_ID, CALLOUT_NAME, EMOJI, MATH, MUSTACHE, PERCENT_TAG } from "../common.js";
import type { Callout, Generator } from "../types.js";

const indented = (hint: string, mark: string): Callout => ({
  kind: "callout",
  hint,
  opens: new RegExp(String.raw`${mark} ?(?<name>${CALLOUT_NAME})(?:[^"\n]*"(?<title>.*)"|(?<label>.*))`, "u"),
  indents: true,
  takesAnyType: true,
});

/** With the extensions of Material for MkDocs and PyMdown, and the usual plugins for macros and includes. */
export const mkdocs: Generator = {
  name: "mkdocs",
  title: "MkDocs",
  markers: [{ files: ["mkdocs.yml", "mkdocs.yaml"] }],
  hasLocales: true,
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "mkdocs",
  absentFiles: [
    // The plugin mkdocs-static-i18n.
    { when: { files: ["mkdocs.yml", "mkdocs.yaml"], holds: /^[ \t-]*i18n:/m }, fallsBack: ["page", "asset"] },
  ],
  navigation: {
    file: /^mkdocs\.ya?ml$/,
    within: /^nav:.*(?:\n(?:[ \t#-].*)?)*/m,
    entry: /^[ \t]*- +(?:[^\n#]*: +)?["']?(?<path>[^\s"':#][^\n"':#]*\.md)["']?[ \t]*(?:#.*)?$/,
    endings: [""],
    base: { setting: /^docs_dir: *["']?(?<path>[^\s"']+)/m, usual: "docs" },
  },
  // Unless `betterem` is set to `smart_enable: all`.
  takesTightHeadings: true,
  emphasis: "loose",
  requiredFields: [],
  hasLenientYaml: true,
  needsClosingFence: true,
  syntax: [
    BRACED_ID,
    indented("!!!", "!!!"),
    indented("???", String.raw`\?\?\?\+?`),
    { kind: "callout", hint: "===", opens: /===[!+]{0,2} +"(?<title>.*)"/, indents: true },
    {
      kind: "callout",
      hint: "///",
      opens: new RegExp(String.raw`/{3,} *(?<name>${CALLOUT_NAME})(?: *\|(?<title>.*))?(?:\n {4,}[\w-]+:.*)*`, "u"),
      closes: /\/{3,}/,
    },
    { kind: "line", hint: "8<-", pattern: /-+8<-+ +["'](?<file>[^"':\n]+).*/, role: "include" },
    { kind: "line", hint: "{!", pattern: /\{![>+-]* ?(?<file>[^\s!]+).*\}/, role: "include" },
    { kind: "line", hint: "{* ", pattern: /\{\* (?<file>\S+).* \*\}/, role: "include" },
    { kind: "line", hint: "[TOC]", pattern: /\[TOC\]/, role: "setting" },
    PERCENT_TAG,
    MUSTACHE,
    ATTRIBUTE_LIST,
    EMOJI,
    MATH,
  ],
};
