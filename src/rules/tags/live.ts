import { hasOpenString } from "../../document/markup/arguments.js";
import { codeRangesOf, type readLiveTemplates } from "../../document/markup/tags.js";
import { coveredBy } from "../../document/positions.js";
import { quoted } from "../page/ranges.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

type Live = ReturnType<typeof readLiveTemplates>;

/** Template tags that cannot be parsed, or that run where the source only shows them. */
export function findLiveFaults(context: RuleContext, source: Live, own: Live): Problem[] {
  const known = new Set(source.map(({ text }) => text));
  const novel = own.filter(({ text }) => !known.has(text));
  if (novel.length === 0) return [];
  const sound = new Set(source.map(({ name }) => name));
  for (const { name, rest } of source) if (hasOpenString(rest)) sound.delete(name);
  const [isCode, isSourceCode] = [
    coveredBy(codeRangesOf(context.translation)),
    coveredBy(codeRangesOf(context.source)),
  ];
  const liveInCode = new Set(source.filter(({ start }) => isSourceCode(start)).map(({ name }) => name));
  const isEscaped = (name: string): boolean =>
    !liveInCode.has(name) &&
    codeRangesOf(context.source).some(({ start, end }) => {
      const code = context.source.text.slice(start, end);
      return code.split("{").some((piece, index) => index > 0 && piece.replace(/^\W+/, "").startsWith(name));
    });
  const reported = new Set<number>();
  return novel.flatMap(({ name, rest, text, start, end }): Problem | [] => {
    const code = isCode(start);
    if (code && name !== "" && !reported.has(code.start) && isEscaped(name)) {
      reported.add(code.start);
      const message = `The site runs ${quoted(text)} even in code, so readers will not see it. Escape it as the ${sourceName(context.sourceLocale)} does.`;
      return { start, end, message };
    }
    const page = context.translation.text;
    const isInComment = page.lastIndexOf("<!--", start) > page.lastIndexOf("-->", start);
    if (isInComment && context.source.site?.generator.expandsFirst && /\P{ASCII}/u.test(name) && !sound.has(name)) {
      return {
        start,
        end,
        message: `The site runs ${quoted(text)} even in a comment, and knows no such tag. Keep its ${sourceName(context.sourceLocale)} name, or delete it.`,
      };
    }
    if (code || !sound.has(name) || !hasOpenString(rest) || context.sourceEverHad(text)) return [];
    return {
      start,
      end,
      message: `A quotation mark in ${quoted(text)} has no partner. Quote its arguments as the ${sourceName(context.sourceLocale)} does.`,
    };
  });
}
