import type { Content } from "./content.js";
import type { Literal, Range } from "./types.js";
import { collapseSpace, countWords, OBJECT } from "../text/words.js";

const LITERAL = /`([^`]{1,200})`|https?:\/\/[!#-&*-;=?-Z_a-z~]*[\w/=#]/g;

/**
 * What a comment or a string says, which has no markup but backticks and bare links. `written` is its text in the
 * file, from `range.start`. `proseOf` takes out what else is not prose.
 */
export function plainContent(value: string, written: string, range: Range, proseOf: (text: string) => string): Content {
  const [inlineCode, links]: [Literal[], Literal[]] = [[], []];
  let searchFrom = 0;
  const masked = value.replace(LITERAL, (match, code?: string) => {
    const at = written.indexOf(match, searchFrom);
    searchFrom = at === -1 ? searchFrom : at + match.length;
    const place = at === -1 ? range : { start: range.start + at, end: range.start + searchFrom };
    (code ? inlineCode : links).push({ value: collapseSpace(code ?? match), start: place.start, end: place.end });
    return OBJECT;
  });
  const prose = collapseSpace(proseOf(masked));
  return { text: collapseSpace(value), prose, words: countWords(prose), inlineCode, links, samples: [], fixed: [] };
}
