import type { FrontMatter } from "../../document/types.js";
import type { Problem, RuleContext } from "../types.js";

const DELIMITER = /^(---|\+\+\+)[ \t]*\n/;
/** A one-line value with no quotes. */
const PLAIN_VALUE = /^([\w.-]+:[ \t]+)([^\s"'[{|>&!#].*)$(?!\n[ \t]+\S)/gm;
const NEEDS_QUOTES = /:(?:\s|$)|^[@`%*]/;
/** Sites cannot place or render a page without these. */
export const ESSENTIAL_KEY = /^(?:title|layout|permalink|template)$/;

/** Front matter that does not parse, or that the site would not see at all. */
export function findSyntaxProblems({ source, translation, isStub }: RuleContext): Problem[] {
  const { text, frontMatter } = translation;
  const firstLine = { start: 0, end: (translation.lineStarts[1] ?? text.length + 1) - 1 };
  const delimiter = DELIMITER.exec(text)?.[1];
  const stray = `The page starts with "${delimiter}", which opens front matter, but none follows. Delete that line.`;
  if (frontMatter) {
    if (!frontMatter.fault || source.frontMatter?.fault) return [];
    const startsWithKey = /^[^\s#]+ ?[:=]/.test(text.slice(firstLine.end + 1, firstLine.end + 100));
    if (!source.frontMatter && !startsWithKey) return [{ ...firstLine, message: stray }];
    return describeFault(text, frontMatter, delimiter === "---");
  }
  if (delimiter) {
    if (!source.frontMatter && DELIMITER.test(source.text)) return [];
    const unclosed = `The front matter is never closed. End it with a line that holds only "${delimiter}".`;
    return [{ ...firstLine, message: source.frontMatter ? unclosed : stray }];
  }
  const keys = source.frontMatter?.fields.map(({ key }) => key) ?? [];
  if (keys.length === 0 || text.trim() === "") return [];
  const expected = source.text.slice(0, 3);
  const [, firstKey = ""] = /^[^\p{L}`~#]{0,40}([\w-]+) ?[:=]/u.exec(text.replace(/^<!--[^]*?-->/, "")) ?? [];
  if (keys.includes(firstKey)) {
    const message = `The front matter is read as text. The very first line must hold only "${expected}".`;
    return [{ ...firstLine, message, sourceLine: 1 }];
  }
  // A page that opens with its title follows an English page that did so too.
  const lost = keys.filter((key) => ESSENTIAL_KEY.test(key));
  if (
    isStub ||
    lost.length === 0 ||
    (translation.sections.some(({ depth }) => depth === 1) && !source.sections.some(({ depth }) => depth === 1))
  )
    return [];
  const message = `The page has no front matter, but the English sets ${lost.join(", ")}. Copy it, and translate its text.`;
  return [{ ...firstLine, message, sourceLine: 1 }];
}

function describeFault(text: string, { start, end, fault }: FrontMatter, isYaml: boolean): Problem[] {
  const unquoted = Array.from(isYaml ? text.slice(start, end).matchAll(PLAIN_VALUE) : []).flatMap(
    ({ 1: key = "", 2: rest = "", index }) => {
      const value = rest.trimEnd();
      if (!NEEDS_QUOTES.test(value.split(" #")[0] ?? "") || /^\*[\w-]+$/.test(value)) return [];
      const range = { start: start + index + key.length, end: start + index + key.length + value.length };
      const message = `The front matter is not valid YAML: the value of "${key.trim().slice(0, -1)}" holds a colon or starts with a symbol. Put it in quotes.`;
      // A comment or a second key may have ended up on the line.
      const isOneValue = !/ #| (?:title|layout|permalink|description): /.test(value);
      return { ...range, message, ...(isOneValue && { fix: [{ ...range, text: JSON.stringify(value) }] }) };
    },
  );
  if (unquoted.length > 0 || !fault) return unquoted;
  const offset = Math.min(fault.offset, end - 1);
  const lineEnd = text.indexOf("\n", offset);
  const message = `The front matter is not valid ${isYaml ? "YAML" : "TOML"}: ${fault.message.replace(/\.$/, "")}. Check its quotes, colons and indentation against the English.`;
  return [{ start: offset, end: lineEnd === -1 ? end : lineEnd, message }];
}
