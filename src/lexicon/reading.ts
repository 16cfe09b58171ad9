import { Memo } from "../support/memo.js";
import type { Language } from "../text/language.js";
import { Lexicon, type Lesson } from "./lexicon.js";
import { findOmission, type Omission, type OmissionQuestion } from "./omission.js";
import { findVersion, type Version, type VersionQuestion } from "./version.js";

type Exchange = ["version", VersionQuestion, Version] | ["omission", OmissionQuestion, Omission | null];

const lexicons = new Memo<Lesson[], Lexicon>();

/**
 * All that one page asks of its locale's lexicon. It notes each question and answer, so that a cached result outlasts a
 * change of the lexicon for as long as the answers do.
 */
export class Reading {
  readonly #exchanges: Exchange[] = [];

  constructor(
    private readonly lessons: Lesson[],
    private readonly page: string,
    /** The source's. */
    readonly language: Language,
  ) {}

  versionOf(question: VersionQuestion): Version {
    const answer = findVersion(this.#lexicon(), this.page, question);
    this.#exchanges.push(["version", question, answer]);
    return answer;
  }

  omissionIn(question: OmissionQuestion): Omission | null {
    const answer = findOmission(this.#lexicon(), this.page, question);
    this.#exchanges.push(["omission", question, answer]);
    return answer;
  }

  /** Undefined if nothing was asked. It is text, so that a run which needs no check spends no time on it. */
  get notes(): string | undefined {
    return this.#exchanges.length > 0 ? JSON.stringify(this.#exchanges) : undefined;
  }

  /** Whether this lexicon gives the answers that another gave. */
  agreesWith(notes: string): boolean {
    return (JSON.parse(notes) as Exchange[]).every(
      ([kind, question, answer]) =>
        JSON.stringify(kind === "version" ? this.versionOf(question) : this.omissionIn(question)) ===
        JSON.stringify(answer),
    );
  }

  #lexicon(): Lexicon | undefined {
    if (this.lessons.length === 0) return undefined;
    const lexicon = lexicons.get(this.lessons) ?? new Lexicon(this.lessons, this.language);
    lexicons.set(this.lessons, lexicon);
    return lexicon;
  }
}
