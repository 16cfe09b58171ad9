import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/document/positions.js";
import { RULES } from "../../src/rules/all.js";
import { findingsOf } from "../support/rules.js";

describe.each(RULES)("$name", ({ name, failing, passing }) => {
  test("has examples of both kinds", () => expect(Math.min(failing.length, passing.length)).toBeGreaterThan(0));

  test.each(failing)("finds: $about", async (example) => {
    const findings = await findingsOf(example);
    expect([...new Set(findings.map(({ rule }) => rule))]).toEqual([name]);
    const fixes = findings.flatMap(({ fix }) => fix ?? []);
    expect(applyEdits(example.translation, fixes)).toBe(example.fixed ?? example.translation);
    if (example.fixed) expect(await findingsOf({ ...example, translation: example.fixed })).toEqual([]);
  });

  test.each(passing)("allows: $about", async (example) => expect(await findingsOf(example)).toEqual([]));
});
