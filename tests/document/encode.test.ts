import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/document/decode.js";
import { editBytes } from "../../src/document/encode.js";

const options = { seed: 3, numRuns: 500 };
const utf8 = (text: string): Buffer => Buffer.from(text);
const encoders = [
  utf8,
  (text: string) => Buffer.from(text, "utf16le"),
  (text: string) => Buffer.from(text, "utf16le").swap16(),
];
const PIECES = [
  "a",
  " ",
  "\n",
  "\r\n",
  "\r",
  "é",
  "e\u0301",
  "한".normalize("NFD"),
  "\u0301",
  "\u0323",
  "\u0958",
  "😀",
  "😁",
  "\u212B",
];
const raw = fc.array(fc.constantFrom(...PIECES), { maxLength: 20 }).map((pieces) => pieces.join(""));

describe("editBytes", () => {
  it("gives bytes that read as the edited text", () => {
    const wishes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom("", "x", "\n", "😀", "가\n\n")), {
      maxLength: 4,
    });
    fc.assert(
      fc.property(raw, fc.constantFrom(...encoders), wishes, (saved, encode, wished) => {
        const bytes = encode(`\uFEFF${saved}`);
        const characters = Array.from(decodeText(bytes).text);
        const cuts = wished
          .flatMap(([a, b]) => [a, b])
          .map((cut) => characters.slice(0, cut % (characters.length + 1)).join("").length)
          .sort((a, b) => a - b);
        const edits = wished.map(([, , text], index) => ({ start: cuts[index * 2]!, end: cuts[index * 2 + 1]!, text }));
        const expected = edits.reduceRight(
          (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
          characters.join(""),
        );
        expect(decodeText(editBytes(bytes, edits)).text).toBe(expected.normalize("NFC"));
      }),
      options,
    );
  });

  it("changes no byte outside an edit", () => {
    fc.assert(
      fc.property(raw, raw, fc.constantFrom(...encoders), (before, after, encode) => {
        const save = (word: string): Buffer => encode(`\uFEFF${before}[${word}]${after}`);
        const start = decodeText(save("old")).text.indexOf("old");
        expect(editBytes(save("old"), [{ start, end: start + 3, text: "새" }])).toEqual(save("새"));
      }),
      options,
    );
  });

  it("keeps invalid bytes", () => {
    const junk = fc.array(fc.integer({ min: 0x80, max: 0xff }), { maxLength: 6 }).map((bytes) => Buffer.from(bytes));
    fc.assert(
      fc.property(junk, junk, (before, after) => {
        const save = (word: string): Buffer => Buffer.concat([utf8("가".repeat(60)), before, utf8(word), after]);
        const start = decodeText(save("old")).text.indexOf("old");
        expect(editBytes(save("old"), [{ start, end: start + 3, text: "x" }])).toEqual(save("x"));
      }),
      options,
    );
  });

  it("ends new lines as their neighbours end", () => {
    const edits = [1, 3, 6].map((start) => ({ start, end: start, text: "\n+" }));
    expect(editBytes(utf8("a\nb\r\ncd"), edits)).toEqual(utf8("a\n+\nb\r\n+\r\ncd\r\n+"));
  });

  it("keeps the bytes of what an edit restates", () => {
    const edit = { start: 0, end: 3, text: "é+é" };
    expect(editBytes(utf8("e\u0301-e\u0301"), [edit])).toEqual(utf8("e\u0301+e\u0301"));
  });

  it("refuses edits that overlap", () => {
    const edits = [0, 1].map((start) => ({ start, end: start + 2, text: "" }));
    expect(() => editBytes(utf8("abc"), edits)).toThrow(/overlap/);
  });
});
