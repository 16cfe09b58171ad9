import type { Waiver } from "../compare/waiver.js";
import { decodeText } from "../document/decode.js";
import { shortHash } from "../storage/cache.js";
import type { Scan } from "../storage/files/snapshot.js";
import { UserError } from "../support/errors.js";
import { groupBy } from "../support/group-by.js";
import type { Project } from "./project.js";
import type { PagePlan } from "./types.js";

export const WAIVERS_FOLDER = ".transdrift/waivers";

export interface WaiverFile {
  path: string;
  text: string;
}

/** `path` is from the project's root. A page's record always has the page's extension in its name, so none fits. */
export function isWaiverPath(path: string): boolean {
  return /^\.transdrift\/waivers\/[^/.]+\.json$/.test(path);
}

/** The name comes from the content, so two branches write either different files or equal ones. */
export function waiverFile({ sourcePath, oldSource, newSource }: Waiver): WaiverFile {
  const text = `${JSON.stringify({ version: 1, sourcePath, oldSource, newSource }, null, 2)}\n`;
  return { path: `${WAIVERS_FOLDER}/${shortHash(text)}.json`, text };
}

/** Throws a `UserError` for a file that cannot be used. */
export async function parseWaiver(path: string, content: string | Uint8Array): Promise<Waiver> {
  const { parseRecord, waiverSchema } = await import("./record-schema.js");
  const waiver = parseRecord(waiverSchema, path, typeof content === "string" ? content : decodeText(content).text);
  if (!waiver)
    throw new UserError(`${path} is damaged. Restore it from git, or delete it and run \`transdrift waive\` again.`);
  const { sourcePath, oldSource, newSource } = waiver;
  return { sourcePath, oldSource, newSource };
}

/** Gives each page its waivers, with those from before it was moved or copied. */
export async function attachWaivers(project: Project, scan: Scan, pages: PagePlan[]): Promise<void> {
  const byPath = groupBy(await readWaivers(project, scan), ({ sourcePath }) => sourcePath);
  for (const page of byPath.size > 0 ? pages : []) {
    const paths = new Set([page.source.path, ...page.source.versions.map(({ path }) => path)]);
    const waivers = [...paths].flatMap((path) => byPath.get(path) ?? []);
    if (waivers.length > 0) page.waivers = waivers;
  }
}

interface ReadWaivers {
  /** Stands for the files that were read. */
  stamp: string;
  waivers: Waiver[];
  warnings: string[];
}

/** One that cannot be used gives a warning. They are cached, so that a cached run loads no zod. */
async function readWaivers(project: Project, scan: Scan): Promise<Waiver[]> {
  const files = scan.files.filter(({ path }) => isWaiverPath(path));
  if (files.length === 0) return [];
  const stamp = shortHash(files.map((file) => `${file.path} ${scan.blobOf(file)}`).join());
  let known = project.cache.read("waivers") as ReadWaivers | undefined;
  if (known?.stamp !== stamp) {
    known = { stamp, waivers: [], warnings: [] };
    const results = await Promise.allSettled(
      files.map(async ({ path }) => parseWaiver(path, (await project.files.read(path)) ?? "")),
    );
    for (const result of results) {
      if (result.status === "fulfilled") known.waivers.push(result.value);
      else if (result.reason instanceof UserError)
        known.warnings.push(`${result.reason.message} Until then it is ignored.`);
      else throw result.reason;
    }
    await project.cache.write("waivers", known);
  }
  project.warnings.push(...known.warnings);
  return known.waivers;
}
