import { posix } from "node:path";
import { decodeText } from "../../document/decode.js";
import { once } from "../../support/lazy.js";
import { shortHash } from "../../storage/cache.js";
import type { FileEntry } from "../../storage/files/snapshot.js";
import type { Revision } from "../../storage/git/history.js";
import type { Project } from "../project.js";
import type { Survey } from "../survey.js";
import { traceSource } from "../versions.js";
import { Contents } from "./contents.js";
import { phrasesOf, shareIn, weightOf, without, type Phrases } from "./phrases.js";

/** A few words turn up on any page. */
const LEAST_WEIGHT = { prose: 24, code: 8 };
/** Prose may have been edited since it moved, while samples that differ a little are many. A page may go in parts. */
const LEAST_SHARE = { prose: 0.6, code: 0.9, page: 0.15 };
/** A namesake that also has this much of what a page kept is another version of that page. */
const TWIN_SHARE = 0.5;
/** Text that is on more pages is boilerplate, or in as many versions of the site. */
const MOST_PAGES_TRIED = 4;

type Kind = keyof typeof LEAST_SHARE;

interface Page {
  entry: FileEntry;
  text: string;
  pieces: (kind: Kind) => Phrases;
}

/** Finds the source pages that have today the text that another lost. It reads nothing until asked. Close it when done. */
export class Whereabouts {
  readonly #entries: FileEntry[];
  readonly #contents: Contents;
  readonly #pages = once(() => Promise.all(this.#entries.map((entry) => this.#readPage(entry))));
  readonly #memory = once(() => this.#recall());
  #hasLearnt = false;

  constructor(
    private readonly project: Project,
    private readonly survey: Survey,
  ) {
    this.#entries = survey.layout.flatMap(({ sources }) => [...sources.values()]);
    this.#contents = new Contents(project.sourceRoot);
  }

  /** The page that has a passage which the page at `path` once had. */
  async ofPassage(path: string, text: string, kind: "prose" | "code"): Promise<string | undefined> {
    const [found] = await this.#remember([path, text, kind], async () => {
      const own = (await this.#pages()).find(({ entry }) => entry.path === path);
      const lost = piecesOf(text, kind);
      if (!own || weightOf(lost) < LEAST_WEIGHT[kind] || shareIn(lost, own.pieces(kind)) === 1) return [];
      const isTwin = ({ entry, pieces }: Page): boolean =>
        posix.basename(entry.path) === posix.basename(path) &&
        shareIn(own.pieces("page"), pieces("page")) >= TWIN_SHARE;
      const holders = (await this.#holdersOf(lost, kind, path)).filter((page) => !isTwin(page));
      if (holders.length === 0) return [];
      for (const revision of traceSource(this.survey.source, own.entry).revisions().toReversed()) {
        const then = piecesOf(await this.#contents.textOf(revision.version.blob), kind);
        if (shareIn(lost, then) >= LEAST_SHARE[kind] && shareIn(lost, then) > shareIn(lost, own.pieces(kind)))
          return this.#newTo(holders, lost, kind, revision);
      }
      return [];
    });
    return found;
  }

  /** The pages that have a fair part of a page that is gone, which had this content at `path`. */
  async ofPage(path: string, blob: string): Promise<string[]> {
    return this.#remember([path, blob], async () => {
      const last = this.survey.source.history?.revisionsOf(path, blob, { acrossRewrites: false }).at(-1);
      const lost = phrasesOf(await this.#contents.textOf(blob));
      if (!last || weightOf(lost) < LEAST_WEIGHT.prose) return [];
      return this.#newTo(await this.#holdersOf(lost, "page", path), lost, "page", last);
    });
  }

  async close(): Promise<void> {
    this.#contents.close();
    if (this.#hasLearnt && this.#contents.isComplete) await this.project.cache.write("whereabouts", this.#memory());
  }

  /** Nearest first. */
  async #holdersOf(lost: Phrases, kind: Kind, path: string): Promise<Page[]> {
    const distance = ({ entry }: Page): number => posix.relative(posix.dirname(path), entry.path).split("/").length;
    const mayHold = ({ text }: Page): boolean => kind !== "code" || text.includes([...lost][0] ?? "");
    return (await this.#pages())
      .filter(
        (page) => page.entry.path !== path && mayHold(page) && shareIn(lost, page.pieces(kind)) >= LEAST_SHARE[kind],
      )
      .sort((a, b) => distance(a) - distance(b));
  }

  /** Text that both pages had at the time of `since` was a duplicate, and has not moved. */
  async #newTo(holders: Page[], lost: Phrases, kind: Kind, since: Revision): Promise<string[]> {
    const { source } = this.survey;
    const paths: string[] = [];
    for (const { entry, pieces } of holders.slice(0, MOST_PAGES_TRIED)) {
      const then = traceSource(source, entry)
        .revisions()
        .findLast(({ commit }) => source.history?.ancestry.contains(since.commit, commit));
      const gained = without(pieces(kind), piecesOf(await this.#contents.textOf(then?.version.blob ?? ""), kind));
      if (shareIn(lost, gained) >= LEAST_SHARE[kind] / 2) paths.push(entry.path);
    }
    return paths;
  }

  async #readPage(entry: FileEntry): Promise<Page> {
    const bytes = await this.project.sourceFiles.read(entry.path);
    const text = bytes ? decodeText(bytes).text : "";
    const [phrases, lines] = [once(() => phrasesOf(text)), once(() => piecesOf(text, "code"))];
    return { entry, text, pieces: (kind) => (kind === "code" ? lines() : phrases()) };
  }

  async #remember(question: string[], work: () => Promise<string[]>): Promise<string[]> {
    const { answers } = this.#memory();
    const key = shortHash(JSON.stringify(question));
    this.#hasLearnt ||= !answers[key];
    return (answers[key] ??= await work());
  }

  /** Answers hold for as long as no source page changes. */
  #recall(): { stamp: string; answers: Record<string, string[]> } {
    const { source } = this.survey;
    const log = [source.history?.log.commits.at(-1)?.id, source.history?.log.boundary];
    const stamps = this.#entries.map(
      (entry) => traceSource(source, entry).stamp ?? [log, entry.path, source.scan.blobOf(entry)],
    );
    const stamp = shortHash(JSON.stringify(stamps));
    // The cache's checksum shows that this build wrote the value.
    const stored = this.project.cache.read("whereabouts") as
      { stamp: string; answers: Record<string, string[]> } | undefined;
    return stored?.stamp === stamp ? stored : { stamp, answers: {} };
  }
}

/** Code has few phrases, and is compared by its lines. */
function piecesOf(text: string, kind: Kind): Phrases {
  if (kind !== "code") return phrasesOf(text);
  return new Set(text.split("\n").flatMap((line) => (/^\s*(?:```|~~~|$)/.test(line) ? [] : line.trim())));
}
