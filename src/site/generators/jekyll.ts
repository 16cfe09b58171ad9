import { ATTRIBUTE_LIST, BRACED_ID, MATH, MUSTACHE, PERCENT_TAG } from "../common.js";
import type { Generator } from "../types.js";

/** With kramdown, its default parser. */
export const jekyll: Generator = {
  name: "jekyll",
  title: "Jekyll",
  // Jupyter Book and Hexo name their config so too.
  markers: [
    {
      files: ["_config.yml", "_config.yaml", "_config.toml"],
      holds: /jekyll|kramdown|^(?:remote_theme|baseurl|collections):/im,
    },
  ],
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "github",
  hasSafeBareUrls: true,
  emphasis: "loose",
  requiredFields: [],
  hasLenientYaml: true,
  needsClosingFence: true,
  expandsFirst: true,
  syntax: [
    BRACED_ID,
    PERCENT_TAG,
    MUSTACHE,
    ATTRIBUTE_LIST,
    MATH,
    // The table of contents takes the place of this list.
    { kind: "line", hint: "toc}", pattern: /(?:[-*]|1\.) .*\n[ \t]*\{: ?toc\}/, role: "comment" },
    { kind: "line", hint: "{:", pattern: /\{:[^{}\n]+\}/, sign: /^[ \t>]*\{: ?(?:[.#]|toc|\w+=)/m, role: "setting" },
  ],
};
