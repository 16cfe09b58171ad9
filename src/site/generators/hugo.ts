import { ALERT, ATTRIBUTE_LIST, BRACED_ID, MATH, NAME } from "../common.js";
import type { Generator } from "../types.js";

const named = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ["toml", "yaml", "yml", "json"].map((extension) => `${stem}.${extension}`));

export const hugo: Generator = {
  name: "hugo",
  title: "Hugo",
  markers: [
    { files: named("hugo", "config/_default/hugo", "config/_default/config") },
    { files: named("config"), holds: /^\s*"?baseURL"?\s*[:=]/im },
  ],
  hasLocales: true,
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "github",
  // The languages of a page bundle share its resources.
  absentFiles: [{ fallsBack: ["asset"] }],
  hasSafeBareUrls: true,
  emphasis: "commonmark",
  requiredFields: [],
  skipsLeadingBlanks: true,
  ignoresKeyCase: true,
  expandsFirst: true,
  syntax: [
    BRACED_ID,
    ALERT,
    ATTRIBUTE_LIST,
    MATH,
    // An escaped shortcode is shown as it is.
    { kind: "inline", hint: "*/>}}", pattern: /\{\{<\/\*?.{1,300}?\/>\}\}/, role: "sample" },
    {
      kind: "template",
      hint: "{{",
      opens: new RegExp(String.raw`\{\{ ?[<%]\s*(?<end>/\s*)?(?<name>${NAME})`, "u"),
      closes: /(?<alone>\/\s*)?[>%] ?\}\}/,
      // A site writes these itself, so they go by their usual names.
      includes: /include|code[_-]?sample|readfile/,
      comments: /^comment$/,
      samples: /^(?:highlight|mermaid)$/,
    },
  ],
};
