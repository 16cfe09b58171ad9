import { olderReader } from "../../document/older.js";
import { applyEdits } from "../../document/positions.js";
import type { Block, Document, Section, TextEdit } from "../../document/types.js";
import { once } from "../../support/lazy.js";
import { recently } from "../../support/memo.js";
import { matchSectionVersions, regroupVersions } from "../pair/versions.js";
import type { Commit } from "../types.js";
import type { PassageReader } from "./passages.js";
import { Trace, type TextOf } from "./trace.js";

export interface Version {
  /** Null for uncommitted content. */
  commit: Commit | null;
  /** The commit changed so many pages that it is probably a sweep. */
  bulk: boolean;
  /** `sync` wrote it, or a commit that its work was squashed into. */
  isSync?: true;
  /** The earlier versions that were on other branches, so that its author did not see their edits. */
  unseen?: number[];
}

/** In characters. Every locale and every draft asks about much the same texts. */
const QUESTIONS_KEPT = 200_000;

/** A source page through time. All its locales share it, so that an old version is parsed once, and only on demand. */
export class SourcePage {
  readonly latest: number;
  readonly trace: Trace;
  readonly #documents = new Map<number, Document>();
  readonly #olderReader = once(() => olderReader(this.document, this.read));
  readonly #lastVersionWith = recently(QUESTIONS_KEPT, (text) => {
    const mayHold = byteSieve(text);
    return this.versions.findLastIndex(
      (_, version) => mayHold(this.textOf.bytesOf?.(version)) && this.textOf(version).includes(text),
    );
  });
  readonly #lowerCase = new Map<number, string>();
  readonly #passages = new Map<string, Block[]>();
  readonly #olderSelves = new Map<number, Map<Section, Section>>();
  readonly #regrouped = new Map<number, Map<Section, Section>>();

  constructor(
    readonly versions: readonly Version[],
    readonly textOf: TextOf,
    private readonly read: (text: string) => Document,
    readPassages?: PassageReader,
  ) {
    this.latest = versions.length - 1;
    this.trace = new Trace(textOf, this.latest, readPassages);
  }

  get document(): Document {
    return this.documentAt(this.latest);
  }

  documentAt(version: number): Document {
    const read = version === this.latest ? this.read : this.#olderReader();
    const document = this.#documents.get(version) ?? read(this.textOf(version));
    this.#documents.set(version, document);
    return document;
  }

  /** Today's page, as it would be after an edit. */
  rewritten(edit: TextEdit): Document {
    return this.read(applyEdits(this.document.text, [edit]));
  }

  /** Reads a passage on its own. One that does not parse so has no blocks. */
  blocksOf(passage: string): Block[] {
    const read = (): Block[] => {
      const { sections, fault } = this.read(passage);
      return fault ? [] : sections.flatMap((section) => section.blocks);
    };
    const blocks = this.#passages.get(passage) ?? read();
    this.#passages.set(passage, blocks);
    return blocks;
  }

  /** What each of today's sections was in that version. A newer section has no entry. */
  olderSelves(version: number): Map<Section, Section> {
    const selves =
      this.#olderSelves.get(version) ?? matchSectionVersions(this.documentAt(version).sections, this.document.sections);
    this.#olderSelves.set(version, selves);
    return selves;
  }

  /** The blocks that one of today's sections had in that version, whichever heading they stood under then. */
  olderBlocks(version: number, section: Section): Block[] {
    const { sections } = this.documentAt(version);
    const selves =
      this.#regrouped.get(version) ??
      regroupVersions(this.document.sections, { sections, pairs: this.olderSelves(version) }).pairs;
    this.#regrouped.set(version, selves);
    return selves.get(section)?.blocks ?? [];
  }

  /** Whether any version held the text. */
  hadText(text: string): boolean {
    return this.lastVersionWith(text) !== -1;
  }

  /** `word` is in lower case. */
  hadWord(version: number, word: string): boolean {
    const text = this.#lowerCase.get(version) ?? this.textOf(version).toLowerCase();
    this.#lowerCase.set(version, text);
    return text.includes(word);
  }

  /** -1 when no version held the text. */
  lastVersionWith(text: string): number {
    return this.#lastVersionWith(text);
  }
}

/** Rules out most versions without decoding them. ASCII on one line is stored as itself, except in UTF-16. */
function byteSieve(text: string): (stored: Buffer | undefined) => boolean {
  const longest = text.split(/[^ -~]+/).reduce((best, each) => (each.length > best.length ? each : best));
  const sought = Buffer.from(longest);
  return (stored) => !stored || stored.includes(sought) || stored.includes(0);
}
