import { ALERT, MATH } from "../common.js";
import type { Generator } from "../types.js";

/** Its `.mdx` is not MDX: mdsvex compiles it to Svelte. */
export const docBuilder: Generator = {
  name: "doc-builder",
  title: "Hugging Face doc-builder",
  markers: [{ files: ["_toctree.yml"] }],
  dialects: { markdown: "tags", mdx: "tags" },
  slugs: "doc-builder",
  navigation: {
    file: /^_toctree\.yml$/,
    entry: /^[ \t-]*local: *["']?(?<path>[^\s"'#](?:[^\n"'#]*[^\s"'#])?)/,
    endings: [".md", ".mdx"],
    failsBuild: true,
  },
  // mdsvex uses a remark from before it followed CommonMark.
  emphasis: "lax",
  requiredFields: [],
  syntax: [
    {
      kind: "heading-id",
      hint: "]]",
      // In a wiki, `[[Page]]` is a link.
      sign: /^#.*(?:[^\s#]\[\[[^[\]\n]+|\[\[[a-z\d]+(?:-[a-z\d]+)+)\]\][ \t]*$/m,
      pattern: /\[\[ ?(?<id>[^[\]]+?) ?\]\]/,
      write: (id) => `[[${id}]]`,
    },
    ALERT,
    MATH,
    { kind: "inline", hint: "\\(", sign: /\\\\\(/, pattern: /\\\(.{1,300}?\\\)/, role: "sample" },
    { kind: "line", hint: "[[open-in-colab]]", pattern: /\[\[open-in-colab\]\]/, role: "setting" },
    {
      kind: "line",
      hint: "[[autodoc]]",
      pattern: /\[\[autodoc\]\] (?<file>\S+)(?:\n{1,2}[ \t]+- \S+)*/,
      role: "include",
    },
    {
      kind: "template",
      hint: "{/if}",
      opens: /\{(?:[#:]|(?<end>\/))(?<name>if|else|each|await|then|catch|key)(?=[\s}])/,
      closes: /\}/,
    },
  ],
};
