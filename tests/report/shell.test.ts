import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shellQuote } from "../../src/report/shell.js";

test.each([
  ["ko/안내.md", "linux", "ko/안내.md"],
  ["ko/Basic Types.md", "linux", "'ko/Basic Types.md'"],
  ["ko/Do's and Don'ts.md", "linux", `"ko/Do's and Don'ts.md"`],
  ["ko/Basic Types.md", "win32", '"ko/Basic Types.md"'],
  ["ko/$it's.md", "win32", "'ko/$it''s.md'"],
])("quotes %s on %s", (argument, platform, quoted) => {
  expect(shellQuote(argument, platform)).toBe(quoted);
});

test.skipIf(process.platform === "win32")("bash reads back what was quoted", () => {
  const words = ["", "a b", "it's", "it's $HOME", "`pwd`", "$(pwd)", "*", "~", 'a"b\\', "a\nb'\\", "\x1b[1m\u202e1"];
  const quoted = words.map((word) => shellQuote(word, "linux")).join(" ");
  expect(quoted).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  const output = execFileSync("bash", ["-c", `printf '%s\\0' ${quoted}`], { encoding: "utf8" });
  expect(output.split("\0").slice(0, -1)).toEqual(words);
});
