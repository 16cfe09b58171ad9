import { join } from "node:path";
import remarkFrontmatter from "remark-frontmatter";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import { expect, test } from "vitest";
import notices, { type Options } from "../../src/remark/index.js";
import { markDraft } from "../support/drafts.js";
import { FRENCH, GUIDE, REWORDED } from "../support/fork.js";
import type { Repo } from "../support/repo.js";
import { DAMAGED, FILE, stale, translated, writeNotices } from "./support.js";

const NOTE = "> La traduction de cette section n’est pas à jour par rapport à l’original.";

function render(repo: Repo, options: Options = {}, { path = "fr/guide.md", mdx = false } = {}) {
  const file = unified()
    .use([remarkParse, remarkFrontmatter, remarkStringify, ...(mdx ? [remarkMdx] : [])])
    .use(notices, { file: join(repo.root, FILE), ...options })
    .processSync({ cwd: repo.root, path, value: repo.read(path) });
  expect(file.messages.filter(({ fatal }) => fatal !== undefined)).toEqual([]);
  return String(file);
}

test("the note stands under the stale heading, and nothing else changes", async () => {
  const repo = stale();
  await writeNotices(repo);
  const noted = (note: string) => FRENCH.replace("## Remplissage\n", `## Remplissage\n\n${note}\n`);
  for (const mdx of [false, true])
    expect(render(repo, { sourceUrl: "/en/{path}/" }, { mdx })).toBe(
      noted(`${NOTE} [Lire l’original](/en/guide/#filling)`),
    );
  expect(render(repo, { wordings: { FR: { stale: "*Vieux*" } } })).toBe(noted("> \\*Vieux\\*"));
  expect(render(repo, {}, { path: "en/guide.md" })).toBe(REWORDED);
});

test("of two headings that read the same, the stale one is marked, and so is text above the first heading", async () => {
  const page = (text: string, from: RegExp, title: string) =>
    text.replace(/^# (.*)/, "---\ntitle: $1\n---").replace(from, title);
  const source = page(GUIDE, /## Cleaning/, "## Filling");
  const french = page(FRENCH, /## Nettoyage/, "## Remplissage");
  const repo = translated({ "en/guide.md": source, "fr/guide.md": french });
  repo.commit({ "en/guide.md": source.replace("soft cloth", "hard brush").replace("fastest way", "slowest tool") });
  expect((await writeNotices(repo))["fr/guide.md"]?.sections.map(({ anchor }) => anchor)).toEqual([
    null,
    "remplissage-1",
  ]);
  expect(render(repo)).toBe(french.replace(/^(?=La bouilloire|Essuyez)/gm, `${NOTE}\n\n`));
});

test("a draft is marked only on request", async () => {
  const repo = translated();
  await markDraft(repo, ["en/guide.md", 7], ["fr/guide.md", 7]);
  await writeNotices(repo);
  expect(render(repo)).toBe(FRENCH);
  expect(render(repo, { drafts: true })).toMatch(/## Remplissage\n\n> .* traduction automatique/);
});

test("a page that was edited since gets no note, but one with other line ends does", async () => {
  const repo = stale();
  await writeNotices(repo);
  expect(render(repo.write({ "fr/guide.md": FRENCH.replaceAll("\n", "\r\n") }))).toContain(NOTE);
  const mended = FRENCH.replace("d'eau froide", "d'eau filtrée");
  expect(render(repo.write({ "fr/guide.md": mended }))).toBe(mended);
});

test.each([
  ["UTF-8 with a BOM", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16, as PowerShell writes it", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["UTF-16 with no BOM", (text) => Buffer.from(text, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("a file in %s is read", async (_, encode) => {
  const repo = stale();
  await writeNotices(repo);
  expect(render(repo.write({ [FILE]: encode(repo.read(FILE)) }))).toContain(NOTE);
});

test("a missing or damaged file leaves the page as it is", () => {
  const repo = stale();
  expect(render(repo)).toBe(FRENCH);
  for (const text of DAMAGED) expect(render(repo.write({ [FILE]: text })), text).toBe(FRENCH);
});
