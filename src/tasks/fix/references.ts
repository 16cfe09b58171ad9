import { posix } from "node:path";
import { indexFiles, type FileIndexes } from "../../analyze/files/file-index.js";
import { findNavigationFiles, type NavigationFile } from "../../analyze/files/navigation-files.js";
import { formatOf } from "../../document/formats.js";
import type { Parser } from "../../document/parser.js";
import { readDocument } from "../../document/read.js";
import type { Literal, TextEdit } from "../../document/types.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import { mayAddress, pointTo, retarget, stemOf, writtenLinks } from "../../rules/files/moves.js";
import { baseOf, readEntries } from "../../rules/files/navigation.js";
import { besideFile, pathBetween, relativePathOf } from "../../rules/files/paths.js";
import { siteOf } from "../../site/site.js";
import { sharedSourceLocale, sourceName } from "../../text/source-name.js";

/** What a link or an import may leave out. */
const ENDINGS = ["", ".md", ".mdx", ".js", ".jsx", ".ts", ".tsx"];

export interface Move {
  locale: string;
  from: string;
  to: string;
}

/** What one file needs so that it still leads to the pages that move. */
export interface Relinking {
  path: string;
  edits: TextEdit[];
  /** The moves that the edits are for. */
  moves: Set<Move>;
  /** The moves that it names in a way with no one right answer, and why. */
  obstacles: [Move, string][];
}

interface Page {
  path: string;
  key: string;
  sourcePath: string;
  site?: string;
}

/** Finds what names a page that is about to move, among its locale's pages and navigation files. */
export class References {
  readonly #indexes: FileIndexes;
  readonly #sourceName: string;

  constructor(
    project: Project,
    private readonly survey: Survey,
    private readonly parser: Parser,
    /** A file's text after its own mends. */
    private readonly mendedText: (path: string) => string | undefined,
  ) {
    this.#indexes = indexFiles(project, survey);
    this.#sourceName = sourceName(sharedSourceLocale(project.config.collections, project.config.sourceLocale));
  }

  async to(allMoves: Move[]): Promise<Relinking[]> {
    const found: Relinking[] = [];
    for (const locale of new Set(allMoves.map((move) => move.locale))) {
      const moves = allMoves.filter((move) => move.locale === locale);
      const pages = this.#pagesOf(locale);
      const lists = findNavigationFiles(this.survey, [locale]);
      for (const list of lists) found.push(await this.#inNavigation(list, moves, pages));
      for (const page of pages.values()) {
        if (formatOf(page.path) && !lists.some(({ path }) => path === page.path))
          found.push(await this.#inPage(page, moves, pages));
      }
    }
    return found.filter(({ edits, obstacles }) => edits.length + obstacles.length > 0);
  }

  async #inNavigation(
    { path, navigation }: NavigationFile,
    moves: Move[],
    pages: Map<string, Page>,
  ): Promise<Relinking> {
    const text = await this.#textOf(path);
    const entries = readEntries(path, text, navigation);
    const found: Relinking = { path, edits: [], moves: new Set(), obstacles: [] };
    for (const { start, end, files } of entries) {
      const move = moves.find(({ from }) => files.includes(from));
      if (!move) continue;
      const ending = navigation.endings[files.indexOf(move.from)] ?? "";
      const target = pathBetween(`${baseOf(path, text, navigation)}/page`, move.to);
      const written = target.slice(0, target.length - ending.length);
      // A list that names the pages of one folder cannot take a path, so the edit is read back.
      const isReadable = readEntries(path, text.slice(0, start) + written + text.slice(end), navigation).some(
        (entry) => entry.start === start && entry.files.includes(move.to),
      );
      if (await this.#isReused(move, pages)) found.obstacles.push([move, reusedReason(path, this.#sourceName)]);
      else if (!isReadable || entries.some((entry) => entry.files.includes(move.to)))
        found.obstacles.push([move, `${path} lists it, and its entry cannot simply be renamed. Move it by hand.`]);
      else {
        found.edits.push({ start, end, text: written });
        found.moves.add(move);
      }
    }
    return found;
  }

  async #inPage(page: Page, moves: Move[], pages: Map<string, Page>): Promise<Relinking> {
    const { path, sourcePath, site } = page;
    const found: Relinking = { path, edits: [], moves: new Set(), obstacles: [] };
    const text = await this.#textOf(path);
    const own = moves.find(({ from }) => from === path);
    const stems = moves.map(({ from }) => stemOf(from)).flatMap((stem) => [stem, encodeURI(stem)]);
    if (!own && !stems.some((stem) => text.includes(stem))) return found;
    const relink = (link: Literal, move: Move, target: string): void => {
      found.edits.push(pointTo(link, own?.to ?? path, target));
      found.moves.add(move);
    };
    for (const link of writtenLinks(readDocument(path, text, this.parser, { site: siteOf(site, text) }))) {
      const targetOf = ({ from, to }: Move): string | undefined => retarget(link.value, path, from, to);
      const named = moves.find(targetOf);
      const addressed = moves.find(({ from }) => mayAddress(link.value, pages.get(from)?.key ?? ""));
      const left = own && (await this.#leftBehind(link, own));
      if (named && (await this.#isReused(named, pages)))
        found.obstacles.push([named, reusedReason(path, this.#sourceName)]);
      else if (named) relink(link, named, targetOf(named) ?? named.to);
      else if (own && left) relink(link, own, left);
      else if (addressed && !(await this.#sourceAddresses(sourcePath, pages.get(addressed.from)?.key ?? "")))
        found.obstacles.push([addressed, `${path} links to it as ${link.value}. Change that link first.`]);
    }
    return found;
  }

  /** The file that a link of a moving page reaches now, and would not reach from the new folder. */
  async #leftBehind({ value }: Literal, { from, to }: Move): Promise<string | undefined> {
    const path = relativePathOf(value);
    if (path === undefined || posix.dirname(from) === posix.dirname(to)) return undefined;
    const reaches = (page: string): Promise<boolean> =>
      this.#indexes.own.hasAny(ENDINGS.map((ending) => besideFile(page, path) + ending));
    return (await reaches(from)) && !(await reaches(to)) ? besideFile(from, path) : undefined;
  }

  /** After a renumbering, a name may mean the page that had it or the one that has it now. */
  #isReused({ from }: Move, pages: Map<string, Page>): Promise<boolean> {
    return this.#indexes.source.has(pages.get(from)?.sourcePath ?? "");
  }

  /** An address that the source still links to has outlasted the move. */
  async #sourceAddresses(sourcePath: string, key: string): Promise<boolean> {
    const text = await this.#indexes.source.textOf(sourcePath);
    return writtenLinks(readDocument(sourcePath, text, this.parser)).some(({ value }) => mayAddress(value, key));
  }

  #pagesOf(locale: string): Map<string, Page> {
    const pages = this.survey.layout.flatMap((files) =>
      [...(files.locales.find((own) => own.locale === locale)?.translations ?? [])].map(([key, { path }]): Page => ({
        path,
        key,
        sourcePath: files.sourcePathOf(key),
        site: files.collection.site,
      })),
    );
    return new Map(pages.map((page) => [page.path, page]));
  }

  async #textOf(path: string): Promise<string> {
    return this.mendedText(path) ?? this.#indexes.own.textOf(path);
  }
}

function reusedReason(path: string, source: string): string {
  return `${path} names it, and another ${source} page has that name now. Move it by hand, and check what that file means.`;
}
