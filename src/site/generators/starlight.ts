import { COLON_CALLOUT, PERCENT_TAG, scriptsNamed } from "../common.js";
import type { Generator } from "../types.js";

export const starlight: Generator = {
  name: "starlight",
  title: "Starlight",
  markers: [{ files: scriptsNamed("astro.config"), holds: /starlight/ }],
  pagePath: /(?<=^|\/)src\/content\/docs\//,
  hasLocales: true,
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "github",
  absentFiles: [{ fallsBack: ["page"], failsOn: ["image"] }],
  emphasis: "commonmark",
  requiredFields: ["title"],
  calloutTypes: ["note", "tip", "caution", "danger"],
  // The tags are Markdoc's, in `.mdoc` pages.
  syntax: [COLON_CALLOUT, PERCENT_TAG],
};
