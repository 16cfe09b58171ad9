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
