import { codeRangesOf } from "../document/markup/tags.js";
import { coveredBy } from "../document/positions.js";
import type { Document } from "../document/types.js";
import { suggest } from "../support/nearest.js";
import { quoted } from "./page/ranges.js";
import { findSilencers } from "./silencing.js";
import { RULE_NAMES, type Problem, type Rule, type RuleContext } from "./types.js";

function check({ source, translation }: RuleContext): Problem[] {
  const open = findOpenComments(translation);
  return [...(open.length > 0 && findOpenComments(source).length === 0 ? open : []), ...findUnknownRules(translation)];
}

function findOpenComments(document: Document): Problem[] {
  const { text, tree, frontMatter, fault } = document;
  if (!tree || fault || !text.includes("<!--")) return [];
  const codeAt = coveredBy([...codeRangesOf(document), ...(frontMatter ? [frontMatter] : [])]);
  const problems: Problem[] = [];
  for (let start = text.indexOf("<!--"); start !== -1; start = text.indexOf("<!--", start + 1)) {
    const margin = text.slice(text.lastIndexOf("\n", start) + 1, start);
    if (codeAt(start) || text[start - 1] === "\\") continue;
    const end = text.indexOf("-->", start + 2);
    if (end === -1) {
      // Only one that starts its line outlasts its paragraph.
      const hides = /^ {0,3}$/.test(margin) && /\n\s*\S/.test(text.slice(start));
      const message = `This comment is never closed, so ${hides ? "it hides the rest of the page" : "readers may see it"}. End it with "-->".`;
      return [...problems, { start, end: start + 4, message, ...(!hides && { severity: "warning" }) }];
    }
    if (/\n\s*\n<!--/.test(text.slice(start, end))) {
      const message = 'This comment runs on into the next, and hides the text between them. End it with "-->".';
      problems.push({ start, end: start + 4, message, severity: "warning" });
    }
    start = end;
  }
  return problems;
}

function findUnknownRules(document: Document): Problem[] {
  return findSilencers(document).flatMap(({ comment, rules }) =>
    rules
      .filter((name) => !RULE_NAMES.some((known) => known === name))
      .map((name) => ({
        ...comment,
        severity: "warning" as const,
        message: `There is no rule ${quoted(name)}, so the comment does not silence it. ${suggest(name, [...RULE_NAMES])}`,
      })),
  );
}

const source = "Save the file.\n";

export const commentBroken: Rule = {
  name: "comment-broken",
  severity: "error",
  summary: "A comment that is never closed. An ignore comment that names no known rule is a warning.",
  check,
  failing: [
    {
      about: "The end of a comment is mistyped.",
      source,
      translation: "<!-- Save the file. ->\n\n파일을 저장하세요.\n",
    },
  ],
  passing: [
    {
      about: "Code may show the start of a comment.",
      source: "Type `<!--` first.\n",
      translation: "먼저 `<!--`를 입력하세요.\n",
    },
  ],
};
