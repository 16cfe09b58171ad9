// Installs the package as users do, from a tarball and from git, and uses it on each supported Node.
// It works on a copy of the checkout, and needs npm's registry and a POSIX system.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const NODE_MAJORS = [20, 22, 24];
const PUBLINT = "publint@0.3";
const MOST_MEGABYTES = 30;
const CONSUMER = `import { isApproval, reviewPullRequest, status, type JsonPage } from "transdrift";
const pages: JsonPage[] = (await status({ locales: ["ko"] })).pages;
export const line: number | undefined = pages[0]?.findings[0]?.line;
export const approved: boolean = isApproval("LGTM");
await reviewPullRequest({ danger: {}, fail() {}, markdown() {} });
// @ts-expect-error A state is one of a few words.
export const state: JsonPage["state"] = "other";
`;

const checkout = resolve(import.meta.dirname, "..");
const manifest = JSON.parse(fs.readFileSync(join(checkout, "package.json"), "utf8"));
const work = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "transdrift-install-")));
process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));

const source = step("Copy the checkout", copyCheckout);
const tarball = step("Pack", () => pack(source));
const fromTarball = step("Install from the tarball", () => install("tarball", "--engine-strict", tarball));
step("Check the contents, size and types", () => {
  checkContents(fromTarball);
  checkSize(fromTarball, tarball);
  checkTypes(fromTarball);
});
step("Run publint", () => {
  const tools = install("publint", PUBLINT);
  show(tools, "node_modules/.bin/publint", "run", tarball, "--strict");
});
const danger = `danger@${manifest.peerDependencies.danger}`;
step("Add Danger", () => install("tarball", "--ignore-scripts", danger));
// Git holds no build, so this install needs its scripts.
const fromGit = step("Install from git", () => install("git", `git+${pathToFileURL(source)}`, danger));
assert.deepEqual(packageFiles(fromGit), packageFiles(fromTarball));
const installs = NODE_MAJORS.flatMap((major) => {
  const folder = step(`Install Node ${major}`, () => install(`node-${major}`, `node@${major}`));
  const bin = join(folder, "node_modules/node/bin");
  return [
    { from: "tarball", folder: fromTarball, major, bin },
    { from: "git", folder: fromGit, major, bin },
  ];
});
step("Use each install", () => {
  process.env.TRANSDRIFT_INSTALLS = JSON.stringify(installs);
  show(checkout, "node_modules/.bin/vitest", "run", "--config", "tests/install/vitest.config.ts");
});

function step(name, action) {
  const start = Date.now();
  const result = action();
  console.log(`${name}: done in ${Math.round((Date.now() - start) / 1000)} s`);
  return result;
}

function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

function show(cwd, program, ...args) {
  execFileSync(program, args, { cwd, stdio: "inherit" });
}

/** A repository of one commit, which holds uncommitted work too. */
function copyCheckout() {
  const copy = join(work, "source");
  for (const path of run(checkout, "git", "ls-files", "-zco", "--exclude-standard").split("\0")) {
    if (path && fs.existsSync(join(checkout, path))) fs.cpSync(join(checkout, path), join(copy, path));
  }
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  run(copy, "git", "init", "--quiet");
  run(copy, "git", "add", "--all");
  run(copy, "git", ...identity, "commit", "--quiet", "--message", "Copy");
  return copy;
}

function pack(folder) {
  fs.symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"));
  run(folder, "npm", "pack", "--pack-destination", work);
  return join(work, `${manifest.name}-${manifest.version}.tgz`);
}

function install(name, ...args) {
  const folder = join(work, name);
  if (fs.mkdirSync(folder, { recursive: true })) fs.writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);
  return folder;
}

function filesUnder(folder) {
  return fs.readdirSync(folder, { recursive: true }).filter((path) => fs.lstatSync(join(folder, path)).isFile());
}

function packageFiles(folder) {
  return filesUnder(join(folder, "node_modules", manifest.name))
    .filter((path) => !path.startsWith("node_modules/"))
    .sort();
}

function checkContents(folder) {
  const files = packageFiles(folder);
  const templates = filesUnder(join(checkout, "templates")).map((path) => `templates/${path}`);
  const named = manifest.files.filter((path) => /^dist\/[^*]+$/.test(path));
  const others = files.filter((path) => !/^dist\/.*\.js$/.test(path));
  assert.deepEqual(others, ["LICENSE", "README.md", "package.json", ...named, ...templates].sort());
  assert(!fs.existsSync(join(folder, "node_modules/danger")), "Danger must stay optional.");
  // Commands load their code late, so a missing dependency would otherwise show only in the command that needs it.
  const modules = files
    .filter((path) => path.endsWith(".js") && !/\/(main|worker|bundle)\.js$|\/browser\//.test(path))
    .map((path) => `./node_modules/${manifest.name}/${path}`);
  const importAll = "for (const path of process.argv.slice(1)) await import(path);";
  run(folder, process.execPath, "--input-type=module", "-e", importAll, ...modules);
}

function checkSize(folder, tarball) {
  const megabytes = (top) => filesUnder(top).reduce((sum, path) => sum + fs.statSync(join(top, path)).size, 0) / 1e6;
  const total = megabytes(join(folder, "node_modules"));
  const own = megabytes(join(folder, "node_modules", manifest.name));
  const packed = fs.statSync(tarball).size / 1e6;
  console.log(
    `Installed: ${total.toFixed(1)} MB, of which ${own.toFixed(1)} MB is its own. Tarball: ${packed.toFixed(2)} MB.`,
  );
  assert(total < MOST_MEGABYTES, `The install has grown past ${MOST_MEGABYTES} MB.`);
}

/** Without skipLibCheck and without Node's types, so that a declaration which is not shipped is an error. */
function checkTypes(folder) {
  fs.writeFileSync(join(folder, "consumer.ts"), CONSUMER);
  const tsc = join(checkout, "node_modules/.bin/tsc");
  for (const module of ["nodenext", "preserve"]) {
    show(folder, tsc, "--noEmit", "--strict", "--lib", "es2022", "--module", module, "consumer.ts");
  }
}
