import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyze } from "../../dist/analyze/analyze.js";
import { planUpdates } from "../../dist/tasks/update/update.js";
import { alignSections } from "../../dist/compare/pair/sections.js";
import { matchSectionVersions } from "../../dist/compare/pair/versions.js";
import { deltaOf, sizeOf } from "../../dist/compare/history/delta.js";
import { decodeText } from "../../dist/document/decode.js";
import { loadParser } from "../../dist/document/parser.js";
import { readDocument } from "../../dist/document/read.js";
import { wordsOf } from "../../dist/text/words.js";
import { listChanges } from "../../dist/storage/git/changes.js";
import { openProject, projectAt } from "../../dist/project/project.js";
import { findProseInCode } from "../../dist/rules/code/index.js";
import { CORPORA, git, restoring } from "./corpus.js";
import { measureEdit, surplus } from "./findings.js";

const COMMITS = 100;
/** A section counts as retranslated when this many of its words changed, after a change to its English. */
const LEAST_RETRANSLATED = 3;

/** Of the sites, the folders to update. A language or two keep it quick. */
const SITE_FOLDERS = { "hf-course": ["chapters/fr"], "cncf-glossary": ["content/es", "content/it"] };

/** Runs `update` twice on each whole corpus, and on the sites. */
export async function measureUpdates(corpus) {
  const figures = [];
  for (const name of CORPORA) {
    const folder = join(corpus.folder, name);
    figures.push(...(await restoring(folder, () => measureEdit(name, folder, ["update", "."], { errorsOnly: true }))));
  }
  for (const [name, paths] of Object.entries(SITE_FOLDERS)) {
    const folder = join(corpus.folder, name);
    figures.push(...(await restoring(folder, () => measureSite(name, folder, paths))));
  }
  return figures;
}

/** What `update` must never do, judged on the pages as they are saved. Only the edited ones are compared again. */
async function measureSite(name, cwd, paths) {
  const open = () => openProject({ cwd });
  // After a renumbering, a missing page can have the path of a file that translates another.
  const present = (await analyze(await open(), { paths })).pages.filter(
    ({ state, isStub }) => state !== "missing" || isStub,
  );
  const before = new Map(present.map((page) => [page.path, page]));
  const edited = (await planUpdates(await open(), { paths })).filter(({ taken }) => taken.length > 0);
  for (const { path, after } of edited) writeFileSync(join(cwd, path), after);
  const again = await planUpdates(await open(), { paths: edited.map(({ path }) => path) });
  const now = new Map(again.map(({ path, report }) => [path, report]));

  const parser = await loadParser();
  const faults = {
    "new findings": [],
    "words lost": [],
    "blocks repeated": [],
    "pasted sections that are current": [],
  };
  for (const { path, before: old, after } of edited) {
    const [was, is] = [before.get(path), now.get(path)];
    const [english, own, updated] = [readFileSync(join(cwd, is.sourcePath)), old, after].map((bytes) =>
      blocksOf(readDocument(path, decodeText(bytes).text, parser)),
    );
    const rules = ({ findings }) => findings.flatMap(({ rule }) => (rule === "untranslated" ? [] : rule));
    const words = (blocks) => blocks.flatMap(({ prose }) => wordsOf(prose));
    const texts = (blocks) => blocks.map(({ text }) => text);
    const isPasted = ({ state, source, words: size }) =>
      state === "current" &&
      size > 0 &&
      was.sections.some((each) => each.state === "missing" && each.source.line === source.line);
    const found = [
      surplus(rules(is), rules(was)),
      surplus(words(own), words(updated)),
      surplus(texts(updated), texts(own)).filter(
        (text) => texts(own).includes(text) && surplus(texts(updated), texts(english)).includes(text),
      ),
      is.sections.filter(isPasted).map(({ title }) => title),
    ];
    Object.values(faults).forEach((list, index) => list.push(...found[index].map((item) => `${path} ${item}`)));
  }
  faults["changes on a second run"] = again.flatMap(({ path, taken }) => (taken.length > 0 ? path : []));
  const stale = (pages) => pages.flatMap(({ sections }) => sections).filter(({ state }) => state === "stale").length;
  return [
    { name: `${name}, update: pages edited`, value: edited.length },
    {
      name: `${name}, update: stale sections left`,
      value: stale(Array.from(before, ([path, page]) => now.get(path) ?? page)),
      detail: `of ${stale([...before.values()])}`,
    },
    ...Object.entries(faults).map(([what, items]) => ({
      name: `${name}, update: ${what}`,
      value: items.length,
      atMost: 0,
      detail: items.join("; "),
    })),
  ];
}

/** Runs `update` on the parent of commits that updated one ko or fr page, and compares with what the translator did. */
export async function measureReplay({ folder }, onMiss = () => undefined) {
  const cwd = join(folder, "astro");
  const project = await openProject({ cwd });
  const parser = await loadParser();
  const tally = { code: [], links: [], order: [], flagged: [], pages: [] };
  const folders = ["ko", "fr"].map((locale) => `src/content/docs/${locale}`);
  let replayed = 0;
  for (const commit of git(cwd, "rev-list", "--no-merges", "HEAD", "--", ...folders)
    .trim()
    .split("\n")) {
    const changes = await listChanges(cwd, `${commit}^`, commit);
    const [{ path, oldPath, isDeleted }] = changes;
    if (changes.length > 1 || path !== oldPath || isDeleted) continue;
    const [parent, child] = await Promise.all([projectAt(project, `${commit}^`), projectAt(project, commit)]);
    const [before] = (await analyze(parent, { paths: [path] })).pages;
    if (!before.sourcePath) continue;
    const read = async (files, at) => readDocument(at, decodeText(await files.read(at)).text, parser);
    const [english, old, theirs] = await Promise.all([
      read(parent.files, before.sourcePath),
      read(parent.files, path),
      read(child.files, path),
    ]);
    const lastEdit = git(cwd, "rev-list", "-1", `${commit}^`, "--", path).trim();
    const seen = await (await projectAt(project, lastEdit)).files.read(before.sourcePath);
    const oldEnglish = seen && readDocument(path, decodeText(seen).text, parser);
    // With no English change since its last edit, a commit is proofreading.
    if (!oldEnglish || oldEnglish.text === english.text) continue;

    const [update] = await planUpdates(parent, { paths: [path] });
    const ours = readDocument(path, decodeText(update.after).text, parser);
    const results = {
      code: presentIn(codeOf(theirs), codeOf(ours)),
      links: presentIn(linksOf(theirs), linksOf(ours)),
      order: [{ ok: outlineOf(english, ours) === outlineOf(english, theirs), item: "" }],
      flagged: retranslated({ english, oldEnglish, old, theirs }).map(({ title, line }) => ({
        ok: before.sections.some(
          ({ source, state }) => source?.line === line && /stale|missing|untranslated/.test(state),
        ),
        item: title,
      })),
    };
    for (const [kind, items] of Object.entries(results)) {
      tally[kind].push(...items.map(({ ok }) => ok));
      for (const { ok, item } of items) if (!ok) onMiss(kind, commit, path, item);
    }
    tally.pages.push(["code", "links", "order"].map((kind) => results[kind].every(({ ok }) => ok)));
    if (++replayed === COMMITS) break;
  }
  const share = (name, oks, atLeast) => ({
    name: `replay: ${name}`,
    value: oks.filter(Boolean).length / oks.length,
    atLeast,
    detail: `of ${oks.length}`,
  });
  return [
    share("the translator's code blocks that update also has", tally.code, 0.95),
    share("the translator's link targets that update also has", tally.links, 0.95),
    share("commits with the same section order", tally.order, 0.95),
    share(
      "commits with every code block the same",
      tally.pages.map(([code]) => code),
    ),
    share(
      "commits with every link target the same",
      tally.pages.map(([, links]) => links),
    ),
    share(
      "commits with all three the same",
      tally.pages.map((oks) => oks.every(Boolean)),
    ),
    share("retranslated sections that status had flagged", tally.flagged, 0.95),
  ];
}

const blocksOf = ({ sections }) => sections.flatMap(({ blocks }) => blocks);
/** Without fragments, which follow headings that only a translator can write. */
const linksOf = (document) =>
  blocksOf(document).flatMap(({ links }) => links.map(({ value }) => value.replace(/#.*/, "").replace(/\/$/, "")));

/** Without comments, readable strings and spacing, which only a translator can write. */
function codeOf(document) {
  return blocksOf(document).flatMap(({ code }) => {
    if (!code) return [];
    let value = code.value;
    for (const { start, end } of (findProseInCode(value, code.language) ?? []).toReversed())
      value = value.slice(0, start) + value.slice(end);
    return `${code.language} ${value.replace(/[\s;]+/g, "").replaceAll("'", '"')}`;
  });
}

function presentIn(wanted, found) {
  const lacking = surplus(wanted, found);
  return [...lacking.map((item) => ({ ok: false, item })), ...Array(wanted.length - lacking.length).fill({ ok: true })];
}

/** The English sections that a translation has, in its own order. */
function outlineOf(english, translation) {
  const pairs = [...alignSections(english.sections, translation.sections).pairs].filter(
    ([{ kind }]) => kind === "heading",
  );
  return pairs
    .sort((a, b) => a[1].line - b[1].line)
    .map(([{ line }]) => line)
    .join();
}

function retranslated({ english, oldEnglish, old, theirs }) {
  const textOf = (section) => section?.blocks.map(({ text }) => text).join("\n") ?? "";
  const [olderEnglish, older] = [
    matchSectionVersions(oldEnglish.sections, english.sections),
    matchSectionVersions(old.sections, theirs.sections),
  ];
  return [...alignSections(english.sections, theirs.sections).pairs].flatMap(([source, own]) => {
    const { words } = deltaOf([{ before: textOf(older.get(own)), after: textOf(own) }]);
    return sizeOf(words) >= LEAST_RETRANSLATED && textOf(olderEnglish.get(source)) !== textOf(source) ? source : [];
  });
}
