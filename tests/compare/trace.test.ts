import fc from "fast-check";
import { expect, test } from "vitest";
import { deltaOf } from "../../src/compare/history/delta.js";
import { asRead } from "../../src/compare/history/touch-ups.js";
import { Trace } from "../../src/compare/history/trace.js";
import { decodeText } from "../../src/document/decode.js";

const LINES = [
  "",
  "",
  "# 제목",
  "- item one",
  "- item two",
  "A sentence that is long enough to be told from others.",
  "thé",
  "the\u0301",
  "<p>",
  "```",
  "key: value",
  "x\r",
];

test("tracing stored bytes accounts for every change, as tracing whole texts does", () => {
  const page = fc.array(fc.constantFrom(...LINES), { maxLength: 14 });
  const edit = fc.tuple(fc.nat(14), fc.nat(2), fc.array(fc.constantFrom(...LINES), { maxLength: 2 }));
  const tally = (text: string) => text.split(/\s+/).filter(Boolean);
  fc.assert(
    fc.property(page, fc.array(edit, { maxLength: 5 }), (first, edits) => {
      const versions = [first];
      for (const [at, count, added] of edits) versions.push(versions.at(-1).toSpliced(at, count, ...added));
      const bytesOf = (version: number) => Buffer.from(versions[version].join("\n"));
      const textOf = (version: number) => decodeText(bytesOf(version)).text;
      for (const source of [textOf, Object.assign((version: number) => textOf(version), { bytesOf })]) {
        const trace = new Trace(source, edits.length);
        for (let version = edits.length; version > 0; version--) {
          const side = (name: string) => trace.editsOf(version).flatMap((each) => tally(each[name]));
          expect([...tally(textOf(version - 1)), ...side("after")].sort()).toEqual(
            [...tally(textOf(version)), ...side("before")].sort(),
          );
        }
      }
    }),
    { seed: 11, numRuns: 500 },
  );
});

test("drafts that share the trace of the saved versions find each edit where a trace of their own would", () => {
  const paragraph = fc.nat(400).map((seed) => `Paragraph ${seed} ${`word${seed} `.repeat(8)}ends here.`);
  const edit = fc.tuple(fc.nat(8), fc.nat(2), fc.array(paragraph, { maxLength: 2 }));
  fc.assert(
    fc.property(
      fc.array(paragraph, { maxLength: 8 }),
      fc.array(edit, { maxLength: 4 }),
      fc.array(edit, { minLength: 2, maxLength: 3 }),
      (first, edits, drafts) => {
        const versions = [first];
        for (const [at, count, added] of edits) versions.push(versions.at(-1).toSpliced(at, count, ...added));
        const written = (paragraphs: string[]) => ["# Title", ...paragraphs].join("\n\n") + "\n";
        const saved = new Trace((version) => written(versions[version]), edits.length);
        for (const [at, count, added] of drafts) {
          const all = [...versions, versions.at(-1).toSpliced(at, count, ...added)];
          const traced = (shared: object) =>
            new Trace(
              Object.assign((version: number) => written(all[version]), shared),
              all.length - 1,
            ).editsAfter(0);
          expect(JSON.stringify(traced({ saved }))).toBe(JSON.stringify(traced({})));
        }
      },
    ),
    { seed: 17, numRuns: 300 },
  );
});

test("an edit is weighed as it reads, whatever was asked about it before", () => {
  const edit = { version: 1, line: 1, gone: false, isSpacing: false, before: "a **b** c", after: "a b <!-- d e --> c" };
  const plain = deltaOf([asRead({ ...edit })]);
  const asked = { ...edit };
  expect(deltaOf([asked])).not.toEqual(plain);
  expect(deltaOf([asRead(asked)])).toEqual(plain);
});
