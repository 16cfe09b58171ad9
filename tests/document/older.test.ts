import fc from "fast-check";
import { expect, test } from "vitest";
import { olderReader } from "../../src/document/older.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import type { Document } from "../../src/document/types.js";
import { siteOf } from "../../src/site/site.js";

const parser = await loadParser();
const LONG = "Pour the water over the leaves, wait for `three` minutes, and [serve](/serve) the tea at once.\n\n";
const PIECES = [
  ...[`# Tea\n\n${LONG}`, `## Cups\n${LONG}`, `## Pots {#pots}\n\n${LONG}`, `### Lids\n\n- ${LONG}`, "## Bare\n"],
  ...["Rinse it.\n", "\n", "```sh\n# boil\n```\n", "```\n", "<Tip>\n\n", "</Tip>\n\n", ":::note\n", ":::\n"],
  ...["Kettle\n---\n", "> ## Quoted\n", "[cup]\n\n", "[cup]: /cup\n\n", "| a |\n| - |\n| `b` |\n", "No line end"],
];

function describe({ sections, lineStarts, frontMatter, fault, text }: Document): unknown {
  const plain = sections.map((section) => ({
    ...section,
    blocks: section.blocks.map((block) => ({ ...block, node: block.node?.type, site: undefined })),
  }));
  return { sections: plain, lineStarts, frontMatter, fault, text };
}

test.each(["page.md", "page.mdx"])("an old version of %s reads as it does when it is parsed whole", (path) => {
  const piece = fc.oneof(fc.constantFrom(...PIECES.slice(0, 5)), fc.constantFrom(...PIECES));
  const edited = fc.tuple(fc.array(piece, { minLength: 3, maxLength: 8 }), fc.nat(8), fc.nat(2), fc.array(piece));
  let partial = 0;
  for (const [pieces, at, removed, added] of fc.sample(edited, { seed: 5, numRuns: 400 })) {
    const head = "---\ntitle: Tea\n---\n";
    const older = head + pieces.toSpliced(at, removed, ...added.slice(0, 2)).join("");
    const today = head + pieces.join("");
    const read = (text: string): Document => readDocument(path, text, parser, { site: siteOf(undefined, today) });
    const parsed: string[] = [];
    const readOlder = olderReader(read(today), (text) => (parsed.push(text), read(text)));
    const oldest = older + added.slice(2, 4).join("");
    for (const text of [older, oldest, head + added.join("")])
      expect(describe(readOlder(text)), text).toEqual(describe(read(text)));
    if (!parsed.includes(older)) partial++;
  }
  expect(partial).toBeGreaterThan(100);
});

test("only the changed section of an old version is parsed, until its tree is asked for", () => {
  const parsed: string[] = [];
  const read = (text: string): Document => (parsed.push(text), readDocument("page.md", text, parser));
  const page = (middle: string): string => `# Tea\n\n${LONG}## Cups\n\n${middle}\n\n## Pots\n\n${LONG}`;
  const older = olderReader(read(page("Warm them.")), read)(page("Rinse them."));
  expect(parsed.slice(1)).toEqual(["# Tea\n## Cups\n\nRinse them.\n\n## Pots\n"]);
  expect(older.tree).toEqual(read(page("Rinse them.")).tree);
  expect(older.recordedParts?.()).toEqual(read(page("Rinse them.")).recordedParts?.());
});

test("a section that two old versions share is parsed once", () => {
  const parsed: string[] = [];
  const read = (text: string): Document => (parsed.push(text), readDocument("page.md", text, parser));
  const page = (first: string, second: string): string =>
    `# Tea\n\n${first}\n\n## Cups\n\n${second}\n\n## Pots\n\n${LONG}`;
  const readOlder = olderReader(read(page("Boil it.", "Warm them.")), read);
  readOlder(page("Boil it.", "Rinse them."));
  readOlder(page("Brew it.", "Rinse them."));
  expect(parsed.at(-1)).toBe("# Tea\n\nBrew it.\n\n## Cups\n## Pots\n");
});
