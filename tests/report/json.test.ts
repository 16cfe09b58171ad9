import { expect, test } from "vitest";
import { formatJson, jsonPieces } from "../../src/report/json.js";
import { change, finding, page, report, section } from "./fixtures.js";

test("has the promised fields and no others", () => {
  const span = { line: 1, endLine: 4 };
  const sections = [
    section({ state: "stale", minor: true, changes: [change()], source: { ...span, blocks: [] } }),
    section({ state: "extra", removed: true, words: 0, source: null }),
  ];
  const findings = [finding({ sourceLine: 7, fix: [] })];
  expect(JSON.parse(formatJson(report(page({ gap: "shallow", sections, findings }))))).toEqual({
    version: 1,
    locales: [
      {
        locale: "ko",
        words: { total: 10, current: 0, stale: 10, minor: 10, untranslated: 0, missing: 0, unverified: 0 },
      },
    ],
    pages: [
      {
        locale: "ko",
        path: "ko/a.md",
        sourcePath: "en/a.md",
        state: "stale",
        gap: "shallow",
        sections: [
          { title: "Install", state: "stale", minor: true, words: 10, source: span, translation: span },
          { title: "Install", state: "extra", removed: true, words: 0, source: null, translation: span },
        ],
        findings: [finding({ sourceLine: 7 })],
      },
    ],
  });
});

test("escapes control characters without changing the data", () => {
  const title = "설치\x9b\u202e\x1b\n";
  const json = formatJson(report(page({ sections: [section({ title })] })));
  expect(json.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  expect(JSON.parse(json).pages[0].sections[0].title).toBe(title);
});

test.each([0, 1, 200, 401])("the pieces of a report of %i pages make the same text", (count) => {
  const many = report(...Array.from({ length: count }, (_, index) => page({ path: `ko/##[${index}.md` })));
  expect([...jsonPieces(many)].join("")).toBe(formatJson(many));
});
