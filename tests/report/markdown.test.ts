import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { formatMarkdown } from "../../src/report/markdown.js";
import { finding, page, report, section } from "./fixtures.js";

const descendants = (node) => [node, ...(node.children ?? []).flatMap(descendants)];

test("has a table, remedies, work and missing pages", () => {
  const pages = [
    page({ gap: "shallow", sections: [section({ state: "stale" }), section({ state: "unverified" }), section()] }),
    page({ path: "ko/b.md", state: "missing", sections: [section({ state: "missing", translation: null })] }),
  ];
  expect(formatMarkdown(report(...pages), { detailed: true })).toMatchInlineSnapshot(`
    "# Translation status

    | Locale | Reliable | Minor | Stale | Untranslated | Missing | Unverified | Errors |
    | :----- | -------: | ----: | ----: | -----------: | ------: | ---------: | -----: |
    | \`ko\`   |      25% |     0 |     1 |            0 |       1 |          1 |      0 |

    Reliable is the share of words that are current, or have only minor changes. Minor to unverified are counts of sections.

    **1 section unverified.** This clone has only the latest history. Run \`git fetch --unshallow\`, or set \`fetch-depth: 0\` in GitHub Actions.

    ## \`ko/a.md\`

    - Line 1, stale: \`Install\`

    ## 1 page with no translation yet

    - \`ko/b.md\`
    "
  `);
});

test.each(["<img src=x>", "[a](https://example.com)", "@someone #1", "a | b", "`` ` *x*", "www.example.com"])(
  "%s stays text",
  (text) => {
    const sections = [section({ title: text, state: "stale" })];
    const hostile = page({ locale: text, path: text, sections, findings: [finding({ message: text })] });
    const markdown = formatMarkdown(report(hostile), { detailed: true });
    const nodes = descendants(unified().use(remarkParse).use(remarkGfm).parse(markdown));
    expect(nodes.filter(({ type }) => type === "inlineCode").map(({ value }) => value)).toEqual([
      text,
      text,
      text,
      `${text} (fence-broken)`,
    ]);
    expect(nodes.filter(({ type }) => ["html", "link", "emphasis"].includes(type))).toEqual([]);
  },
);
