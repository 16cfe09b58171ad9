import { distance } from "fastest-levenshtein";
import type { Language } from "../text/language.js";
import { languageFor } from "../text/languages/all.js";
import { sourceName } from "../text/source-name.js";
import { FALSE_SPACE } from "./code/spaces.js";
import { settledTwins } from "./page/settled.js";
import type { Block, Document, Range } from "../document/types.js";
import { findLosses, type Loss } from "./inline/carried.js";
import { codeKey, isFreeVariant, isKeptAsText, isOrdinaryWords, type Surroundings } from "./inline/code-spans.js";
import { quote } from "./inline/visible.js";
import { vocabularyOf, wordCounter, wordsIn } from "./page/words.js";
import type { Problem, Rule, RuleContext } from "./types.js";
import { sourceLettersOf } from "../untranslated/other-source.js";

/** Capitalised words are a label of the interface, which a translation may quote in its own way. */
const LABEL = /^\p{Lu}\p{Ll}+(?: \p{Lu}?\p{Ll}+)+$/u;

/** A name that a page gives this often is what it is about. */
const LEAST_MENTIONS = 2;

const source = "Set `retries` before you call `connect()`.\n";

export const inlineCodeChanged: Rule = {
  name: "inline-code-changed",
  severity: "warning",
  summary: "Inline code lost or altered. Placeholders, everyday words and the names of examples may be translated.",
  check,
  failing: [
    { about: "A name is mistyped.", source, translation: "`connect()`를 호출하기 전에 `retrys`를 설정하세요.\n" },
    { about: "A name is lost.", source, translation: "`connect()`를 호출하기 전에 먼저 설정하세요.\n" },
  ],
  passing: [
    { about: "The order may change.", source, translation: "`connect()`를 호출하기 전에 `retries`를 설정하세요.\n" },
    {
      about: "A name in another style is not lost.",
      source,
      translation: "_connect()_ 호출 전에 _retries_ 값을 설정하세요.\n",
    },
    {
      about: "The page's subject need not be named each time.",
      source: "# `file-log`\n\n## Removal\n\nTo remove the `file-log` plugin, restart the server.\n",
      translation: "# `file-log`\n\n## 제거\n\n이 플러그인을 제거하려면 서버를 다시 시작하세요.\n",
    },
    {
      about: "A word may lose the capital that a heading gave it.",
      source: "## Use the `Logger` Module\n",
      translation: "## logger 모듈 사용\n",
    },
    {
      about: "Everyday words that no code on the page uses may be translated.",
      source: "End the letter with a `polite greeting`.\n",
      translation: "편지는 `정중한 인사`로 끝내세요.\n",
    },
    {
      about: "A placeholder for the reader to fill in may be translated.",
      source: "Run `deploy <your site>` to publish.\n",
      translation: "게시하려면 `deploy <사이트 이름>`을 실행하세요.\n",
    },
  ],
};

function check(context: RuleContext): Problem[] {
  const page = surroundingsOf(context);
  // Code in the letters of the source's own script is wording, which is translated.
  const { own: wording } = sourceLettersOf(context.sourceLocale ?? "en", context.locale);
  const language = languageFor(context.sourceLocale ?? "en");
  const changed = findLosses(context, {
    of: ({ inlineCode }) => inlineCode,
    gist: (value) => value,
    key: codeKey,
    // Quotation marks, brackets and plurals take the locale's form once the backticks are gone.
    isKept: (value, text) =>
      isKeptAsText(value, text) ||
      (!text.includes(`\`${bare(value)}`) && isKeptAsText(bare(value), text)) ||
      // A plain word often has a capital only because it is in a heading.
      (/^\p{Lu}\p{Ll}+$/u.test(value) && isKeptAsText(value.toLowerCase(), text)) ||
      partsOf(value).every((part) => text.includes(`\`${part}\``)),
    mayReplace: (found, expected) => isFreeVariant(found, expected, page),
    wasInSource: (value) => context.sourceEverHad(`\`${value}\``),
  })
    .filter(({ expected }) => !isKeyName(expected, context.source.text) && !LABEL.test(expected.value))
    .filter(({ expected }) => !wording?.test(expected.value))
    // "The plugin" does for its name, where the page is about that plugin.
    .filter(({ expected, found }) => found ?? !isSubject(expected.value, context.translation))
    .filter((loss) => !isTranslatedPhrase(loss, language, page))
    .map(({ start, end, expected, found, sourceLine }) => ({
      start,
      end,
      sourceLine,
      message: found
        ? `The inline code is ${quote(found.value)}, but the ${sourceName(context.sourceLocale)} has ${quote(expected.value)}.`
        : `The ${sourceName(context.sourceLocale)} inline code ${quote(expected.value)} is missing. Add it to the translation.`,
    }));
  return [...changed, ...findFalseSpaces(context)];
}

function isSubject(name: string, { sections }: Document): boolean {
  const blocks = sections.flatMap((section) => section.blocks);
  return (
    blocks.some(({ kind, text }) => (kind === "heading" || kind === "field") && isKeptAsText(name, text)) ||
    blocks.filter(({ inlineCode }) => inlineCode.some(({ value }) => value === name)).length >= LEAST_MENTIONS
  );
}

/** One word alone is more often an option, so it must be translated in its backticks, with no real code beside it. */
function isTranslatedPhrase({ expected, found, pair }: Loss, language: Language, page: Surroundings): boolean {
  const words = wordsIn(expected.value);
  const spans = words.length > 1 ? [expected] : pair.source.flatMap(({ inlineCode }) => inlineCode);
  const isInOwnWords = found
    ? /^[\p{L}\p{M} '’-]+$/u.test(found.value) &&
      distance(expected.value, found.value) > 2 &&
      !wordsIn(found.value).some((word) => words.includes(word))
    : words.length > 1;
  return isInOwnWords && spans.every(({ value }) => isOrdinaryWords(value, language, page));
}

/** Readers copy inline code, and a program does not read such a space as one. */
function findFalseSpaces(context: RuleContext): Problem[] {
  const { text } = context.translation;
  return settledTwins(context).flatMap(({ source, own }) =>
    own.inlineCode.flatMap(({ start, end, value }): Problem | [] => {
      const written = value.includes(" ") ? text.slice(start, end) : "";
      const mended = written.replace(FALSE_SPACE, " ");
      if (mended === written || !source.written?.includes(mended)) return [];
      const message = `The inline code ${quote(value)} has a no-break or wide space. Type an ordinary one.`;
      return { start, end, message, sourceLine: source.line, fix: [{ start, end, text: mended }] };
    }),
  );
}

function bare(code: string): string {
  return code
    .replace(/\\(?=\W)/g, "")
    .replace(/^"(.+)"$/, "$1")
    .replace(/(?<=\w)\(\)$|(?<=[a-z][A-Z][a-z]+)s$/, "");
}

/** The punctuation of a sentence may be inside the backticks in one language, and outside in another. */
function partsOf(code: string): string[] {
  return code.replace(/(?<=\w)[.,]$/, "").split(/(?<=^[^([{]+), /);
}

function surroundingsOf(context: RuleContext): Surroundings {
  const { source, translation } = context;
  const code = ({ code, text }: Block): string => (code ? text : "");
  const [ours, theirs] = [wordCounter(translation, code), wordCounter(source, code)];
  return {
    ...vocabularyOf(context),
    text: translation.text,
    isRenamedInSamples: (added, removed) =>
      added.some(
        (word) => ours(word) > theirs(word) && (theirs(word) === 0 || removed.some((old) => ours(old) < theirs(old))),
      ),
    isInSourceSamples: (word) =>
      source.sections.some(({ blocks }) => blocks.some((block) => isKeptAsText(word, code(block)))),
  };
}

/** Keys have other names on other keyboards. */
function isKeyName({ start }: Range, text: string): boolean {
  return text.startsWith("<kbd", start) || text.endsWith("<kbd>", start);
}
