import fc from "fast-check";
import { expect, test } from "vitest";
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
