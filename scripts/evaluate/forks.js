import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadParser } from "../../dist/document/parser.js";
import { readDocument } from "../../dist/document/read.js";
import { differenceOf } from "../../dist/text/difference.js";
import { wordsOf } from "../../dist/text/words.js";
import { status } from "../../dist/index.js";
import { git, MAIN, restoring, score } from "./corpus.js";

/** @import { JsonPage, JsonReport, JsonSection } from "../../dist/index.js" */
/** @import { Corpus, Figure } from "./corpus.js" */

/** Each fork, with its upstream. */
export const FORKS = { "react-fr": "react", "vite-ko": "vite" };

/** @type {(corpus: Corpus) => Promise<Figure[]>} */
export async function measureForks(corpus) {
  /** @type {Figure[]} */
  const figures = [];
  for (const [name, upstream] of Object.entries(FORKS)) {
    const [cwd, source] = [join(corpus.folder, name), join(corpus.folder, upstream)];
    const labels = `${name}-sections.jsonl`;
    const before = await status({ cwd, source });
    const { recall, quiet } = score(corpus, before, labels);
    const behind = readFileSync(join(corpus.bundles, "labels", labels), "utf8")
      .split("\n")
      .filter((line) => line.includes('"behind"'))
      .map((line) => /** @type {{ path: string, sourceLine: number }} */ (JSON.parse(line)));
    const synced = await restoring(cwd, () => measureSync(cwd, source, before, behind));
    figures.push(
      { name: `${name} sections: recall`, value: recall, atLeast: 0.98 },
      { name: `${name} sections: quiet`, value: quiet, atLeast: 0.95 },
      ...synced.map((figure) => ({ ...figure, name: `${name}, sync: ${figure.name}` })),
    );
  }
  return figures;
}

/** @type {(cwd: string, source: string, before: JsonReport, behind: { path: string, sourceLine: number }[]) => Promise<Figure[]>} */
async function measureSync(cwd, source, before, behind) {
  git(cwd, "config", "user.name", "Evaluation");
  git(cwd, "config", "user.email", "evaluation@example.com");
  execFileSync(process.execPath, [MAIN, "sync", "--source", source], { cwd, stdio: "pipe" });
  const after = await status({ cwd, source });
  const parser = await loadParser();
  /** @type {(path: string, text: string) => string[]} */
  const proseOf = (path, text) =>
    readDocument(path, text, parser).sections.flatMap(({ blocks }) =>
      blocks.map(({ prose }) => wordsOf(prose).join(" ")),
    );
  /** @type {(page: JsonPage) => string[]} */
  const errorsOf = ({ findings }) => findings.flatMap(({ rule, severity }) => (severity === "error" ? rule : []));
  /** @type {(page: JsonPage, line: number) => JsonSection | undefined} */
  const sectionAt = ({ sections }, line) =>
    sections.find(({ source: at }) => at && at.line <= line && line <= at.endLine);

  /** @type {Record<"conflict markers" | "translated passages lost" | "new errors" | "sections labelled behind that it cleared", string[]>} */
  const faults = {
    "conflict markers": [],
    "translated passages lost": [],
    "new errors": [],
    "sections labelled behind that it cleared": [],
  };
  for (const old of before.pages) {
    const page = after.pages.find(({ path, sourcePath }) =>
      old.sourcePath ? sourcePath === old.sourcePath : path === old.path,
    );
    const path = page?.path ?? old.path;
    const text = page && page.state !== "missing" ? readFileSync(join(cwd, path), "utf8") : "";
    if (/^(?:<{7}|>{7}) /m.test(text)) faults["conflict markers"].push(path);
    faults["new errors"].push(
      ...differenceOf(errorsOf(old), page ? errorsOf(page) : []).added.map((rule) => `${path} ${rule}`),
    );
    if (old.state === "missing") continue;
    const gone = differenceOf(proseOf(path, git(cwd, "show", `HEAD^:${old.path}`)), proseOf(path, text)).removed.filter(
      Boolean,
    );
    // What the upstream itself once wrote is no translation.
    const written =
      gone.length > 0 ? wordsOf(git(source, "log", "-p", "--follow", "--", old.sourcePath ?? old.path)) : [];
    const known = new Set(written);
    faults["translated passages lost"].push(
      ...gone.filter((prose) => !prose.split(" ").every((word) => known.has(word))),
    );
    for (const { sourceLine } of behind.filter((label) => label.path === old.path)) {
      const [was, is] = [old, page].map((each) => each && sectionAt(each, sourceLine)?.state);
      if (is === "current" && was !== "current")
        faults["sections labelled behind that it cleared"].push(`${path}:${sourceLine}`);
    }
  }
  /** @type {(report: JsonReport) => number} */
  const left = ({ pages }) =>
    pages
      .flatMap(({ sections }) => sections)
      .filter(
        ({ state, minor, removed, words }) =>
          removed ?? (state === "stale" ? !minor : /^(?:missing|untranslated)$/.test(state) && words > 0),
      ).length;
  return [
    ...Object.entries(faults).map(([name, items]) => ({
      name,
      value: items.length,
      atMost: 0,
      detail: items.join("; "),
    })),
    { name: "sections left for people", value: left(after), detail: `of ${left(before)}` },
  ];
}
