import { createRequire } from "node:module";
import type * as PrismModule from "prismjs";
import type { Range } from "../../document/types.js";

/** A run of code with the token types that hold it, outermost first. */
export interface Leaf extends Range {
  types: string[];
}

const require = createRequire(import.meta.url);

/** Grammars load on first use, so a run with no changed code pays nothing. */
export function leavesOf(code: string, language: string): Leaf[] {
  const prism = require("prismjs") as typeof PrismModule;
  if (!prism.languages[language]) (require("prismjs/components/index.js") as (name: string) => void)(language);
  const grammar = prism.languages[language] ?? {};
  const reading = { code, grammar, language, tokens: prism.tokenize(code, grammar) };
  // Prism tells JSX text from code in this hook.
  if (language === "jsx" || language === "tsx") prism.hooks.run("after-tokenize", reading);

  const leaves: Leaf[] = [];
  let position = 0;
  const visit = (stream: PrismModule.TokenStream, types: string[]): void => {
    if (typeof stream === "string") leaves.push({ start: position, end: (position += stream.length), types });
    else if (Array.isArray(stream)) for (const token of stream) visit(token, types);
    else visit(stream.content, types.concat(stream.type, stream.alias || []));
  };
  visit(reading.tokens, []);
  return leaves;
}
