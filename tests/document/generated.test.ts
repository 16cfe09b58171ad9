import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readYaml } from "../../src/document/front-matter.js";
import { readPlainYaml } from "../../src/document/plain-yaml.js";
import { loadNativeParser, loadRemarkParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import type { Document } from "../../src/document/types.js";

const [native, remark] = await Promise.all([loadNativeParser(), loadRemarkParser()]);
const RUNS = { seed: 7, numRuns: 150 };

const INLINE = ["tea", "차를", "thé 🍵", "*hot*", "**very** hot", "`a b`", "[pot](/pot)", "[cup][c]", "![lid](l.png)"];
const line = fc
  .array(fc.constantFrom(...INLINE, "~~old~~", "&amp;", "\\*", "<b>bold</b>", "https://a.test/x"), { maxLength: 4 })
  .map((words) => ["Pour", ...words].join(" "));

type Shape = (text: string) => string;
const COMMON: Shape[] = [
  (text) => `${text}\n${text}`,
  (text) => `## ${text}`,
  (text) => `### ${text} {#id}`,
  (text) => `${text}\n===`,
  (text) => `- ${text}\n  - ${text}`,
  (text) => `1. ${text}\n\n   \`\`\`js\n   a\n   \`\`\``,
  (text) => `> ${text}\n>\n> # ${text}`,
  (text) => `| a | b |\n| - | - |\n| ${text} | c |`,
  (text) => `~~~md title="a"\n# ${text}\n~~~`,
  (text) => `:::note\n${text}\n:::`,
  () => "[c]: /cup",
  () => "***",
];
const SHAPES: Record<string, Shape[]> = {
  "a.md": [...COMMON, (text) => `<div>\n${text}\n</div>`, (text) => `<!-- ${text} -->`, (text) => `{{% a %}} ${text}`],
  "a.mdx": [
    ...COMMON,
    (text) => `<Tip title="Hot">${text}</Tip>`,
    (text) => `<Tip n={1}>\n  ${text}\n</Tip>`,
    (text) => `<A>${text}</A> <B><code>b</code></B>`,
    () => 'import "./tip.css";',
    () => "{/* note */}",
  ],
};

function outline({ sections, fault }: Document) {
  const plain = sections.map((each) => ({ ...each, blocks: each.blocks.map((block) => ({ ...block, node: null })) }));
  return { plain, fault };
}

describe.each(Object.entries(SHAPES))("generated pages like %s", (path, shapes) => {
  const block = fc.tuple(fc.constantFrom(...shapes), line).map(([shape, text]) => shape(text));
  const page = fc
    .tuple(fc.constantFrom("", "---\ntitle: 차\n---\n\n", '+++\ntitle = "a"\n+++\n'), fc.array(block, { maxLength: 8 }))
    .map(([frontMatter, blocks]) => `${frontMatter}${blocks.join("\n\n")}\n`);

  test("read the same with the native parser as with remark", () => {
    const property = fc.property(page, (text) => {
      expect(outline(readDocument(path, text, native))).toEqual(outline(readDocument(path, text, remark)));
    });
    fc.assert(property, RUNS);
  });

  test("have each non-blank line in exactly one section, even when damaged", () => {
    const property = fc.property(page, fc.nat(300), fc.nat(20), (whole, cut, length) => {
      const text = (whole.slice(0, cut) + whole.slice(cut + length)).replace(/\p{Surrogate}/gu, "");
      const { sections } = readDocument(path, text, native);
      text.split("\n").forEach((content, index) => {
        const holders = sections.filter(({ line, endLine }) => line <= index + 1 && index < endLine);
        if (content.trim()) expect(holders).toHaveLength(1);
      });
    });
    fc.assert(property, { ...RUNS, numRuns: 600 });
  });
});

test("plain front matter reads as the YAML library reads it", () => {
  const value = fc.constantFrom(
    ...[
      "a",
      "b c",
      "1",
      "01",
      "1.5",
      "true",
      "True",
      "null",
      "~",
      "é: x",
      "x #y",
      "x#y",
      "'q'",
      '"q"',
      "'it''s'",
      "[a]",
      "x ",
      "/p",
      "x:",
      "가 나",
      "",
      "|",
      "&a b",
      ...["['a']", "['a b', 'c']", "['a','']", "['a', ]", "['a' 'b']"],
      ...["|-\n  x: y\n  # z", ">-\n  x\n  y", ">-\n  x\n   y", "|-\n  x \n  y", ">-\n  x\n\n  y", "|-\n  x\n", "|-"],
    ],
  );
  const line = fc.tuple(
    fc.constantFrom("", "", "  ", "    ", " "),
    fc.constantFrom("a", "b", "c-d", "true", "# x"),
    fc.option(value, { nil: undefined }),
  );
  const bodies = fc.sample(fc.array(line, { maxLength: 4 }), { seed: 3, numRuns: 4000 });
  const plain = bodies
    .map((lines) =>
      lines.map(([indent, key, text]) => `${indent}${key}:${text === undefined ? "" : ` ${text}`}\n`).join(""),
    )
    .filter(readPlainYaml);
  expect(plain.length).toBeGreaterThan(500);
  for (const body of plain) expect({ fields: readPlainYaml(body) }, body).toEqual(readYaml(body));
});
