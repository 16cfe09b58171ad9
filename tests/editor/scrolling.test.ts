import { expect, test } from "vitest";
import { sourceLineOf } from "../../editors/vscode/src/lines.js";

const pairs = (...lines: [number, number][]) => lines.map(([line, sourceLine]) => ({ line, sourceLine }));

test("the source scrolls by block, and in proportion within one", () => {
  const blocks = pairs([2, 4], [4, 12], [12, 14]);
  const lines = [0, 1, 2, 3, 4, 8, 11, 12, 15];
  expect(lines.map((line) => sourceLineOf(blocks, line))).toEqual([0, 2, 4, 8, 12, 13, 13, 14, 17]);
});

test("a block that has moved is followed, and a page with no pairs scrolls by line", () => {
  const moved = pairs([0, 20], [5, 0]);
  expect([3, 5].map((line) => sourceLineOf(moved, line))).toEqual([23, 0]);
  expect(sourceLineOf([], 7)).toBe(7);
});
