import { rulesFor } from "../../config/config.js";
import { formatOf } from "../../document/formats.js";
import { findLineStarts } from "../../document/positions.js";
import type { CollectionFiles } from "../../layout/types.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import { deadLinkProblem, type FileLink } from "../../rules/files/links.js";
import { absentPageProblem, readEntries } from "../../rules/files/navigation.js";
import { besideFile } from "../../rules/files/paths.js";
import { byPosition, toFinding, type Lines } from "../../rules/findings.js";
import { readSilencers } from "../../rules/silencing.js";
import type { Problem, Severity } from "../../rules/types.js";
import type { PageReport } from "../types.js";
import { indexFiles, type FileIndexes } from "./file-index.js";
import type { NavigationFile } from "./navigation-files.js";
import { SiteWays } from "./site-ways.js";

const RULE = "link-changed";

/** Finds links and navigation entries whose file is absent. Files come and go while a page stays, so none of it is cached. */
export class AbsentFileCheck {
  readonly #indexes: FileIndexes;
  readonly #ways: SiteWays;

  constructor(
    private readonly project: Project,
    private readonly survey: Survey,
  ) {
    this.#indexes = indexFiles(project, survey);
    this.#ways = new SiteWays(project, this.#indexes);
  }

  async withDeadLinks(report: PageReport, links: FileLink[]): Promise<PageReport> {
    const { path: page, sourcePath, locale, moveTo } = report;
    const files = this.survey.layout.find(({ name }) => name === report.collection);
    // A page that stayed behind is judged once it is in its place.
    if (!files || sourcePath === null || moveTo) return report;
    const { own, source } = this.#indexes;
    const problems: Problem[] = [];
    for (const link of links) {
      const [target, sourceTarget] = [besideFile(page, link.path), besideFile(sourcePath, link.sourcePath)];
      if (!(await own.lacks(target)) || !(await source.has(sourceTarget))) continue;
      const ways = await this.#ways.of(files, locale);
      const fallsBack = ways.fallsBack?.includes(formatOf(target) ? "page" : "asset");
      if (fallsBack && (await source.has(besideFile(sourcePath, link.path)))) continue;
      if (await this.#ways.isLackedByAll(files, sourcePath, link.path)) continue;
      problems.push(
        deadLinkProblem(link, { page, target, ...(own === source && { sourceTarget }) }, ways, report.sourceLocale),
      );
    }
    return this.#withProblems(report, files, problems);
  }

  async withAbsentPages(report: PageReport, file: NavigationFile): Promise<PageReport> {
    const { path, locale, files, navigation, twinOf } = file;
    const { own, source } = this.#indexes;
    const text = await own.textOf(path);
    const problems: Problem[] = [];
    let listed: Set<string> | undefined;
    for (const entry of readEntries(path, text, navigation)) {
      if (await own.hasAny(entry.files)) continue;
      listed ??= new Set(readEntries(path, await source.textOf(twinOf(path)), navigation).map(({ value }) => value));
      const isSourcePage = await source.hasAny(entry.files.map(twinOf));
      // What the source lists and lacks too is no page, or is made by the build.
      const isSound = isSourcePage
        ? (await this.#ways.of(files, locale)).fallsBack?.includes("page")
        : listed.has(entry.value);
      if (!isSound) problems.push(absentPageProblem(entry, isSourcePage, navigation, report.sourceLocale));
    }
    if (problems.length === 0 || !text.includes("transdrift-ignore"))
      return this.#withProblems(report, files, problems);
    const [{ readDocument }, { loadParser }] = await Promise.all([
      import("../../document/read.js"),
      import("../../document/parser.js"),
    ]);
    const isSilenced = readSilencers(readDocument(path, text, await loadParser()));
    const heard = problems.filter(({ start }) => !isSilenced(RULE, start));
    return this.#withProblems(report, files, heard);
  }

  async #withProblems(report: PageReport, { collection }: CollectionFiles, problems: Problem[]): Promise<PageReport> {
    if (problems.length === 0) return report;
    const setting = rulesFor(this.project.config, collection, report.locale)[RULE];
    if (setting === "off") return report;
    const pages = {
      translation: linesOf(await this.#indexes.own.textOf(report.path)),
      source: linesOf(await this.#indexes.source.textOf(report.sourcePath ?? "")),
    };
    const severityOf = ({ severity }: Problem): Severity => setting ?? severity ?? "warning";
    const added = problems.map((problem) => toFinding(RULE, severityOf(problem), problem, pages));
    // That a link differs from the source's says less than that it leads nowhere.
    const kept = report.findings.filter(
      ({ rule, line, column, endColumn }) =>
        rule !== RULE || !added.some((each) => each.line === line && column <= each.column && each.column < endColumn),
    );
    return { ...report, findings: [...kept, ...added].sort(byPosition) };
  }
}

function linesOf(text: string): Lines {
  return { text, lineStarts: findLineStarts(text) };
}
