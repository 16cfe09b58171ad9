import type { ComparedSection, PageState } from "../compare/types.js";
import type { Document, Section, Span } from "../document/types.js";
import { messageOf } from "../support/errors.js";
import { RULES } from "../rules/all.js";
import { anchorBroken } from "../rules/anchor-broken.js";
import { findSiteLinks } from "../rules/anchors/links.js";
import { findTargets } from "../rules/anchors/targets.js";
import { findFileLinks } from "../rules/files/links.js";
import { fileFinding } from "../rules/findings.js";
import type { Glossaries, Glossary } from "../rules/glossary/types.js";
import { describeMove } from "../rules/orphan.js";
import { runRules } from "../rules/run.js";
import { readSilencers } from "../rules/silencing.js";
import type { Finding, RuleContext, RuleSettings } from "../rules/types.js";
import { generatorNamed } from "../site/generators.js";
import type { SlugStyle } from "../site/slugs.js";
import { isEnglishSource } from "../text/source-name.js";
import { describeFailure, type ComparedPage, type ComparedTranslation } from "./compare-page.js";
import { saysGenerated } from "./conventions/generated.js";
import type { PageReport, PageResult, SectionReport } from "./types.js";

/** One result for each locale of a page. A failure becomes a finding, and stays with its translation. */
export function reportPage(
  page: ComparedPage,
  chosen: SlugStyle | undefined,
  glossaries: Glossaries = {},
): PageResult[] {
  const slugs = chosen ?? generatorNamed(page.plan.site).slugs;
  return page.translations.map((translation) => {
    const { plan } = translation;
    try {
      const result = resultOf(page, translation, slugs, glossaries[plan.locale]);
      result.readingNotes = translation.reading?.notes;
      return result;
    } catch (error) {
      const failed = { plan, problem: plan.file ? describeFailure(error) : undefined };
      return { report: reportTranslation(page, failed, slugs, undefined), targets: undefined, links: [] };
    }
  });
}

function resultOf(
  page: ComparedPage,
  translation: ComparedTranslation,
  slugs: SlugStyle,
  glossary: Glossary | undefined,
): PageResult {
  const { plan, comparison, problem } = translation;
  const report = reportTranslation(page, translation, slugs, glossary);
  const targets = problem
    ? undefined
    : findTargets(page.source.document, slugs, comparison?.translation, comparison?.sections);
  const linkSeverity = plan.rules[anchorBroken.name] ?? anchorBroken.severity;
  if (!comparison) return { report, targets, links: [] };
  const isSilenced = readSilencers(comparison.translation);
  const fileLinks = findFileLinks(comparison).filter(({ start }) => !isSilenced("link-changed", start));
  if (linkSeverity === "off") return { report, targets, links: [], fileLinks };
  const links = findSiteLinks(comparison).filter(
    ({ path, sourceFragments, start }) =>
      path !== "" && sourceFragments.length > 0 && !isSilenced(anchorBroken.name, start),
  );
  return { report, targets, links, linkSeverity, fileLinks };
}

function reportTranslation(
  { plan: page, source }: ComparedPage,
  { plan, comparison, problem, problemLine }: ComparedTranslation,
  slugs: SlugStyle,
  glossary: Glossary | undefined,
): PageReport {
  const { locale, path, rules, moveTo, file } = plan;
  const formerPaths = [...new Set(file?.versions.map((version) => version.path))].filter((each) => each !== path);
  const identity = {
    locale,
    collection: page.collection,
    path,
    sourcePath: page.source.path,
    ...(moveTo && { moveTo }),
    ...(formerPaths.length > 0 && { formerPaths }),
    ...(!isEnglishSource(page.sourceLocale) && { sourceLocale: page.sourceLocale }),
  };
  const moved = moveTo ? fileFinding("orphan", describeMove(page.source.path, moveTo, page.sourceLocale), rules) : [];
  if (!comparison) {
    const state = problem ? "unverified" : "missing";
    const sections = source.document.sections.map((section) =>
      reportSection({ source: section, translation: null, state, removed: false, changes: [], pairs: [] }),
    );
    const unreadable = problem ? fileFinding("unreadable", problem, rules) : [];
    const place = problemLine && { line: problemLine, endLine: problemLine };
    const findings = [...moved, ...unreadable.map((finding) => ({ ...finding, ...place }))];
    return { state, ...identity, sections, findings };
  }
  const pairs = comparison.sections.flatMap((section) => section.pairs);
  const sourceEverHad = (text: string): boolean => source.lastVersionWith(text) !== -1;
  const lastSourceWith = (text: string): Document | undefined =>
    sourceEverHad(text) ? source.documentAt(source.lastVersionWith(text)) : undefined;
  const state = comparison.isStub ? "missing" : pageState(comparison.sections);
  const isForked = page.source.versions.some(({ commit }) => commit?.sync);
  const sections = comparison.sections.map((section): SectionReport => {
    const sync = isForked && section.state === "missing" ? section.explain?.().added?.sync : undefined;
    return { ...reportSection(section), ...(sync && { sync }) };
  });
  const isSound = (section: SectionReport): boolean =>
    section.minor ?? (!section.removed && !section.draft && ["current", "extra", "unverified"].includes(section.state));
  // A literal that starts with a spread gets a hidden class of its own, which slows every later read.
  return {
    state,
    ...identity,
    ...(state === "stale" && sections.every(isSound) && { minor: true }),
    ...(comparison.isStub && { isStub: true }),
    ...(saysGenerated(comparison.translation.text) && { isGenerated: true }),
    gap: comparison.gap,
    sections,
    findings: [
      ...moved,
      ...runRulesApart(
        {
          ...comparison,
          locale,
          sourceLocale: page.sourceLocale,
          slugs,
          glossary,
          pairs,
          sourceEverHad,
          lastSourceWith,
        },
        rules,
      ),
    ],
  };
}

/** When a rule throws, the others still report. */
function runRulesApart(context: RuleContext, settings: RuleSettings): Finding[] {
  try {
    return runRules(context, settings);
  } catch {
    const allOff: RuleSettings = Object.fromEntries(RULES.map(({ name }) => [name, "off"]));
    const working = { ...settings };
    const failures = RULES.flatMap(({ name }) => {
      try {
        runRules(context, { ...allOff, [name]: settings[name] });
        return [];
      } catch (error) {
        working[name] = "off";
        const message = `The rule ${name} failed on this page (${messageOf(error)}). Report this, and turn the rule off in the config until it is mended.`;
        return fileFinding("unreadable", message, settings);
      }
    });
    return [...failures, ...runRules(context, working)];
  }
}

function reportSection(section: ComparedSection): SectionReport {
  const { source, translation, state, draft, removed, formerSource, changes } = section;
  return {
    title: (source ?? translation)?.title ?? "",
    state,
    ...(state === "stale" && { changes }),
    ...(state === "stale" && changes.every(({ minor }) => minor) && { minor: true }),
    ...(draft && { draft }),
    ...(removed && { removed }),
    ...(formerSource && { formerSource: formerSource.blocks.map(({ text }) => text).join("\n\n") }),
    words: source?.words ?? 0,
    source: spanOf(source),
    translation: spanOf(translation),
  };
}

function pageState(sections: ComparedSection[]): PageState {
  const has = (state: string): boolean => sections.some((section) => section.state === state);
  // A translated title or heading over an untranslated body does not make a translation.
  const isTranslated = ({ source, translation, state }: ComparedSection): boolean =>
    state !== "untranslated" &&
    translation !== null &&
    (translation.kind === "key"
      ? translation.words > 0 && translation.blocks[0]?.text !== source?.blocks[0]?.text
      : translation.blocks.some(({ kind, words }) => words > 2 && kind !== "heading" && kind !== "field"));
  if (has("untranslated") && !sections.some(isTranslated)) return "untranslated";
  if (has("missing") && sections.every(({ translation }) => !translation?.blocks.length)) return "missing";
  if (has("stale") || has("missing") || has("untranslated") || sections.some(({ removed }) => removed)) return "stale";
  return has("unverified") ? "unverified" : "current";
}

function spanOf(section: Section | null): Span | null {
  return section && { line: section.line, endLine: section.endLine };
}
