import { expect, onTestFinished, test, vi } from "vitest";
import { PageBuffer } from "../../src/editor/buffer.js";

test("a column of the composed text is found in a decomposed line", () => {
  const buffer = new PageBuffer(`\uFEFF${"한é😀x\r\n글".normalize("NFD")}`);
  const characters = [1, 2, 3, 5, 6, Infinity].map((column) => buffer.positionAt(1, column).character);
  expect(characters).toEqual([1, 4, 6, 8, 9, 9]);
  expect(buffer.positionAt(2, Infinity)).toEqual({ line: 1, character: 3 });
});

test("a long decomposed line is composed only a few times, however many places are asked for", () => {
  const line = "한글 ".repeat(1000).normalize("NFD");
  const buffer = new PageBuffer(line);
  const normalize = vi.spyOn(String.prototype, "normalize");
  onTestFinished(() => normalize.mockRestore());
  for (let word = 990; word < 1000; word++) expect(buffer.positionAt(1, 3 * word + 1).character).toBe(7 * word);
  expect(normalize.mock.contexts.join("").length).toBeLessThan(3 * line.length);
});
