import stringWidth from "string-width";
import { expect, test } from "vitest";
import { formatPretty } from "../../src/report/pretty.js";
import { gapRemedy } from "../../src/report/progress.js";
import { finding, page, report, section, view } from "./fixtures.js";

const summary = (...pages) => formatPretty(report(...pages), view, { detailed: false });
const details = (...pages) => formatPretty(report(...pages), view, { detailed: true });

test("lists a page's work from top to bottom, then the summary and the next command", () => {
  const sections = [
    section(),
    section({ title: "Usage", state: "stale", translation: { line: 5, endLine: 8 } }),
    section({ title: "Options", state: "missing", source: { line: 11, endLine: 14 }, translation: null }),
    section({ title: "Old", state: "extra", removed: true, source: null, translation: { line: 9, endLine: 12 } }),
    section({ title: "역자 주", state: "extra", source: null, translation: { line: 13, endLine: 14 } }),
  ];
  expect(details(page({ sections, findings: [finding()] }))).toMatchInlineSnapshot(`
    "ko/a.md
      error         Not closed. (fence-broken)  ko/a.md:2
      stale         Usage                       ko/a.md:5
      missing       Options                     ko/a.md:9
                    from en/a.md:11
      removed       Old                         ko/a.md:9

    stale: the English has changed since, or part of it was left out
    missing: only the English has it; add it at the line shown
    removed: gone from the English; delete it here too

    Locale  Words              Reliable  Minor  Stale  Untranslated  Missing  Errors
    ko      █████▒▒▒▒▒▒░░░░░░       33%      0      2             0        1       1

    █ current  ▓ minor  ▒ stale  ░ to translate
    Reliable is the share of words that are current, or have only minor changes.
    Minor to missing are counts of sections.

    See what changed in the English:
      transdrift diff ko/a.md
    "
  `);
});

test.each([
  ["one word in a million", 1],
  ["a section with no words", 0],
])("does not round up to 100%% with %s left", (_, words) => {
  const output = summary(page({ sections: [section({ words: 1e6 }), section({ state: "stale", words })] }));
  expect(output).toMatch(/█[▒░] +99%/);
});

test("says so when nothing is left", () => {
  const output = summary(page({ state: "current", sections: [section()] }));
  expect(output).toMatch(/█ +100%/);
  expect(output).toContain("Everything is up to date.");
});

test.each([
  "no-git",
  "shallow",
  "partial-clone",
  "git-missing",
  "git-refused",
  "untracked-source",
  "late-import",
  "older-than-source",
  "unknown-pin",
] as const)("shows unverified apart from current, with the remedy for %s", (gap) => {
  const output = summary(page({ state: "unverified", gap, sections: [section({ state: "unverified" })] }));
  expect(output).toMatch(/\? +0%/);
  expect(output.replace(/\s+/g, " ")).toContain(gapRemedy(gap, "en"));
  expect(output).not.toContain("up to date");
});

test("aligns Korean with English and fits 80 columns", () => {
  const titles = ["설치하기", "Install", "아주 긴 제목 ".repeat(20), "長い見出し".repeat(20)];
  const lines = details(page({ sections: titles.map((title) => section({ title, state: "stale" })) })).split("\n");
  expect(stringWidth(lines[1])).toBe(stringWidth(lines[2]));
  expect(lines.filter((line) => stringWidth(line) > 80)).toEqual([]);
});

test("names the folder of missing pages once", () => {
  const missing = (path) => page({ path, state: "missing", sections: [section({ state: "missing" })] });
  expect(details(missing("ko/a.md"), missing("ko/b.md"), missing("ko/guide/c.md"))).toContain(
    "3 pages with no translation yet\n  ko/\n    a.md, b.md\n  ko/guide/c.md\n",
  );
});

test("reports an untranslated section once, and stray English elsewhere too", () => {
  const findings = [2, 9].map((line) => finding({ rule: "untranslated", severity: "warning", line }));
  const output = details(page({ sections: [section({ state: "untranslated" })], findings }));
  expect(output.match(/ko\/a\.md:\d+/g)).toEqual(["ko/a.md:1", "ko/a.md:9"]);
});

test("makes control and bidi characters visible", () => {
  const text = "a\x1b[2J\u202e\x9b\nb";
  const sections = [section({ title: text, state: "untranslated" })];
  const output = details(page({ path: text, sections, findings: [finding({ message: text })] }));
  expect(output).toContain("a<U+001B>[2J<U+202E><U+009B><U+000A>b");
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
