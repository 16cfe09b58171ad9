import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import { byPosition } from "../../rules/findings.js";
import { CONVENTION_NAMES, type ConventionName, type Finding } from "../../rules/types.js";
import type { FollowedConvention, PageReport } from "../types.js";
import { isLeftToTool } from "./generated.js";
import { LinkHabits } from "./link-habits.js";
import { mayRepeat } from "./patterns.js";

type Follows = (finding: Finding, page: PageReport) => boolean | Promise<boolean>;

/**
 * Sets aside the warnings that only say what a locale does everywhere. A verdict rests on the page and on a sample of
 * its locale, never on which pages were asked for, so one page checked alone gets the same findings.
 */
export class Conventions {
  readonly #follows: Record<ConventionName, Follows>;

  constructor(
    private readonly project: Project,
    survey: Survey,
  ) {
    const links = new LinkHabits(project, survey);
    this.#follows = {
      "generated-pages": isLeftToTool,
      "links-to-untranslated-pages": ({ link }, page) => link?.isUntranslated === true && links.awaitsPages(page),
      "links-to-another-page": ({ link }, page) => link !== undefined && links.isRetargeted(link, page),
    };
  }

  /** Judges all of a page's findings afresh, those that were set aside too. */
  async setAside(page: PageReport): Promise<PageReport> {
    if (page.findings.length === 0 && !page.followed) return page;
    const whole = { ...page, findings: allFindings(page).sort(byPosition), followed: undefined };
    const [findings, followed]: [Finding[], FollowedConvention[]] = [[], []];
    for (const finding of whole.findings) {
      const name = await this.#conventionOf(finding, whole);
      if (name) followed.push({ name, finding, isHidden: this.project.config.conventions?.[name] === "hide" });
      else findings.push(finding);
    }
    if (followed.length > 0) return { ...page, findings, followed };
    return page.followed ? whole : page;
  }

  async #conventionOf(finding: Finding, page: PageReport): Promise<ConventionName | undefined> {
    // `--fix` works from the findings.
    if (!mayRepeat(finding) || finding.fix) return undefined;
    for (const name of CONVENTION_NAMES)
      if (this.project.config.conventions?.[name] !== "list" && (await this.#follows[name](finding, page))) return name;
    return undefined;
  }
}

/** What the rules found, before any of it was set aside. */
export function allFindings(page: PageReport | undefined): Finding[] {
  return [...(page?.findings ?? []), ...(page?.followed ?? []).map(({ finding }) => finding)];
}
