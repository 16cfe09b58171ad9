import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze } from "../../dist/analyze/analyze.js";
import { tokensOf } from "../../dist/compare/history/delta.js";
import { openProject } from "../../dist/project/project.js";
import { CORPORA, git, MAIN, restoring, score, stageAll, statusOf } from "./corpus.js";

export async function measureFindings(corpus) {
  const { recall, quiet } = score(
    corpus,
    await statusOf(join(corpus.folder, "typescript-localizations")),
    "typescript-findings.jsonl",
  );
  return [
    { name: "typescript findings: recall", value: recall, atLeast: 0.95 },
    { name: "typescript findings: quiet", value: quiet, atLeast: 0.98 },
  ];
}

/** Runs `check --fix` twice on each corpus. */
export async function measureFixes(corpus) {
  const figures = [];
  for (const name of CORPORA) {
    const folder = join(corpus.folder, name);
    figures.push(...(await restoring(folder, () => measureEdit(name, folder, ["check", "--fix"]))));
  }
  return figures;
}

/** What a command that edits translations must never do. */
export async function measureEdit(name, folder, command, { errorsOnly = false } = {}) {
  const before = await analyze(await openProject({ cwd: folder }));
  const texts = new Map(
    before.pages
      .filter(({ path }) => existsSync(join(folder, path)))
      .map(({ path }) => [path, readFileSync(join(folder, path), "utf8")]),
  );
  // A fix may clear no staleness, and an update only that which lay in code, tags, links or settings.
  const outsideTags = (text) => tokensOf(text.replace(/\{\{[<%][^]*?[>%]\}\}|<a [^<>]*>/g, " ")).words.join();
  const isProse = ({ isCode, before: old, after: now }) =>
    !isCode &&
    !/^(?:import |<|[\w.]+: (?:\S*|[^a-zA-Z]*)$|\w+:\w+: )/.test(now || old) &&
    outsideTags(old ?? "") !== outsideTags(now);
  const staleBefore = new Map(
    before.pages.map(({ path, sections }) => [
      path,
      new Set(
        sections
          .filter(({ changes }) => changes?.some((change) => !errorsOnly || isProse(change)))
          .map(({ source }) => source.line),
      ),
    ]),
  );
  const run = () => {
    const { status, stderr } = spawnSync(process.execPath, [MAIN, ...command], {
      cwd: folder,
      stdio: ["ignore", "ignore", "pipe"],
    });
    if (status > 1) throw new Error(String(stderr));
    stageAll(folder);
    return git(folder, "write-tree");
  };
  const isStable = run() === run();
  const after = new Map(
    (await statusOf(folder)).pages.map((page) => [`${page.locale} ${page.sourcePath ?? page.path}`, page]),
  );
  // Imports, tags and settings hold words too, but English ones.
  const sourceRoot = (await openProject({ cwd: folder })).sourceRoot;
  const english = new Set(
    errorsOnly ? wordsOf(git(sourceRoot, "log", "-p", "-U0", "--format=", "--", ":(glob)**/en/**")) : [],
  );
  const [added, cleared, lost, edited] = [[], [], [], []];
  for (const page of before.pages.filter(({ path }) => texts.has(path))) {
    const now = after.get(`${page.locale} ${page.sourcePath ?? page.path}`);
    const text = readFileSync(join(folder, now.path), "utf8");
    if (text !== texts.get(page.path)) edited.push(page.path);
    const rules = ({ findings }) =>
      findings.filter(({ severity }) => !errorsOnly || severity === "error").map(({ rule }) => rule);
    added.push(...surplus(rules(now), rules(page)).map((rule) => `${page.path} ${rule}`));
    lost.push(
      ...surplus(translatedWords(texts.get(page.path)), wordsOf(text))
        .filter((word) => !english.has(word))
        .map((word) => `${page.path} ${word}`),
    );
    const staleLines = staleBefore.get(page.path);
    cleared.push(
      ...now.sections
        .filter(({ state, source }) => state === "current" && staleLines.has(source.line))
        .map(({ title }) => ({ page, title })),
    );
  }
  const none = (what, items) => ({
    name: `${name}, ${command.join(" ")}: ${what}`,
    value: items.length,
    atMost: 0,
    detail: items.join("; "),
  });
  return [
    { name: `${name}, ${command.join(" ")}: pages edited`, value: edited.length },
    none("new findings", added),
    none("translated words lost", lost),
    none(
      "stale sections turned current",
      cleared.map(({ page, title }) => `${page.path} ${title}`),
    ),
    none("changes on a second run", isStable ? [] : ["some"]),
  ];
}

/** Words outside code and link targets. */
function translatedWords(text) {
  const prose = text.replace(
    /^[ \t>]*(```+)[^]*?^[ \t>]*\1|\]\([^)\n]*\)|^\s*\[[^\]\n]+\]:\s+\S+|(?:href|src)="[^"]*"/gm,
    " ",
  );
  return wordsOf(prose);
}

/** A mend may turn what passed for prose into code or a link target, so a word counts as kept anywhere. */
function wordsOf(text) {
  return text.replace(/[\p{Cc}\p{Cf}](?<![\n\t\r])/gu, "").match(/\p{L}+/gu) ?? [];
}

/** What the first list holds more often than the second. */
export function surplus(items, others) {
  const counts = new Map();
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => counts.set(item, (counts.get(item) ?? 0) - 1).get(item) < 0);
}
