import { findLosses } from "./inline/carried.js";
import { isFreeVariant, isKeptAsText, codeKey } from "./inline/code-spans.js";
import { quote } from "./inline/visible.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const source = "Set `retries` before you call `connect()`.\n";

export const inlineCodeChanged: Rule = {
  name: "inline-code-changed",
  severity: "warning",
  summary: "Inline code lost or altered.",
  check,
  failing: [
    { about: "A name is mistyped.", source, translation: "`connect()`를 호출하기 전에 `retrys`를 설정하세요.\n" },
    { about: "A name is lost.", source, translation: "`connect()`를 호출하기 전에 먼저 설정하세요.\n" },
  ],
  passing: [
    { about: "The order may change.", source, translation: "`connect()`를 호출하기 전에 `retries`를 설정하세요.\n" },
    {
      about: "A placeholder for the reader to fill in may be translated.",
      source: "Run `deploy <your site>` to publish.\n",
      translation: "게시하려면 `deploy <사이트 이름>`을 실행하세요.\n",
    },
  ],
};

function check(context: RuleContext): Problem[] {
  return findLosses(context, {
    of: ({ inlineCode }) => inlineCode,
    key: codeKey,
    isKept: isKeptAsText,
    mayReplace: isFreeVariant,
    wasEnglish: (value) => context.sourceEverHad(`\`${value}\``),
  }).map(({ start, end, expected, found, sourceLine }) => ({
    start,
    end,
    sourceLine,
    message: found
      ? `The inline code is ${quote(found.value)}, but the English has ${quote(expected.value)}.`
      : `The English inline code ${quote(expected.value)} is missing. Add it to the translation.`,
  }));
}
