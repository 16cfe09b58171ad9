import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutSharedEnds } from "../../src/support/shared-ends.js";
import { differenceOf } from "../../src/text/difference.js";

test("only the words that differ are left, each of them whole", () => {
  expect(withoutSharedEnds("Then wipe the lid dry", "Then wipe the lip dry", " ")).toEqual({
    older: " lid",
    newer: " lip",
  });
});

test("the parts that are left differ in the same words as the whole texts", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " "), maxLength: 10 });
  const changed = (older: string, newer: string): string[][] => {
    const { added, removed } = differenceOf(older.match(/\w+/g) ?? [], newer.match(/\w+/g) ?? []);
    return [added.sort(), removed.sort()];
  };
  for (const [older, newer] of fc.sample(fc.tuple(text, text), { seed: 1, numRuns: 2000 })) {
    const left = withoutSharedEnds(older, newer, " ");
    expect(changed(left.older, left.newer), `${older}|${newer}`).toEqual(changed(older, newer));
  }
});
