import { ATTRIBUTE_LIST, COLON_CALLOUT, MATH, MUSTACHE } from "../common.js";
import type { Generator } from "../types.js";

/** Directives whose body is code or data. The body of any other is Markdown. */
const LITERAL = String.raw`code[\w-]*|sourcecode|literalinclude|include|eval-rst|raw|math|mermaid|graphviz|toctree|csv-table|parsed-literal|doctest|test\w+|auto[\w-]+|ipython|jupyter-\w+|plot|bibliography`;

/** In Sphinx, Jupyter Book and mystmd. */
export const myst: Generator = {
  name: "myst",
  title: "MyST",
  markers: [{ files: ["myst.yml", "_toc.yml"] }, { files: ["conf.py"], holds: /myst[_-](?:parser|nb)/ }],
  dialects: { markdown: "commonmark", mdx: "mdx" },
  // As links name them with `myst_heading_anchors`.
  slugs: "github",
  emphasis: "commonmark",
  requiredFields: [],
  hasLenientYaml: true,
  syntax: [
    COLON_CALLOUT,
    {
      kind: "prose-fence",
      hint: "`{",
      // R Markdown and Quarto put a language in those braces.
      sign: /`{3}\{(?:note|tip|hint|warning|important|caution|attention|danger|seealso|admonition|figure|tab-set|toctree|code-block)\}/,
      pattern: new RegExp(String.raw`\{(?!(?:${LITERAL})\})(?<name>[\w:-]+)\}(?<title>.*)`),
    },
    { kind: "line", hint: ")=", pattern: /\([\w:./ -]+\)=/, role: "setting" },
    {
      kind: "line",
      hint: "\n:",
      sign: /[`:]{3}\{[\w-]+\}.*\n *:[\w-]+:/,
      pattern: /:[\w-]+:(?: .*)?/,
      role: "setting",
    },
    { kind: "line", hint: "% ", sign: /[`:]{3}\{note\}|^\([\w-]+\)=$/m, pattern: /% .+/, role: "comment" },
    { kind: "role", hint: "}`", sign: /\{(?:ref|doc|term|py:\w+)\}`/, pattern: /\{[\w:-]+\}/ },
    MUSTACHE,
    ATTRIBUTE_LIST,
    MATH,
  ],
};
