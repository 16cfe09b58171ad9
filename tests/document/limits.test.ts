import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { decodeText } from "../../src/document/decode.js";
import { loadNativeParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";

const parser = await loadNativeParser();
const steps = (count: number, line: string): string =>
  Array.from({ length: count }, (_, depth) => `${"  ".repeat(depth)}${line}\n`).join("");

const NESTED: Record<string, (depth: number) => string> = {
  quotes: (depth) => `${">".repeat(depth)} a`,
  "lists on one line": (depth) => `${"- ".repeat(depth)}a`,
  "indented lists": (depth) => steps(depth, "- a"),
  components: (depth) => `${"<A>\n\n".repeat(depth)}${"</A>\n\n".repeat(depth)}`,
  braces: (depth) => "{a\n\n".repeat(depth),
  "brackets in an expression": (depth) => `{${"(".repeat(depth)}a${")".repeat(depth)}}`,
  "brackets in an export": (depth) => `export const a = ${"[\n\n".repeat(depth)}`,
  "front matter keys": (depth) => `---\n${steps(depth, "a:")}---\n`,
  "front matter brackets": (depth) => `---\na: ${"[".repeat(depth)}\n---\n`,
  links: (depth) => "[a ".repeat(depth * 10),
  emphasis: (depth) => "*a ".repeat(depth * 10),
  operators: (depth) => `{${"!".repeat(depth * 10)}a}`,
};

describe.each(Object.entries(NESTED))("%s", (_, page) => {
  test("are read up to the limit", () => {
    expect(readDocument("a.mdx", page(100), parser).problem).toBeUndefined();
  });

  test("past the limit reach no parser", () => {
    const spy = vi.fn(parser);
    expect(readDocument("a.mdx", page(101), spy).problem).toMatch(/^By line \d+, .* over 100|^By line \d+, over 100/);
    expect(spy).not.toHaveBeenCalled();
  });

  test("do not count in fenced code", () => {
    expect(readDocument("a.mdx", `~~~\n${page(101)}\n~~~\n`, parser).problem).toBeUndefined();
  });
});

test.each(["`{` and `<A>`\n\n", "\\{ [0, 1)\n\n", "<A b={[1]} />\n", "| [0, 1) | *a |\n", "- a\n  - b\n"])(
  "a long page of %j is read",
  (piece) => expect(readDocument("a.mdx", piece.repeat(1100), parser).problem).toBeUndefined(),
);

test("no run of syntax crashes a reader", () => {
  const syntax = [..."{}[]()<>*_~`$|!\\\n\t\0", "- ", "> ", "<A>", "</A>", "<!--", "```\n", "---\n", "# ", "a", "😀"];
  const run = fc
    .tuple(fc.array(fc.constantFrom(...syntax), { minLength: 1, maxLength: 3 }), fc.constantFrom(1, 2, 90, 1500))
    .map(([pieces, count]) => pieces.join("").repeat(count));
  const property = fc.property(fc.array(run, { maxLength: 4 }), fc.constantFrom("a.md", "a.mdx"), (runs, path) => {
    const { sections, problem, text } = readDocument(path, runs.join(""), parser);
    if (problem) expect(sections).toEqual([]);
    expect(sections.flatMap(({ blocks }) => blocks).filter(({ end }) => end > text.length)).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("any bytes give clean text or a problem", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) => {
    const { text, problem } = decodeText(bytes);
    expect(text).toBe(problem ? "" : text.replace(/^\uFEFF|\r/g, "").normalize("NFC"));
    expect(readDocument("a.mdx", text, parser).problem).toBeUndefined();
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("MDX that does not parse keeps the headings under its tags", () => {
  const text = '<Box icon="x">\n## One\nText <5\n<Tab>\n```sh\n# no\n\n```\n<Tab>\n    ### Two\n</Box>\n';
  const { sections, fault } = readDocument("a.mdx", text, parser);
  expect(fault).toBeDefined();
  expect(sections.map(({ title, line }) => [title, line]).slice(1)).toEqual([
    ["One", 2],
    ["Two", 10],
  ]);
  expect(sections[1]?.blocks.find(({ code }) => code)).toMatchObject({ line: 5, endLine: 8 });
});
