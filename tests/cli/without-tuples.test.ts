import { expect, test } from "vitest";
import { withoutTuples } from "../../scripts/without-tuples.js";

test("a declaration of several names from a list of values becomes one for each", () => {
  expect(withoutTuples('f("한😀"); const [a, b] = [f(), (g(), 2)];')).toBe('f("한😀"); const a = (f()), b = (g(), 2);');
});

test.each([
  "const [a = 1, b] = [x, y];",
  "const [a, b] = [...x, y];",
  "const [a, ...b] = [x, y];",
  "const [, b] = [x, y];",
  "const [a] = [x, y()];",
  "const [a, b] = [x];",
  "[a, b] = [b, a];",
])("%s stays as it is", (code) => expect(withoutTuples(code)).toBe(code));
