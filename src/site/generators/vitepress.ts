import { ALERT, ATTRIBUTE_LIST, BRACED_ID, COLON_CALLOUT, EMOJI, MATH, MUSTACHE, scriptsNamed } from "../common.js";
import type { Generator, Syntax } from "../types.js";

const SHARED: Syntax[] = [
  BRACED_ID,
  COLON_CALLOUT,
  ALERT,
  MUSTACHE,
  ATTRIBUTE_LIST,
  EMOJI,
  MATH,
  { kind: "line", hint: "[[toc]]", pattern: /\[\[toc\]\]/, role: "setting" },
  { kind: "line", hint: "<<<", pattern: /<<< ?(?<file>[^\s<#{[]+).*/, role: "include" },
  { kind: "line", hint: "@include", pattern: /<!-- ?@include: *(?<file>[^\s#{>]+?)(?:[#{ ].*)?-->/, role: "include" },
];

const VITEPRESS_CONFIGS = [...scriptsNamed(".vitepress/config"), ...scriptsNamed(".vitepress/config/index")];

export const vitepress: Generator = {
  name: "vitepress",
  title: "VitePress",
  markers: [{ files: VITEPRESS_CONFIGS }],
  hasLocales: true,
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "vitepress",
  absentFiles: [
    { when: { files: VITEPRESS_CONFIGS, holds: /ignoreDeadLinks/ }, failsOn: ["image"] },
    { failsOn: ["page", "image"] },
  ],
  emphasis: "commonmark",
  requiredFields: [],
  calloutTypes: ["tip", "info", "note", "important", "warning", "caution", "danger", "details"],
  syntax: SHARED,
};

export const vuepress: Generator = {
  ...vitepress,
  name: "vuepress",
  title: "VuePress",
  markers: [{ files: [...scriptsNamed(".vuepress/config"), ...scriptsNamed("vuepress.config")] }],
  hasLocales: false,
  absentFiles: [],
  syntax: [
    ...SHARED,
    { kind: "line", hint: "@[code", pattern: /@\[code[^\]]*\]\((?<file>[^()]+)\)/, role: "include" },
    { kind: "callout", hint: "@tab", opens: /@(?<name>tab)(?::active)? +(?<title>[^#\n]*)(?:#\S+)?/ },
  ],
};
