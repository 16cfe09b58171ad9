import { sourceName } from "../text/source-name.js";
import { settledTwins } from "./page/settled.js";
import type { Block } from "../document/types.js";
import { Addresses } from "./inline/addresses.js";
import { findLosses, type Loss } from "./inline/carried.js";
import { sourceByBlock } from "./inline/source-blocks.js";
import { findBrokenLinks } from "./inline/link-syntax.js";
import { phrasesOf, quote } from "./inline/visible.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const source = "Read [the guide](/guide/) before [the reference](/reference/).\n";

export const linkChanged: Rule = {
  name: "link-changed",
  severity: "warning",
  summary: "A link or image lost or pointing elsewhere. Order, a locale prefix and a localized URL are fine.",
  check: (context) => [...check(context), ...findSpoiltTargets(context)],
  failing: [
    { about: "A link is lost.", source, translation: "[참조](/reference/)보다 안내서를 먼저 읽으세요.\n" },
    {
      about: "A link points elsewhere.",
      source,
      translation: "[참조](/reference/)보다 [안내서](/gide/)를 먼저 읽으세요.\n",
    },
  ],
  passing: [
    {
      about: "Links may change order and take a locale prefix.",
      source,
      translation: "[참조](/ko/reference/)보다 [안내서](/ko/guide/)를 먼저 읽으세요.\n",
    },
    {
      about: "A link may lead to another site's page in the reader's language.",
      source: "Learn about [trees](https://en.wikipedia.org/wiki/Tree).\n",
      translation: "[나무](https://ko.wikipedia.org/wiki/나무)에 대해 알아보세요.\n",
    },
  ],
};

function check(context: RuleContext): Problem[] {
  const addresses = Addresses.of(context.locale, context.sourceLocale);
  const losses = findLosses(context, {
    // A definition is judged where it is used.
    of: ({ kind, links }) => (kind === "definition" ? [] : links.filter(({ value }) => !/^(?:#|$)/.test(value))),
    gist: (url) => addresses.gist(url),
    key: (url) => addresses.key(url),
    isKept: (url, text) => ["`", " "].some((edge) => text.includes(`${edge}${url}${edge}`)),
    mayReplace: (found, expected) => addresses.isCounterpart(found, expected),
    wasInSource: (url) => addresses.spellings(url).some((each) => wasLinked(each, context)),
  });
  const seen = new Set<string>();
  return losses.flatMap((loss) => {
    const { start, end, expected, found, sourceLine } = loss;
    if (addresses.isSwitchHere(expected.value) || isShortened(loss) || isBrokenMarkup(loss, context)) return [];
    const isImage = /^(?:!|<img)/i.test(context.source.text.slice(expected.start, expected.start + 4));
    const noun = loss.pair.source[0]?.role === "include" ? "include" : isImage ? "image" : "link";
    const message = found
      ? `The ${noun} points to ${quote(found.value)}, but the ${sourceName(context.sourceLocale)} points to ${quote(expected.value)}.`
      : `The ${sourceName(context.sourceLocale)} ${noun} to ${quote(expected.value)} is missing. Add it to the translation.`;
    // One wrong definition is one fault, however often it is used.
    if (found && context.translation.text[found.end - 1] === "]") {
      if (seen.has(message)) return [];
      seen.add(message);
    }
    return { start, end, message, sourceLine, link: found && { to: found.value, insteadOf: expected.value } };
  });
}

/** Targets that name the source's page, in a way that no longer leads there. */
function findSpoiltTargets(context: RuleContext): Problem[] {
  const addresses = Addresses.of(context.locale, context.sourceLocale);
  return settledTwins(context).flatMap(({ source, own }) =>
    own.links.flatMap(({ value, start, end }): Problem | [] => {
      if (source.links.some((link) => link.value === value)) return [];
      const decoded = value.replace(/%(?:7[BD]|20|25)/gi, decodeURIComponent);
      const message =
        /%7B/i.test(value) && source.written?.includes(/\{+[^{}]*\}/.exec(decoded)?.[0] ?? value)
          ? `The variable in ${quote(value)} is percent-encoded, so the site does not fill it in. Write its braces as the ${sourceName(context.sourceLocale)} does.`
          : source.links.some((link) => addresses.lacksRoot(value, link.value)) && !context.sourceEverHad(`(${value}`)
            ? `The link to ${quote(value)} has lost its first "/", so it starts from this page. Write ${quote(`/${value}`)}.`
            : undefined;
      return message === undefined ? [] : { start, end, message, sourceLine: source.line };
    }),
  );
}

/** The address must be whole: a link that was cut short is part of the source's. */
function wasLinked(url: string, { sourceEverHad }: RuleContext): boolean {
  if (!sourceEverHad(url)) return false;
  const openings = url.includes("//") ? [""] : ["(", " ", '"'].filter((left) => sourceEverHad(left + url));
  const closings = [")", "/)", "#", "/#", "\n", "/\n", " ", '"', ">"];
  return openings.some((left) => closings.some((right) => sourceEverHad(left + url + right)));
}

/** A link to a heading of the same page needs no path. Whether it resolves is for `anchor-broken`. */
function isShortened({ pair, expected, found }: Loss): boolean {
  const count = (blocks: Block[]): number =>
    blocks.flatMap(({ links }) => links).filter(({ value }) => value.startsWith("#")).length;
  return !found && /^[^:]*#/.test(expected.value) && count(pair.translation) > count(pair.source);
}

/** A link that is there but does not render is for `markup-broken`. */
function isBrokenMarkup({ pair, section, found, expected }: Loss, context: RuleContext): boolean {
  const { text } = context.translation;
  const sourceOf = sourceByBlock({ ...section, pairs: [pair] }, context);
  const faults = pair.translation.flatMap((block) =>
    phrasesOf(block, text).flatMap((phrase) => findBrokenLinks(phrase, text, sourceOf(block))),
  );
  if (!found) return faults.length > 0;
  return faults.some(
    ({ start, end }) => (start < found.end && found.start < end) || text.slice(start, end).includes(expected.value),
  );
}
