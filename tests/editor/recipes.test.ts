// Runs the very lines that docs/editors.md gives.
import { execFile, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { TRANSDRIFT } from "../support/cli.js";
import { Repo, tempFolder } from "../support/repo.js";

const CHECKOUT = resolve(import.meta.dirname, "../..");
const PAGE = "locales/pt-BR/narrowing.md";
const BROKEN = readFileSync(join(CHECKOUT, PAGE), "utf8");
const MENDED = BROKEN.replace(/^``$/m, "```");

const hasNeovim = /^NVIM v(?!0\.(\d|10)\.)/.test(spawnSync("nvim", ["--version"], { encoding: "utf8" }).stdout ?? "");
if (!hasNeovim) process.stderr.write("Skipped the test in Neovim: install nvim 0.11 or later.\n");

/** The first code block under a heading. */
function recipe(heading: string) {
  const [, section] = readFileSync(join(CHECKOUT, "docs/editors.md"), "utf8").split(`\n## ${heading}\n`);
  return /^```\w+\n(.*?)^```$/ms.exec(section!)![1]!;
}

/** A copy of the sample, with `transdrift` on the PATH. */
function sample() {
  const repo = new Repo();
  for (const path of ["locales", ".transdrift", "transdrift.config.json"]) {
    cpSync(join(CHECKOUT, path), join(repo.root, path), { recursive: true });
  }
  repo.commit();
  const bin = tempFolder();
  symlinkSync(TRANSDRIFT, join(bin, "transdrift"));
  vi.stubEnv("PATH", `${bin}${delimiter}${process.env.PATH}`);
  vi.stubEnv("TRANSDRIFT_CACHE_DIR", tempFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  return repo;
}

test.skipIf(!hasNeovim)("Neovim gets the diagnostics of the sample, and applies a mend", async () => {
  const repo = sample();
  const home = tempFolder();
  writeFileSync(join(home, "init.lua"), recipe("Neovim"));
  for (const kind of ["CONFIG", "DATA", "STATE", "CACHE"]) vi.stubEnv(`XDG_${kind}_HOME`, home);

  const script = join(import.meta.dirname, "neovim.lua");
  const args = ["--headless", "-n", "-u", join(home, "init.lua"), PAGE, "-S", script];
  const { stdout } = await promisify(execFile)("nvim", args, { cwd: repo.root, timeout: 100_000 });

  const { before, after } = JSON.parse(stdout);
  expect(before).toContainEqual({ source: "transdrift", code: "fence-broken", line: 13, severity: "ERROR" });
  expect(after).not.toContainEqual(expect.objectContaining({ severity: "ERROR" }));
  expect(repo.read(PAGE)).toBe(MENDED);
});

test("the pre-commit hook stops a new fault, and lets an old one pass", () => {
  const repo = sample();
  const hook = join(repo.root, ".git/hooks/pre-commit");
  mkdirSync(join(hook, ".."));
  writeFileSync(hook, recipe("Before each commit"));
  chmodSync(hook, 0o755);

  repo.commit({ [PAGE]: `${BROKEN}\n` });
  const mended = repo.commit({ [PAGE]: MENDED });
  expect(() => repo.commit({ [PAGE]: BROKEN })).toThrow("fence-broken");
  expect(repo.git("rev-parse", "HEAD")).toBe(mended);
});
