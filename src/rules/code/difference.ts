import { diffArrays } from "diff";
import { isKnown, mainNameOf, SHELLS } from "./languages.js";
import { PLACEHOLDER } from "./strings.js";
import { tokensOf, type Token } from "./tokens.js";

export interface Difference {
  /** Tokens of the English that the translation lacks, and the reverse. */
  lost: Token[];
  added: Token[];
  /** The translation's line, from 0, at which the first loss shows. */
  lossLine: number;
  /** The share of tokens that both have. */
  likeness: number;
}

/** Past this many edits, two samples are not versions of each other. It also bounds the time. */
const MOST_EDITS = 400;

/** How the code of a translated sample differs. Undefined if it does not, or if there is no telling. */
export function findDifference(english: string, translated: string, language: string): Difference | undefined {
  const name = mainNameOf(language);
  if (english === translated || !isKnown(name) || plainlyAgree(english, translated, name)) return undefined;
  const [left, right] = [tokensOf(english, language), tokensOf(translated, language)];
  if (!left || !right) return undefined;
  const whole = diffTokens(left, right);
  if (!whole || whole.lost.length + whole.added.length === 0) return undefined;

  // Prose can mislead a tokenizer about what follows it, so lines that both sides share are never blamed.
  const lines = diffArrays(english.split("\n"), translated.split("\n"), { maxEditLength: MOST_EDITS });
  if (!lines) return undefined;
  const leftPlaces: (number | undefined)[] = [];
  const rightChanged: boolean[] = [];
  for (const { added, removed, value } of lines) {
    if (!added) leftPlaces.push(...value.map(() => (removed ? rightChanged.length : undefined)));
    if (!removed) rightChanged.push(...value.map(() => added));
  }
  const changed = diffTokens(
    left.filter(({ line }) => leftPlaces[line] !== undefined),
    right.filter(({ line }) => rightChanged[line]),
  );
  if (!changed || changed.lost.length + changed.added.length === 0) return undefined;
  // In a command, a placeholder such as `your-name` has no marks to tell it by once it is translated.
  const hadPlaceholder =
    SHELLS.has(name) &&
    english.split("\n").some((line, index) => leftPlaces[index] !== undefined && PLACEHOLDER.test(line));
  if (hadPlaceholder && changed.lost.length === 0) return undefined;
  const size = ({ lost, added }: typeof whole): number => lost.length + added.length;
  const { lost, added } = size(changed) <= size(whole) ? changed : whole;
  const likeness = 1 - size(whole) / (left.length + right.length);
  return { lost, added, likeness, lossLine: leftPlaces[lost[0]?.line ?? 0] ?? lost[0]?.line ?? 0 };
}

/** Most samples differ only in simple comments and text between tags, which shows without a grammar. */
function plainlyAgree(english: string, translated: string, language: string): boolean {
  const hashes = SHELLS.has(language) || /^(?:python|yaml|toml|ruby)$/.test(language);
  const comment = hashes ? /(?:^|\s)# / : /(?:^|\s)\/\/ |^\s*(?:<!--|\* [^@]*$)/;
  const bare = (code: string): string[] =>
    code.split("\n").flatMap((line) => {
      const kept = line.slice(0, comment.exec(line)?.index).trimEnd();
      if (kept.split(/["'`]/).length % 2 === 0) return line;
      return language === "xml" ? kept : kept.replace(/(?<=[\w"])>[^<>{}]+<\//g, "></") || [];
    });
  return bare(english).join("\n") === bare(translated).join("\n");
}

function diffTokens(left: Token[], right: Token[]): Pick<Difference, "lost" | "added"> | undefined {
  const values = (tokens: Token[]): string[] => tokens.map(({ value }) => value);
  const changes = diffArrays(values(left), values(right), { maxEditLength: MOST_EDITS });
  if (!changes) return undefined;
  const lost: Token[] = [];
  const added: Token[] = [];
  let [l, r] = [0, 0];
  for (const change of changes) {
    if (change.removed) lost.push(...left.slice(l, l + change.count));
    if (change.added) added.push(...right.slice(r, r + change.count));
    if (!change.added) l += change.count;
    if (!change.removed) r += change.count;
  }
  const unmoved = lost.filter((token) => {
    const index = added.findIndex(({ value, isMovable }) => value === token.value && (isMovable || token.isMovable));
    return index === -1 || added.splice(index, 1).length === 0;
  });
  // A readable string may look like a name once it is translated.
  const isReworded = unmoved.length === 0 && left.some(({ isMovable }) => isMovable);
  return { lost: unmoved, added: isReworded ? added.filter(({ isLiteral }) => !isLiteral) : added };
}
