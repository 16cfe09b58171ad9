import { join } from "node:path";
import { git, restoring, rewrite, score, statusOf } from "./corpus.js";

/** Section states against the English commits that OpenTelemetry's translators recorded, also after noise. */
export async function measureStaleness(corpus) {
  const folder = join(corpus.folder, "opentelemetry");
  const figures = (name, report) => {
    const { recall, precision } = score(corpus, report, "opentelemetry-sections.jsonl");
    return [
      { name: `opentelemetry${name}: recall`, value: recall, atLeast: 0.97 },
      { name: `opentelemetry${name}: precision`, value: precision, atLeast: 0.97 },
    ];
  };
  const report = await statusOf(folder);
  const translated = report.pages.filter(({ state, sourcePath }) => state !== "missing" && sourcePath);
  const noisy = await restoring(folder, () => {
    for (const { path } of translated) rewrite(folder, path, addTypo);
    git(folder, "commit", "--quiet", "--all", "--message", "Edit every translation a little");
    for (const path of new Set(translated.map((page) => page.sourcePath))) rewrite(folder, path, rewrap);
    git(folder, "commit", "--quiet", "--all", "--message", "Re-wrap the English");
    return statusOf(folder);
  });
  return [...figures("", report), ...figures(" after typo fixes and a re-wrap", noisy)];
}

/** Facts about the other two corpora that a comparison of dates gets wrong. */
export async function measureKnownCases({ folder }) {
  const astro = await statusOf(join(folder, "astro"));
  const stateIn = (locale) =>
    astro.pages
      .find((page) => page.locale === locale && page.path.endsWith("integrations-guide/markdoc.mdx"))
      .sections.find(({ title }) => title === "typographer").state;
  const { pages } = await statusOf(join(folder, "typescript-localizations"));
  const exactly = (name, value, wanted) => ({ name, value, atLeast: wanted, atMost: wanted });
  const copies = pages.filter(({ locale, state }) => locale === "fr" && state === "untranslated");
  return [
    exactly(
      "astro: a section missing in fr only is found",
      Number(stateIn("fr") === "missing" && stateIn("ko") !== "missing"),
      1,
    ),
    // The corpus lists twelve, and a thirteenth is all English too.
    { name: "typescript: French pages that are all English", value: copies.length, atLeast: 12, atMost: 13 },
    exactly(
      "typescript: orphans",
      pages.filter(({ findings }) => findings.some(({ rule }) => rule === "orphan")).length,
      4,
    ),
  ];
}

/** Doubles a letter in the first line of prose of each section. */
function addTypo(text) {
  return text.replace(/(\n\n#+ .*\n\n|\n---\n\n)(\p{Lu}[\p{L} ,]*?\p{Ll}{3})(\p{Ll})/gu, "$1$2$3$3");
}

/** Moves the last word of a line of prose to the next. The labels name lines, so their count stays. */
function rewrap(text) {
  const [, frontMatter = "", body] = /^(---\n[^]*?\n---\n)?([^]*)$/.exec(text);
  const parts = body.split(/(^\s*```[^]*?^\s*```)/m);
  const wrap = (prose) => prose.replace(/^([A-Za-z].*[a-z,]) ([a-z]+)\n(?=[A-Za-z])/gm, "$1\n$2 ");
  return frontMatter + parts.map((part, index) => (index % 2 ? part : wrap(part))).join("");
}
