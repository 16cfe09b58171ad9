import type { Comparison } from "../../compare/types.js";
import { decodeText } from "../../document/decode.js";
import type { Block } from "../../document/types.js";
import { collapseSpace, wordsOf } from "../../text/words.js";
import type { Project } from "../../project/project.js";
import type { PagePlan } from "../../project/types.js";
import { marginOf } from "../../update/lines.js";
import type { BenchFor } from "../update/update.js";

/** A block that people translated, and that is current. */
export interface Precedent {
  source: Pick<Block, "kind" | "text" | "prose">;
  translation: Pick<Block, "text" | "prose"> & { written: string; margin: string };
}

const MOST_PAGES_PER_BLOCK = 3;
const MOST_RELATED_PAGES = 2;
const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 400;
const LEAST_LIKENESS = 0.15;

/** What people have translated in one locale. Only pages whose source holds the text in question are compared. */
export class Memory {
  readonly #byText = new Map<string, Precedent>();
  readonly #read = new Set<PagePlan>();
  #texts?: Promise<[PagePlan, string][]>;

  /** Each of `pages` has one translation, which exists. */
  constructor(
    private readonly project: Project,
    private readonly pages: PagePlan[],
    private readonly benchFor: BenchFor,
  ) {}

  learn({ sections, translation, leftovers }: Comparison): void {
    const untranslated = new Set(leftovers.map(({ block }) => block));
    for (const { state, pairs } of sections) {
      for (const {
        source: [source, ...more],
        translation: [own, ...moreOwn],
        baseline,
        isDraft,
      } of state === "current" ? pairs : []) {
        if (!source || !own?.written || more.length + moreOwn.length > 0 || baseline || isDraft) continue;
        if (source.words === 0 || own.kind !== source.kind || own.prose === source.prose || untranslated.has(own))
          continue;
        const { text, prose, written } = own;
        if (!this.#byText.has(keyOf(source)))
          this.#byText.set(keyOf(source), {
            source: { kind: source.kind, text: source.text, prose: source.prose },
            translation: { text, prose, written, margin: marginOf(translation, own) },
          });
      }
    }
  }

  async find(block: Block, ownPath: string): Promise<Precedent | undefined> {
    const wanted = flat(block.written ?? block.text);
    const holders = (await this.#sourceTexts()).filter(
      ([page, text]) => page.source.path !== ownPath && text.includes(wanted),
    );
    for (const [page] of holders.slice(0, MOST_PAGES_PER_BLOCK))
      if (!this.#byText.has(keyOf(block))) await this.#study(page);
    return this.#byText.get(keyOf(block));
  }

  /** Reads the pages that share most words with a text, so that there are examples for it. */
  async studyAround(text: string, ownPath: string): Promise<void> {
    const words = tellingWords(text);
    const others = (await this.#sourceTexts()).filter(([page]) => page.source.path !== ownPath);
    const ranked = others
      .map(([page, other]) => ({ page, score: likenessOf(words, tellingWords(other)) }))
      .sort((a, b) => b.score - a.score);
    for (const { page } of ranked.slice(0, MOST_RELATED_PAGES)) await this.#study(page);
  }

  similarTo({ prose }: Block): Precedent[] {
    const words = tellingWords(prose);
    return [...this.#byText.values()]
      .filter(({ source }) => source.prose.length <= LONGEST_EXAMPLE)
      .map((precedent) => ({ precedent, score: likenessOf(words, tellingWords(precedent.source.prose)) }))
      .filter(({ score }) => score >= LEAST_LIKENESS)
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_EXAMPLES)
      .map(({ precedent }) => precedent);
  }

  /** A page that this run has written is no longer what its plan describes. */
  forget(sourcePath: string): void {
    for (const page of this.pages) if (page.source.path === sourcePath) this.#read.add(page);
  }

  async #study(page: PagePlan): Promise<void> {
    const [translation] = page.translations;
    if (this.#read.has(page) || !translation) return;
    this.#read.add(page);
    const comparison = (await this.benchFor(page, translation).look()).compared.translations[0]?.comparison;
    if (comparison) this.learn(comparison);
  }

  #sourceTexts(): Promise<[PagePlan, string][]> {
    return (this.#texts ??= Promise.all(
      this.pages.map(async (page): Promise<[PagePlan, string]> => {
        const bytes = await this.project.sourceFiles.read(page.source.path).catch(() => null);
        return [page, flat(decodeText(bytes ?? new Uint8Array()).text)];
      }),
    ));
  }
}

/** A heading's text is the same at any depth, while its written form is not. */
function keyOf({ kind, text, written = "", key }: Block): string {
  return `${kind} ${kind === "heading" ? /^#*/.exec(written)?.[0] : ""} ${key} ${text}`;
}

function flat(text: string): string {
  return collapseSpace(text.replace(/\n[ \t>]*/g, " "));
}

function tellingWords(text: string): Set<string> {
  return new Set(wordsOf(text.toLowerCase()).filter((word) => word.length > 3 || !/^\p{ASCII}+$/u.test(word)));
}

function likenessOf(first: Set<string>, second: Set<string>): number {
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared / Math.max(1, first.size + second.size - shared);
}
