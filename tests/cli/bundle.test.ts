import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DIST } from "../support/cli.js";
import { tempFolder } from "../support/repo.js";

/** A copy of the package with no dependencies, since `--version` must load none. */
function install() {
  const root = tempFolder();
  for (const path of ["cli/main.js", "cli/load-bundle.js", "bundle.js", "build-id", "../package.json"])
    cpSync(join(DIST, path), join(root, "dist", path));
  const folder = join(root, "node_modules/.cache/transdrift");
  const version = () => spawnSync(process.execPath, [join(root, "dist/cli/main.js"), "--version"]).stdout.toString();
  return { root, version, compiled: () => join(folder, readdirSync(folder)[0]!) };
}
const VERSION = /^\d+\.\d+\.\d+\n$/;

test("the bundle is compiled once, and again when its compiled code is damaged", () => {
  const { version, compiled } = install();
  expect(version()).toMatch(VERSION);
  const written = statSync(compiled()).mtimeMs;
  expect(version()).toMatch(VERSION);
  expect(statSync(compiled()).mtimeMs).toBe(written);

  const damaged = readFileSync(compiled()).fill(7, 1000, 100_000);
  writeFileSync(compiled(), damaged);
  expect(version()).toMatch(VERSION);
  expect(readFileSync(compiled()).equals(damaged)).toBe(false);
});

test("another build of the same length does not run the old code", () => {
  const { root, version } = install();
  const bundle = join(root, "dist/bundle.js");
  version();
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace("run as if started", "RUN AS IF STARTED"));
  writeFileSync(join(root, "dist/build-id"), "other");
  const { stdout } = spawnSync(process.execPath, [join(root, "dist/cli/main.js"), "--help"]);
  expect(stdout.toString()).toContain("RUN AS IF STARTED");
});

test("another version of Node does not run this one's compiled code", () => {
  const { root, version, compiled } = install();
  version();
  const checksum = () => readFileSync(compiled()).toString("latin1", 0, 40);
  const [before, other] = [checksum(), join(root, "other.cjs")];
  writeFileSync(other, 'Object.defineProperty(process, "version", { value: "v20.19.0" });');
  spawnSync(process.execPath, ["--require", other, join(root, "dist/cli/main.js"), "--version"]);
  expect(checksum()).not.toBe(before);
});

test("it runs where the compiled code cannot be kept", () => {
  const { root, version } = install();
  mkdirSync(join(root, "node_modules"));
  writeFileSync(join(root, "node_modules/.cache"), "a file in the folder's way");
  expect(version()).toMatch(VERSION);
});
