import { ALERT, BRACED_ID, COLON_CALLOUT, COMMENT_ID, IMPORTS, MATH, scriptsNamed } from "../common.js";
import type { Generator } from "../types.js";

/** Sites that compile their pages as MDX for React: react.dev, Nextra, Fumadocs, Mintlify and Rspress. */
export const next: Generator = {
  name: "next",
  title: "Next-style MDX",
  markers: [
    { files: [...scriptsNamed("next.config"), ...scriptsNamed("rspress.config"), "mint.json"] },
    { files: scriptsNamed("source.config"), holds: /fumadocs/ },
    { files: ["docs.json"], holds: /mintlify/ },
  ],
  // Only some of them compile `.md` as MDX.
  dialects: { markdown: "tags", mdx: "mdx" },
  slugs: "github",
  absentFiles: [
    { when: { files: scriptsNamed("source.config"), holds: /fumadocs/ }, fallsBack: ["page"] },
    { when: { files: scriptsNamed("rspress.config"), holds: /checkDeadLinks["']?: *(?!true)\S/ }, failsOn: ["image"] },
    { when: { files: scriptsNamed("rspress.config") }, failsOn: ["page", "image"] },
  ],
  // Nextra's. A key whose value is an object may be a separator, a menu or a link, so only a plain title counts.
  navigation: {
    file: /^_meta\.(?:json|[jt]sx?)$/,
    within: /(?<=^|export default )\{[^]*/,
    entry: /^(?: {2}|\t)["']?(?<path>[\p{L}\p{N}_][\p{L}\p{N}_ .-]*)["']?: *["'`]/u,
    endings: [".md", ".mdx", "", ".js", ".jsx", ".tsx"],
  },
  emphasis: "commonmark",
  requiredFields: [],
  syntax: [
    COMMENT_ID,
    {
      kind: "heading-id",
      hint: "[#",
      // `[#123]` is the number of a ticket.
      pattern: /\[#(?!\d+\])(?<id>[^\s\]]+)\]/,
      write: (id) => `[#${id}]`,
    },
    BRACED_ID,
    COLON_CALLOUT,
    ALERT,
    IMPORTS,
    MATH,
  ],
};
