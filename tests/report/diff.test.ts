import { expect, test } from "vitest";
import { formatDiff } from "../../src/report/diff.js";
import { change, page, report, section, view } from "./fixtures.js";

const diffOf = (fields) =>
  formatDiff(report(page({ sections: [section({ state: "stale", changes: [change(fields)] })] })), view);

test("shows the change, its commit, the translation and the other work on the page", () => {
  const sections = [
    section({ state: "stale", changes: [change()] }),
    section({ title: "Options", state: "missing", source: { line: 5, endLine: 8 }, translation: null }),
  ];
  expect(formatDiff(report(page({ sections })), view)).toMatchInlineSnapshot(`
    "ko/a.md

    ── Install (stale)
       2024-05-06 0123456 Run twice

      English en/a.md:3
        Run it [-once.-]{+twice.+}
      Translation ko/a.md:3
        3 │ 한 번 실행하세요.

    Also on this page
      missing       Options  ko/a.md:5
                    from en/a.md:5

    missing: only the English has it; add it at the line shown

    Edit the translation, then check it:
      transdrift check ko/a.md
    If it already says what the English says:
      transdrift accept ko/a.md
    "
  `);
});

test("elides long unchanged runs", () => {
  const filler = Array.from({ length: 40 }, (_, index) => `w${index}`).join(" ");
  const output = diffOf({ before: `${filler} old ${filler}`, after: `${filler} new ${filler}` });
  expect(output.replace(/\s+/g, " ")).toContain(
    "… w32 w33 w34 w35 w36 w37 w38 w39 [-old-]{+new+} w0 w1 w2 w3 w4 w5 w6 w7 …",
  );
});

test("joins changes that one stray word separates", () => {
  expect(diffOf({ before: "Open the file now", after: "Close the window now" })).toContain(
    "[-Open the file-]{+Close the window+} now",
  );
});

test("compares code by line and keeps its indentation", () => {
  expect(diffOf({ isCode: true, before: "a:\n  b: 1", after: "a:\n    b: 1" })).toContain(
    "      a:\n    -   b: 1\n    +     b: 1\n",
  );
});

test("shows today's text when the old one is unknown", () => {
  expect(diffOf({ before: null, commits: [] })).toContain("It now reads:\n    Run it twice.\n");
});

test("shows a new, uncommitted block", () => {
  const output = diffOf({ before: "", translation: null, commits: [null] });
  expect(output).toContain("Not committed yet");
  expect(output).toContain("{+Run it twice.+}");
});

test("never calls an unverified page up to date", () => {
  const unverified = page({ state: "unverified", gap: "shallow", sections: [section({ state: "unverified" })] });
  const output = formatDiff(report(unverified), view);
  expect(output).toContain("--unshallow");
  expect(output).not.toMatch(/up to date/i);
});

test.each([false, true])("makes escapes visible wherever they are (code: %s)", (isCode) => {
  const text = "x\x1b]0;title\x07\u2066";
  const commits = [{ id: "abc", time: 0, subject: text }];
  const output = diffOf({
    isCode,
    before: text,
    after: `${text}y`,
    translation: { line: 1, endLine: 1, text },
    commits,
  });
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
