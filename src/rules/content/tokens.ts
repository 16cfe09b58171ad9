import { matchVersions } from "../../compare/pair/versions.js";
import type { Block } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { placeOf, settledSections, settledTwins } from "../page/settled.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

const DOTTED_NAME = /(?<![\w./@-])[A-Za-z][\w-]+(?:\.[a-z][\w-]+)+/g;
const DOTTED_WORDS = /[\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)+/gu;
/** A key, a hash or the address of a wallet. */
const LONG_TOKEN = /(?<![\w/=#-])(?=[A-Za-z]*\d)(?=\d*[A-Za-z])[A-Za-z\d]{26,}/g;
const WORDS_RUN_TOGETHER = /[A-Z][a-z]{2,}[A-Z][a-z]{4,}[A-Z][a-z]{2}/;
const LEAST_REPEATED_WORDS = 8;

/** A file name or setting in prose, of which one part was translated. */
export function findChangedNames(context: RuleContext): Problem[] {
  return settledTwins(context).flatMap((twins): Problem | [] => {
    const { source, own, section } = twins;
    if (!/\w\.[a-z]/.test(source.prose)) return [];
    const isIn = (name: string, side: "source" | "translation"): boolean =>
      section[side].blocks.some(({ text }) => text.toLowerCase().includes(name.toLowerCase()));
    for (const name of source.prose.match(DOTTED_NAME) ?? []) {
      // A list of files shows a made-up project.
      if (isIn(name, "translation") || (source.opensItem && source.prose.startsWith(name))) continue;
      const parts = name.split(".");
      const found = own.prose.match(DOTTED_WORDS)?.find((other) => {
        const others = other.split(".");
        const isAkin = others.length === parts.length && (others[0] === parts[0] || others.at(-1) === parts.at(-1));
        // In a script without spaces, the words beside a name touch it.
        const bare = other.replace(/^[^\p{ASCII}]+(?=\w)|(?<=\w)[^\p{ASCII}]+$/gu, "");
        return isAkin && !isIn(bare, "source") && !context.sourceEverHad(bare);
      });
      if (found === undefined || /^(?:example|my|your|some)/i.test(name)) continue;
      return {
        ...placeOf(twins),
        message: `The text has ${quoted(found)} where the ${sourceName(context.sourceLocale)} has the name ${quoted(name)}. Keep it as it is.`,
      };
    }
    return [];
  });
}

/** What a reviewer cannot tell from a real one by eye, and the source never had. */
export function findStrangeTokens({ translation, sourceEverHad, sourceLocale }: RuleContext): Problem[] {
  return translation.sections.flatMap(({ blocks }) =>
    blocks.flatMap(({ kind, prose, inlineCode, start, end }): Problem | [] => {
      const text = inlineCode.length > 0 ? `${prose} ${inlineCode.map(({ value }) => value).join(" ")}` : prose;
      if (kind === "field" || !/\d[A-Za-z]|[A-Za-z]\d/.test(text)) return [];
      const token = text.match(LONG_TOKEN)?.find((each) => !WORDS_RUN_TOGETHER.test(each) && !sourceEverHad(each));
      if (token === undefined) return [];
      return {
        start,
        end,
        message: `The ${sourceName(sourceLocale)} has nothing like ${quoted(token)}. Remove it, or check where it came from.`,
      };
    }),
  );
}

/** A paragraph that a section has twice, where its source has no two that are alike. */
export function findRepeats(context: RuleContext): Problem[] {
  return settledSections(context).flatMap(({ source, translation }) => {
    const seen = new Set<string>();
    const repeat = translation.blocks.find(
      ({ kind, words, text }) =>
        kind === "paragraph" && words >= LEAST_REPEATED_WORDS && seen.size === seen.add(text).size,
    );
    if (!repeat || hasLookAlikes(source.blocks.filter(({ kind }) => kind === "paragraph"))) return [];
    const message = `This paragraph repeats an earlier one, and the ${sourceName(context.sourceLocale)} does not. Delete it, or translate what belongs here.`;
    return { start: repeat.start, end: repeat.end, message };
  });
}

/** Two wordings of one thing may well have one translation. */
function hasLookAlikes(blocks: Block[]): boolean {
  const by = {
    keys: [],
    text: ({ prose }: Block) => prose,
    likeness: 0.6,
    compatible: (a: Block, b: Block) => a !== b,
  };
  return matchVersions(blocks, blocks, by).size > 0;
}
