import { compare } from "../../src/compare/compare.js";
import { SourcePage } from "../../src/compare/history/source-page.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import { Reading } from "../../src/lexicon/reading.js";
import { languageFor } from "../../src/text/languages/all.js";

const parser = await loadParser();
const read = (text: string) => readDocument("a.md", text, parser);

/** Compares a page with no git. Each step is one commit, which gives a new `source`, a new `translation` or both. */
export function compareSteps(
  steps: { source?: string; translation?: string; subject?: string }[],
  { lessons = [], locale = "fr" } = {},
) {
  const [sources, translations] = [[], []];
  steps.forEach(({ source, translation, subject = "" }, at) => {
    const version = { commit: { id: `c${at}`, time: 1_700_000_000 + at * 3600, subject }, bulk: false };
    if (source !== undefined) sources.push({ ...version, text: source });
    if (translation !== undefined) translations.push({ ...version, text: translation, sees: sources.length - 1 });
  });
  return compare(new SourcePage(sources, (version) => sources[version].text, read), {
    locale,
    sourceLocale: "en",
    document: read(translations.at(-1).text),
    fenceFaults: [],
    versions: translations,
    textOf: (version) => translations[version].text,
    reading: new Reading(lessons, "a.md", languageFor("en")),
  });
}

export const stateOf = ({ state, changes }) =>
  state === "stale" && changes.every(({ minor }) => minor) ? "minor" : state;
