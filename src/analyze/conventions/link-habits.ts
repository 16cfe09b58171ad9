import { formatOf } from "../../document/formats.js";
import { samplePages } from "../../project/lessons.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import { Routes } from "../../rules/anchors/routes.js";
import { besideFile, relativePathOf } from "../../rules/files/paths.js";
import { Addresses } from "../../rules/inline/addresses.js";
import type { LinkFacts } from "../../rules/types.js";
import { once } from "../../support/lazy.js";
import { indexFiles, type FileIndex, type FileIndexes } from "../files/file-index.js";
import type { PageReport } from "../types.js";

/** In a link, a definition or a tag. Raw text will do for a count, and needs no parser. */
const TARGET = /(?:\]\(|\]: *|\shref=")([^\s()"<>]+)/g;
const FEWEST = { awaiting: 5, retargeted: 10 };
const NEARLY_ALL = 0.8;

type Look<Item> = (path: string, sourcePath: string) => Promise<Item[]>;

/** What was seen on the pages of each locale's sample, and for a report, on those and on its own page as it is then. */
interface Evidence<Item> {
  samples: Map<string, Promise<[path: string, items: Item[]][]>>;
  pages: WeakMap<PageReport, Promise<Item[]>>;
}

/** What a locale does with its links. Its sample is read only once a page has a finding that it might explain. */
export class LinkHabits {
  readonly #indexes: FileIndexes;
  readonly #sourcePaths: () => Set<string>;
  readonly #routes: () => Routes;
  readonly #awaiting: Evidence<boolean> = { samples: new Map(), pages: new WeakMap() };
  readonly #retargeted: Evidence<string> = { samples: new Map(), pages: new WeakMap() };

  constructor(
    project: Project,
    private readonly survey: Survey,
  ) {
    this.#indexes = indexFiles(project, survey);
    this.#sourcePaths = once(
      () => new Set(survey.layout.flatMap(({ sources }) => Array.from(sources.values(), ({ path }) => path))),
    );
    this.#routes = once(() => new Routes([...this.#sourcePaths()]));
  }

  /** Whether the locale links to where a translation will be, rather than to the source's page. */
  async awaitsPages(page: PageReport): Promise<boolean> {
    const { own, source } = this.#indexes;
    const choices = await this.#gather(this.#awaiting, page, async (path, sourcePath) => {
      const awaits: boolean[] = [];
      for (const url of await targetsIn(own, path)) {
        const file = relativePathOf(url);
        if (file === undefined || !formatOf(file)) continue;
        const target = besideFile(path, file);
        if (own === source && this.#sourcePaths().has(target)) awaits.push(false);
        else if (this.#sourcePaths().has(besideFile(sourcePath, file)) && (await own.lacks(target))) awaits.push(true);
      }
      return awaits;
    });
    return choices.filter(Boolean).length >= Math.max(FEWEST.awaiting, NEARLY_ALL * choices.length);
  }

  /** Whether the locale sends its links to the sections of a page that the source does not link to, such as an archive. */
  async isRetargeted({ to, insteadOf }: LinkFacts, page: PageReport): Promise<boolean> {
    if (insteadOf === undefined || !to.includes("#")) return false;
    const addresses = Addresses.of(page.locale, page.sourceLocale);
    const pageOf = (url: string): string => addresses.key(url.replace(/#.*/s, ""));
    const goal = pageOf(to);
    if (goal === "" || goal === pageOf(insteadOf)) return false;

    // No slip gives each of several links its own section of a page that exists.
    const alike = page.findings.flatMap(({ link }) => (link?.insteadOf && pageOf(link.to) === goal ? link : []));
    const sections = new Set(alike.map((link) => link.to));
    const replaced = new Set(alike.map((link) => pageOf(link.insteadOf ?? "")));
    const exists = (): boolean => this.#routes().resolve(page.sourcePath ?? "", to.replace(/#.*/s, "")) !== undefined;
    if (sections.size > 1 && replaced.size > 1 && !replaced.has(goal) && exists()) return true;

    const goals = await this.#gather(this.#retargeted, page, async (path, sourcePath) => {
      const own = (await targetsIn(this.#indexes.own, path)).filter((url) => url.includes("#"));
      const theirs = new Set(own.length > 0 ? (await targetsIn(this.#indexes.source, sourcePath)).map(pageOf) : []);
      return own.map(pageOf).filter((each) => !theirs.has(each));
    });
    return goals.filter((each) => each === goal).length >= FEWEST.retargeted;
  }

  #gather<Item>(evidence: Evidence<Item>, page: PageReport, look: Look<Item>): Promise<Item[]> {
    const { locale, path, sourcePath } = page;
    const readSample = (): Promise<[string, Item[]][]> =>
      Promise.all(
        samplePages(this.survey, locale).map(async ({ source, translation }): Promise<[string, Item[]]> => {
          return [translation.path, await look(translation.path, source.path)];
        }),
      );
    const readWithPage = async (): Promise<Item[]> => {
      const sample = evidence.samples.get(locale) ?? readSample();
      evidence.samples.set(locale, sample);
      const others = (await sample).flatMap(([other, items]) => (other === path ? [] : items));
      return [...(await look(path, sourcePath ?? "")), ...others];
    };
    const items = evidence.pages.get(page) ?? readWithPage();
    evidence.pages.set(page, items);
    return items;
  }
}

async function targetsIn(files: FileIndex, path: string): Promise<string[]> {
  return Array.from((await files.textOf(path)).matchAll(TARGET), ([, url = ""]) => url);
}
