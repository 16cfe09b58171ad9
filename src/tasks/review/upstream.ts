import type { Document } from "../../document/types.js";
import { isFork } from "../../config/config.js";
import { readSyncRecord } from "../../project/fork/sync-record.js";
import type { Project } from "../../project/project.js";
import { SYNC_RECORD } from "../../project/records.js";
import type { Finding } from "../../rules/types.js";
import { snapshotAt, type Snapshot } from "../../storage/files/snapshot.js";
import { isAncestor } from "../../storage/git/changes.js";
import type { PreviewRow, SectionPreview } from "./types.js";

/**
 * For a fork's sync, the upstream as it was taken in. Anyone can write the record, so it counts only if it names a
 * commit in the upstream's history.
 */
export async function findSyncedSource(head: Project, changed: Set<string>): Promise<Snapshot | undefined> {
  const { root, repository } = head.sourceFiles;
  if (!isFork(head.config) || !changed.has(SYNC_RECORD) || !repository?.head) return undefined;
  try {
    const record = await readSyncRecord(head.files);
    if (!record || !(await isAncestor(root, record.source, repository.head))) return undefined;
    return await snapshotAt(root, repository, record.source);
  } catch {
    return undefined;
  }
}

/** Of a synced page's previews, only what a person wrote: words or code that neither the upstream nor the fork had. */
export function ownPreviews(previews: SectionPreview[], page: Document, known: Document[]): SectionPreview[] {
  const blocksOf = ({ sections }: Document): Document["sections"][number]["blocks"] =>
    sections.flatMap(({ blocks }) => blocks);
  const linesOf = (text: string): string[] => text.split("\n").map((line) => line.trim());
  const blocks = known.flatMap(blocksOf);
  const prose = new Set(blocks.map((block) => block.prose));
  const lines = new Set(blocks.flatMap(({ text }) => linesOf(text)));
  const proseOf = new Map(blocksOf(page).map((block) => [block.text, block.prose]));
  const isOwn = ({ after, isCode, hasProse, machineText }: PreviewRow): boolean =>
    machineText !== undefined ||
    (after !== "" &&
      !linesOf(after).every((line) => lines.has(line)) &&
      (isCode || !hasProse || !prose.has(proseOf.get(after) ?? after)));
  return previews
    .map((preview) => ({ ...preview, rows: preview.rows.filter(isOwn) }))
    .filter(({ rows, accepted }) => rows.length + accepted.length > 0);
}

/** A sync leaves the upstream's lines for people to translate, which is no fault. */
export function ownFindings(findings: Finding[], source: string): Finding[] {
  const lines = new Set(source.split("\n").map((line) => line.trim()));
  return findings.filter(
    ({ rule, severity, lineText = "" }) =>
      rule !== "untranslated" && (severity === "error" || !lines.has(lineText.trim() || "\n")),
  );
}
