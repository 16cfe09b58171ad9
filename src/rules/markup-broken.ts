import { findBadEscapes } from "./inline/escapes.js";
import { findOpenElements } from "./inline/open-elements.js";
import type { Block } from "../document/types.js";
import { findBrokenBlocks } from "./inline/block-syntax.js";
import { findBrokenEmphasis } from "./inline/emphasis.js";
import { sourceByBlock } from "./inline/source-blocks.js";
import { findBrokenLinks } from "./inline/link-syntax.js";
import { phrasesOf } from "./inline/visible.js";
import type { Problem, Rule, RuleContext } from "./types.js";

/** Markup that rendered is gone from a block's prose, so most blocks have none of these. */
const LEFTOVER_SIGN = /[*_[\]］】#＃|｜`<@%]|crwd|(?:^| )-\S|^-/;
const SUSPECT_ADDRESS = /^\(|[^ -~]|%[EF]/i;

export const markupBroken: Rule = {
  name: "markup-broken",
  severity: "warning",
  summary:
    "Emphasis, a link, code, a tag, a heading, a list or a table that does not render, or a mark left by a translation tool.",
  check: (context) => [...check(context), ...findOpenElements(context)],
  failing: [
    {
      about: "Bold text that ends in punctuation does not close before a Korean particle.",
      source: "Clear the **cache** first.\n",
      translation: "먼저 **캐시(cache)**를 비우세요.\n",
      fixed: "먼저 <strong>캐시(cache)</strong>를 비우세요.\n",
    },
    {
      about: "A link has full-width parentheses. This is an error.",
      locale: "zh",
      source: "Read the [guide](/guide/) first.\n",
      translation: "请先阅读[指南]（/zh/guide/）。\n",
      fixed: "请先阅读[指南](/zh/guide/)。\n",
    },
    {
      about: "A bare URL swallows the text after it.",
      locale: "zh",
      source: "The demo (https://example.com) is free.\n",
      translation: "这个演示（https://example.com）是免费的。\n",
    },
  ],
  passing: [
    {
      about: "Bold text that ends in a letter renders.",
      source: "Clear the **cache** first.\n",
      translation: "먼저 **캐시**를 비우세요.\n",
    },
    {
      about: "Full-width parentheses are fine in prose.",
      locale: "zh",
      source: "Read the [guide](/guide/) (optional).\n",
      translation: "请阅读[指南](/guide/)（可选）。\n",
    },
  ],
};

function check(context: RuleContext): Problem[] {
  const { text } = context.translation;
  return context.sections.flatMap((section) => {
    const suspects = section.translation?.blocks.filter(isSuspect) ?? [];
    if (suspects.length === 0) return [];
    const sourceOf = sourceByBlock(section, context);
    return suspects.flatMap((block) => {
      const source = sourceOf(block);
      const problems = phrasesOf(block, text).flatMap((phrase) => [
        ...findBrokenEmphasis(phrase, text, source, block.site?.generator.emphasis ?? "commonmark"),
        ...findBrokenLinks(phrase, text, source, block.site?.generator),
        ...findBadEscapes(phrase, block, source, context.sourceLocale),
        ...findBrokenBlocks(phrase, block, source, context),
      ]);
      if (problems.length === 0 || source.everHad(text.slice(block.start, block.end))) return [];
      return problems.map((problem) => ({ ...problem, sourceLine: source.line }));
    });
  });
}

function isSuspect({ prose, links, fixed }: Block): boolean {
  return fixed.length > 0 || LEFTOVER_SIGN.test(prose) || links.some(({ value }) => SUSPECT_ADDRESS.test(value));
}
