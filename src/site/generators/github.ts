import { ALERT, MATH } from "../common.js";
import type { Generator } from "../types.js";

/** Also stands for any generator that is not known, whose syntax then comes from its pages. */
export const github: Generator = {
  name: "github",
  title: "GitHub Markdown",
  markers: [],
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "github",
  emphasis: "commonmark",
  requiredFields: [],
  syntax: [ALERT, MATH],
};
