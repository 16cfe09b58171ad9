import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import picomatch from "picomatch";
import { z } from "zod";
import { messageOf, UserError } from "../../support/errors.js";
import { toJson, type PlannedFile } from "./planned.js";
import { tar } from "./tar.js";

const PACKAGE = fileURLToPath(new URL("../../../", import.meta.url));
export const PIN_FOLDER = ".github/transdrift";
const ARCHIVE = "transdrift.tar";

const ranges = z.record(z.string(), z.string());
const manifestSchema = z.object({
  version: z.string(),
  files: z.array(z.string()),
  overrides: ranges.optional(),
  bin: ranges,
  dependencies: ranges,
});
const lockedSchema = z.record(z.string(), z.looseObject({ version: z.string(), integrity: z.string() }));

/** The running transdrift, packed, with a lockfile for it and Danger. One build always gives the same bytes. */
export async function planPin(top: string): Promise<PlannedFile[]> {
  const { files, overrides, ...own } = manifestSchema.parse(JSON.parse(await readOwnText("package.json")));
  const locked = lockedSchema.parse(JSON.parse(await readOwnText("dist/bots-lock.json")));
  const archive = await pack(files);
  const resolved = `file:${ARCHIVE}`;
  const integrity = `sha512-${createHash("sha512").update(archive).digest("base64")}`;
  const name = "transdrift-bots";
  const danger = locked["node_modules/danger"]?.version;
  const root = { name, dependencies: { transdrift: resolved }, devDependencies: { danger } };
  const transdrift = { version: own.version, build: await readOwnText("dist/build-id") };
  const packages = { "": root, ...locked, "node_modules/transdrift": { ...own, resolved, integrity } };
  return Object.entries({
    // A site may ignore archives or npm's lockfile, or keep archives in Git LFS.
    ".gitattributes": `${ARCHIVE} binary -filter\npackage-lock.json linguist-generated\n`,
    ".gitignore": `!${ARCHIVE}\n!package.json\n!package-lock.json\nnode_modules/\n`,
    "action.yml": await readOwnText("templates/install/action.yml"),
    "package.json": toJson({ ...root, private: true, overrides, transdrift }),
    "package-lock.json": toJson({ name, lockfileVersion: 3, requires: true, packages }),
    [ARCHIVE]: archive,
  }).map(([path, content]) => ({ file: join(top, `${PIN_FOLDER}/${path}`), content }));
}

export async function readOwnText(path: string): Promise<string> {
  return (await readOwn(path)).toString();
}

function readOwn(path: string): Promise<Buffer> {
  return readFile(join(PACKAGE, path)).catch((error: unknown) => {
    throw new UserError(`This transdrift is incomplete: ${messageOf(error)}. Install or build it again.`);
  });
}

/** `npm pack` would run the build, whose tools an installed package lacks. */
async function pack(patterns: string[]): Promise<Buffer> {
  const isShipped = picomatch(patterns.flatMap((pattern) => [pattern, `${pattern}/**`]));
  const shipped = [...(await filesUnder("dist")), ...(await filesUnder("templates"))].filter((path) => isShipped(path));
  const files = [];
  for (const path of ["LICENSE", "package.json", ...shipped.sort()]) {
    files.push({ path: `package/${path}`, bytes: await readOwn(path) });
  }
  return tar(files);
}

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(join(PACKAGE, folder), { withFileTypes: true });
  const found = entries.map(async (entry) =>
    entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
  );
  return (await Promise.all(found)).flat();
}
