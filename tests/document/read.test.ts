import { describe, expect, test } from "vitest";
import { decodeText, MAX_PAGE_BYTES } from "../../src/document/decode.js";
import { loadNativeParser, loadRemarkParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";

const parsers = { native: await loadNativeParser(), remark: await loadRemarkParser() };

describe.each(Object.entries(parsers))("the %s parser", (_, parser) => {
  const read = (text: string, path = "a.md") => readDocument(path, decodeText(Buffer.from(text)).text, parser);
  const blocks = (text: string, path?: string) => read(text, path).sections.flatMap((section) => section.blocks);
  const texts = (text: string, path?: string) => blocks(text, path).map((block) => block.text);
  const prose = (text: string, path?: string) => blocks(text, path).flatMap((block) => block.prose || []);

  test("divides a page at real headings only", () => {
    const page = "---\ntitle: Tea\n---\n\nHello 🍵\n\n# One\n\n```sh\n# no\n```\n\n<!--\n# no\n-->\n\nTwo `x`\n---\n\n";
    expect(read(page).sections.map(({ title, line, endLine, depth }) => [title, line, endLine, depth])).toEqual([
      ["(front matter)", 1, 3, 0],
      ["(introduction)", 5, 5, 0],
      ["One", 7, 15, 1],
      ["Two x", 17, 18, 2],
    ]);
    expect(read(" \n\n").sections).toEqual([]);
  });

  test("reads GFM", () => {
    const found = blocks("| a | `b` |\n|-|-|\n\n- [x] ~~Old~~ https://a.test [c][d][^1]\n\n[d]: /d\n[^1]: Note");
    expect(found.map(({ kind }) => kind)).toEqual(["row", "paragraph", "definition", "paragraph"]);
    expect(found[0]?.inlineCode).toMatchObject([{ value: "b" }]);
    expect(found[1]).toMatchObject({ container: "item", links: [{ value: "https://a.test" }, { value: "/d" }] });
  });

  test.each([
    ["YAML", "---\ntitle: Tea\ncontext: shop\nside:\n  navLabel: Pots\n---\n"],
    ["TOML", '+++\ntitle = "Tea"\ncontext = "shop"\n[side]\nnavLabel = "Pots"\n+++\n'],
  ])("tells prose from settings in %s front matter", (_, page) => {
    expect(blocks(page).map(({ key, line, prose }) => [key, line, prose])).toEqual([
      ["title", 2, "Tea"],
      ["context", 3, ""],
      ["side.navLabel", 5, "Pots"],
    ]);
  });

  test.each(["---\na: 1\nb: Tea : hot\n---\n# A", "+++\na = 1\nb = Tea\n+++\n# A"])(
    "locates the fault in %j",
    (page) => {
      const { frontMatter, sections } = read(page);
      expect(page.slice(0, frontMatter?.fault?.offset).split("\n")).toHaveLength(3);
      expect(sections.at(-1)?.title).toBe("A");
    },
  );

  test("finds prose, links and code in HTML", () => {
    const [block] = blocks('<p class="x"><img src="/a.png" alt="A pot"> Run <code>brew</code><!-- later --></p>');
    expect(block).toMatchObject({
      prose: "A pot Run ￼",
      links: [{ value: "/a.png" }],
      inlineCode: [{ value: "brew" }],
    });
  });

  test.each([
    ["a.md", "{#pot}"],
    ["a.md", "{: .wide #pot }"],
    ["a.md", "[#pot]"],
    ["a.mdx", "{#pot}"],
    ["a.mdx", "{/* #pot */}"],
  ])("reads a heading id in %s from %s", (path, id) => {
    const { sections, fault } = read(`## The pot ${id}\n`, path);
    expect(sections).toMatchObject([{ title: "The pot", id: "pot", words: 2 }]);
    expect(fault).toBeUndefined();
  });

  test("takes a ticket number for text, not for an id", () => {
    expect(read("## Fixed [#12]").sections).toMatchObject([{ title: "Fixed [#12]", id: undefined }]);
  });

  test.each([
    [":::tip\nWarm the pot.\n:::", "Warm the pot."],
    ["> [!TIP]\n> Warm the pot.", "Warm the pot."],
    ["!!! tip\n\n    Warm the pot.", "Warm the pot."],
    ['{{% tip title="First" color="red" %}}\nWarm the pot.\n{{% /tip %}}', "￼ First", "Warm the pot."],
    ['Pour {{< param "size" >}} cups.', "Pour ￼ cups."],
    ['See [the pot]({{< relref "pot.md" >}}).', "See the pot."],
  ])("keeps only the prose of %j", (page, ...expected) => {
    expect(prose(page)).toEqual(expected);
  });

  test("reads the prose of a component on one line", () => {
    const page = '<Tip title="First">See [pots](/pots).</Tip>\n\n<p><b>Hot</b></p>\n\n<kbd>Esc</kbd>';
    expect(prose(page, "a.mdx")).toEqual(["First", "See pots.", "Hot", "￼"]);
    expect(texts("<Tip>Warm *it*.</Tip>", "a.mdx")).toEqual(texts("<Tip>\n  Warm *it*.\n</Tip>", "a.mdx"));
  });

  test("reads MDX that does not parse as Markdown, and says so", () => {
    const { fault, sections } = read("# A\n\nText {a +\n\n# B\n", "a.mdx");
    expect(fault?.message).toBeTruthy();
    expect(sections.map(({ title }) => title)).toEqual(["A", "B"]);
  });

  test.each([
    ["wrapping", "Warm [the pot](/p) and `pour it` out.", "Warm [the\npot](/p) and `pour\nit`\nout."],
    ["wrapping a quote", "> Warm the pot.", "> Warm\n> the pot."],
    ["wrapping a shortcode", '{{< tip a="1" b="2" >}}', '{{< tip a="1"\n  b="2" >}}'],
    ["shortcode padding", '{{< tip a="1" >}} {{% /tip %}}', '{{<tip a="1">}} {{%/tip%}}'],
    ["bullets", "* a\n* b\n\n1. c\n1. d", "-   a\n\n-   b\n\n1) c\n2) d"],
    ["heading style", "# Tea #", "Tea\n==="],
    ["emphasis style", "*a* __b__", "_a_ **b**"],
    ["table padding", "|a|b|\n|-|-|\n|c|d|", "| a   | b |\n| :-- | - |\n| c   | d |"],
    ["line ends", "# A\n\n```\na\nb\n```\n", "\uFEFF# A\r\n\r\n```\r\na\r\nb\r\n```\r\n"],
    ["fence style", "- a\n\n  ```js\n  b\n  ```", "-   a\n\n    ~~~~js\n    b\n    ~~~~"],
    ["comments", "Warm it.", "<!-- a -->\n\nWarm <!-- b --> it."],
    ["YAML quoting", "---\ntitle: Hot tea\n---", "---\ntitle: >-\n  Hot\n  tea\n---"],
  ])("%s changes no block", (_, before, after) => {
    expect(texts(after)).toEqual(texts(before));
    expect(texts(before)).not.toEqual([]);
  });

  test.each([
    ["```yaml\na:\n  b: 1\n```", "```yaml\na:\nb: 1\n```"],
    ["[a](/a)", "[a](/b)"],
    ['{{< tip a="1" >}}', '{{< tip a="2" >}}'],
  ])("%j differs from %j", (before, after) => {
    expect(texts(after)).not.toEqual(texts(before));
  });
});

test("every way of saving a page gives the same text", () => {
  const text = "# Thé\n\nUn thé vert.\n";
  const wide = (value: string) => Buffer.from(value, "utf16le");
  const saved = [wide(`\uFEFF${text}`), wide(`\uFEFF${text}`).swap16(), wide(text), Buffer.from(text.normalize("NFD"))];
  for (const bytes of saved) expect(decodeText(bytes).text).toBe(text);
  expect(decodeText(Buffer.alloc(MAX_PAGE_BYTES + 1, "a")).problem).toContain("5 MB");
});
