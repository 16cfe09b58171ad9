import { readFileSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join, win32 } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { writeAtomically } from "../../src/storage/files/atomic-write.js";
import { pathWithin } from "../../src/storage/files/paths.js";
import { plainFolder } from "../../src/tasks/docs-sync/folder.js";
import { tempFolder } from "../support/repo.js";

vi.mock("node:fs/promises", { spy: true });
afterEach(() => vi.unstubAllGlobals());

test.each([
  ["C:\\site", "C:\\site\\ko\\a.md", "ko/a.md"],
  ["C:\\site", "c:/Site/ko/a.md", "ko/a.md"],
  ["C:\\", "C:\\ko\\a.md", "ko/a.md"],
  ["C:\\site", "C:\\site", ""],
  ["C:\\site", "C:\\site\\..notes\\a.md", "..notes/a.md"],
  ["\\\\server\\share\\site", "\\\\server\\share\\site\\ko\\a.md", "ko/a.md"],
  ["C:\\site", "C:\\site-old\\a.md", null],
  ["C:\\site", "D:\\site\\a.md", null],
  ["C:\\site", "\\\\server\\share\\a.md", null],
])("from %s, %s is %s", (root, file, path) => {
  expect(pathWithin(root, file, win32)).toBe(path);
});

test("a folder in localize.json may have backslashes, but no drive and no other name for .git", () => {
  expect(plainFolder(".\\.github\\docs\\")).toBe(".github/docs");
  for (const folder of ["C:docs", "\\docs", "a\\..\\..", ".git.", ".GIT ", "GIT~1\\hooks", ".git::$INDEX_ALLOCATION"]) {
    expect(() => plainFolder(folder), folder).toThrow("inside the repository");
  }
});

test("on Windows, a write waits for a file that is open elsewhere", async () => {
  const file = join(tempFolder(), "a.md");
  const busy = Object.assign(new Error("in use"), { code: "EPERM" });
  vi.stubGlobal("process", { ...process, platform: "win32" });
  vi.mocked(rename).mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
  await writeAtomically(file, "new");
  expect(readFileSync(file, "utf8")).toBe("new");
});
