import { ALERT, BRACED_ID, MATH } from "../common.js";
import type { Generator } from "../types.js";

export const mdbook: Generator = {
  name: "mdbook",
  title: "mdBook",
  markers: [{ files: ["book.toml"] }],
  dialects: { markdown: "commonmark", mdx: "mdx" },
  slugs: "github",
  // It writes an empty page for an entry that has none.
  navigation: { file: /^SUMMARY\.md$/, entry: /\]\((?<path>[^()\n#]+\.md)\)/, endings: [""] },
  hasSafeBareUrls: true,
  emphasis: "commonmark",
  requiredFields: [],
  expandsFirst: true,
  syntax: [
    BRACED_ID,
    ALERT,
    MATH,
    {
      kind: "template",
      hint: "{{#",
      opens: /\{\{ ?#(?<name>\w+)/,
      closes: /\}\}/,
      includes: /^(?:include|rustdoc_include|playground)$/,
    },
    // From the mdbook-admonish preprocessor.
    {
      kind: "prose-fence",
      hint: "admonish",
      pattern: /admonish(?: +(?<name>[\w-]+)(?![\w=-]))?(?:.*?title ?= ?"(?<title>[^"]*)")?.*/,
    },
  ],
};
