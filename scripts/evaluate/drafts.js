import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { differenceOf } from "../../dist/text/difference.js";
import { findDrafts } from "../../dist/compare/record.js";
import { loadParser } from "../../dist/document/parser.js";
import { readDocument } from "../../dist/document/read.js";
import { status } from "../../dist/index.js";
import { openProject } from "../../dist/project/project.js";
import { siteOf } from "../../dist/site/site.js";
import { planUpdates } from "../../dist/tasks/update/update.js";
import { hunksOf } from "../../dist/update/three-way.js";
import { MAIN, restoring } from "./corpus.js";

/** @import { Block, Document } from "../../dist/document/types.js" */
/** @import { Corpus, Figure } from "./corpus.js" */

const PAGES = { behind: 45, missing: 5 };
/** @type {(mode: string) => string[][]} */
const through = (mode) => ["eng-spa", mode].map((each) => ["apertium", "-u", "-f", "html-noent", each]);
const DRAFTS = {
  provider: "command",
  maxCharacters: 1e6,
  timeoutSeconds: 300,
  commands: { fr: through("es-fr"), pt: through("es-pt_BR") },
};

/**
 * Drafts 50 opentelemetry pages with Apertium, twice.
 * @type {(corpus: Corpus) => Promise<Figure[]>}
 */
export async function measureDrafts({ folder }) {
  if (spawnSync("apertium", ["-l"]).status !== 0) return [{ name: "drafts: skipped for want of Apertium", value: 0 }];
  const cwd = join(folder, "opentelemetry");
  /** @type {(path: string) => string} */
  const read = (path) => (existsSync(join(cwd, path)) ? readFileSync(join(cwd, path), "utf8") : "");
  const config = join(folder, "drafts.json");
  writeFileSync(config, JSON.stringify({ ...JSON.parse(read("transdrift.config.json")), drafts: DRAFTS }));
  const all = (await status({ cwd })).pages;
  /** @type {(pages: typeof all, amount: number) => typeof all} */
  const spread = (pages, amount) =>
    pages.filter(
      (_, at) => Math.floor((at * amount) / pages.length) !== Math.floor(((at - 1) * amount) / pages.length),
    );
  const before = [
    ...spread(
      all.filter(({ state, minor }) => state === "stale" && !minor),
      PAGES.behind,
    ),
    ...spread(
      all.filter(({ state }) => state === "missing"),
      PAGES.missing,
    ),
  ];
  const paths = before.map(({ path }) => path);
  const updates = await planUpdates(await openProject({ cwd }), { paths });
  const run = () => {
    const output = String(
      execFileSync(process.execPath, [MAIN, "draft", "--cwd", cwd, "--config", config, ...paths]),
    ).replace(/\s+/g, " ");
    return {
      sent: Number(/Sent ([\d,]+)/.exec(output)?.[1]?.replaceAll(",", "")),
      total: /[^.]*\. Sent/.exec(output)?.[0].replace(/.*?(?=[\d,]+ blocks drafted)|\. Sent/g, ""),
    };
  };
  return restoring(cwd, async () => {
    const [first, second] = [run(), run()];
    const after = (await status({ cwd, paths })).pages;
    const parser = await loadParser();
    const strays = updates.flatMap(({ path, after: updated, report }) => {
      const document = readDocument(path, read(path), parser, { site: siteOf("hugo") });
      const record = /** @type {import("../../dist/compare/record.js").PageRecord} */ (
        JSON.parse(read(`.transdrift/${path}.json`) || "{}")
      );
      const drafted = [...findDrafts(document, record.drafts).keys()].flatMap(({ line, endLine }) =>
        document.text.split("\n").slice(line - 1, endLine),
      );
      const source = read(report.sourcePath ?? "").split("\n");
      const old = readDocument(path, Buffer.from(updated).toString(), parser, { site: siteOf("hugo") });
      // Code and tags that `update` holds back for their prose come along once that is drafted.
      const code = linesOf(document, (block) => block.code !== undefined);
      const prose = linesOf(old, (block) => !block.code && block.words > 0);
      // A block that the translator left out comes in as the source has it, and may stay so.
      const isStray = (/** @type {string} */ line) => ![drafted, source, code].some((lines) => lines.includes(line));
      const lines = Buffer.from(updated).toString().split("\n");
      return hunksOf(lines, read(path).split("\n")).flatMap(({ start, end, items }) => {
        const losesProse = lines.slice(start, end).some((line) => prose.includes(line));
        return items.some(isStray) || (losesProse && !items.some((line) => drafted.includes(line)))
          ? `${path}:${start + 1}`
          : [];
      });
    });
    /** @type {(pages: typeof all) => string[]} */
    const errorsOf = (pages) =>
      pages.flatMap(({ path, findings }) =>
        findings.flatMap(({ severity, rule }) => (severity === "error" ? `${path} ${rule}` : [])),
      );
    const errors = differenceOf(errorsOf(before), errorsOf(after)).added;
    const size = before.reduce((sum, { sourcePath }) => sum + statSync(join(cwd, sourcePath ?? "")).size, 0);
    return [
      {
        name: "drafts: characters sent",
        value: first.sent,
        atLeast: 1,
        detail: `for ${paths.length} pages of ${size} bytes: ${first.total}`,
      },
      { name: "drafts: characters sent by a second run", value: second.sent, atMost: 0 },
      { name: "drafts: changes outside drafted blocks", value: strays.length, atMost: 0, detail: strays.join("; ") },
      { name: "drafts: new errors", value: errors.length, atMost: 0, detail: errors.join("; ") },
    ];
  });
}

/** @type {(document: Document, isWanted: (block: Block) => boolean) => string[]} */
function linesOf({ text, sections }, isWanted) {
  const lines = text.split("\n");
  return sections
    .flatMap(({ blocks }) => blocks.filter(isWanted))
    .flatMap(({ line, endLine }) => lines.slice(line - 1, endLine));
}
