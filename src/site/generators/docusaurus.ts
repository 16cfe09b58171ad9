import { BRACED_ID, EMOJI, COLON_CALLOUT, COMMENT_ID, IMPORTS, MATH, scriptsNamed } from "../common.js";
import type { Generator } from "../types.js";

export const docusaurus: Generator = {
  name: "docusaurus",
  title: "Docusaurus",
  markers: [{ files: scriptsNamed("docusaurus.config") }],
  pagePath: /(?<=^|\/)i18n\/[^/]+\/docusaurus-plugin-content-/,
  hasLocales: true,
  // Whether `.md` must compile as MDX depends on the version and on `markdown.format`.
  dialects: { markdown: "tags", mdx: "mdx" },
  slugs: "github",
  absentFiles: [
    {
      when: { files: scriptsNamed("docusaurus.config"), holds: /onBrokenMarkdownImages/ },
      fallsBack: ["page"],
    },
    {
      when: { files: scriptsNamed("docusaurus.config"), holds: /onBrokenLinks["']?: *["'](?:warn|log|ignore)/ },
      fallsBack: ["page"],
      failsOn: ["image"],
    },
    { fallsBack: ["page"], failsOn: ["page", "image"] },
  ],
  emphasis: "commonmark",
  requiredFields: [],
  calloutTypes: ["note", "tip", "info", "important", "warning", "caution", "danger", "success", "secondary"],
  syntax: [
    BRACED_ID,
    { ...COMMENT_ID, write: (id) => `{/* #${id} */}` },
    { kind: "heading-id", hint: "<!-- #", pattern: /<!-- #(?<id>\S+) -->/, write: (id) => `<!-- #${id} -->` },
    EMOJI,
    COLON_CALLOUT,
    IMPORTS,
    MATH,
    { kind: "prose-fence", hint: "mdx-code-block", pattern: /mdx-code-block/ },
  ],
};
