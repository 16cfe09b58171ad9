import type { PageReport } from "../../analyze/types.js";
import { diffBlocks } from "../../compare/changes/diff-section.js";
import { findDrafts, type DraftMark } from "../../compare/record.js";
import type { Block, Document } from "../../document/types.js";
import type { Project } from "../../project/project.js";
import { recordSchema } from "../../project/record-schema.js";
import { readRecord, recordPath, RECORDS_FOLDER } from "../../project/records.js";
import { BlobReader } from "../../storage/git/blobs.js";
import { runGit } from "../../storage/git/git.js";
import type { MachineText, PageReview } from "./types.js";

/** A page's draft marks: at the merge base, made by any commit of the branch, and at its head. */
export type Marks = Partial<Record<"base" | "branch" | "head", DraftMark[]>>;

const RAW_CHANGE = /:\d+ \d+ ([\da-f]+) ([\da-f]+) [AM]\0([^\0]+)\0/g;

/** The branch's own commits count, since one pull request may both make a draft and accept it. */
export async function readMarks(
  { base, head }: Record<"base" | "head", Project>,
  pages: PageReview[],
): Promise<Map<PageReview, Marks>> {
  const range = `${base.files.repository?.head}..${head.files.repository?.head}`;
  const options = ["--full-history", "--no-merges", "--format=", "--raw", "--no-abbrev", "--no-renames", "--relative"];
  const log = await runGit(head.root, ["log", ...options, "-z", range, "--", RECORDS_FOLDER]);
  const made = new Map(pages.map(({ report }): [string, DraftMark[]] => [recordPath(report.path), []]));
  const blobs = new BlobReader(head.root);
  try {
    for (const [, oldBlob = "", newBlob = "", path = ""] of log.normalize("NFC").matchAll(RAW_CHANGE)) {
      if (!made.has(path)) continue;
      const [older, newer] = (await blobs.read([oldBlob, newBlob])).map(marksIn);
      made.get(path)?.push(...without(newer, older));
    }
  } finally {
    blobs.close();
  }
  const marks = new Map<PageReview, Marks>();
  for (const page of pages) {
    const record = page.oldPath === undefined ? undefined : await readRecord(base, page.oldPath);
    marks.set(page, { base: record?.drafts, branch: made.get(recordPath(page.report.path)) });
  }
  return marks;
}

/** The blocks that the branch drafts, and those that it leaves as a machine wrote them but with no mark. */
export function findMachineText(page: Document, { base = [], branch = [], head }: Marks): Map<Block, MachineText> {
  const found = new Map<Block, MachineText>();
  const waiting = findDrafts(page, head);
  for (const block of findDrafts(page, without(head, base)).keys()) found.set(block, "draft");
  for (const block of findDrafts(page, [...base, ...branch]).keys())
    if (!waiting.has(block)) found.set(block, "vouched");
  return found;
}

export function countMachineText(blocks: Map<Block, MachineText>): PageReview["machineText"] {
  const draft = [...blocks.values()].filter((kind) => kind === "draft").length;
  return blocks.size > 0 ? { draft, vouched: blocks.size - draft } : undefined;
}

/** Takes a source block back through the branch's own edit, and then through what the translation was behind by. */
export function formerTexts(source: Document, atBase?: Document, report?: PageReport): (block: Block) => string {
  const blocksOf = ({ sections }: Document): Block[] => sections.flatMap(({ blocks }) => blocks);
  const edits = atBase ? diffBlocks(blocksOf(atBase), blocksOf(source)) : [];
  const open = report?.sections.flatMap(({ changes = [] }) => changes) ?? [];
  return (block) => {
    const { text, line } = edits.find(({ after }) => after === block)?.before ?? block;
    const alike = open.filter(({ after }) => after === text);
    return (alike.find((change) => change.source?.line === line) ?? alike[0])?.before ?? text;
  };
}

/** A version that cannot be read has no marks. At the head, the analysis warns of it. */
function marksIn(bytes: Uint8Array | null): DraftMark[] {
  try {
    return bytes ? (recordSchema.parse(JSON.parse(new TextDecoder().decode(bytes))).drafts ?? []) : [];
  } catch {
    return [];
  }
}

function without(marks: DraftMark[] = [], others: DraftMark[] = []): DraftMark[] {
  const keyOf = ({ source, translation }: DraftMark): string => `${source.join()} ${translation.join()}`;
  const known = new Set(others.map(keyOf));
  return marks.filter((mark) => !known.has(keyOf(mark)));
}
