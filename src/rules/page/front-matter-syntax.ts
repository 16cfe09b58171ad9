import type { FrontMatter } from "../../document/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

const DELIMITER = /^(---|\+\+\+)[ \t]*\n/;
/** A one-line value with no quotes. */
const PLAIN_VALUE = /^([\w.-]+:[ \t]+)([^\s"'[{|>&!#].*)$(?!\n[ \t]+\S)/gm;
const SECOND = /^(\s*)((?:---|\+\+\+)[ \t]*\n([\w-]+) ?[:=][^]*?\n(?:---|\+\+\+))/;
const NEEDS_QUOTES = /:(?:\s|$)|^[@`%*]/;
/** Sites cannot place or render a page without these. */
export const ESSENTIAL_KEY = /^(?:title|layout|permalink|template)$/;

/** Front matter that does not parse, or that the site would not see at all. */
export function findSyntaxProblems(context: RuleContext): Problem[] {
  const { source, translation, isStub, sourceLocale } = context;
  const { text, frontMatter } = translation;
  const firstLine = { start: 0, end: (translation.lineStarts[1] ?? text.length + 1) - 1 };
  const delimiter = DELIMITER.exec(text)?.[1];
  const stray = `The page starts with "${delimiter}", which opens front matter, but none follows. Delete that line.`;
  if (frontMatter) {
    if (!frontMatter.fault || source.frontMatter?.fault) return findSecond(context, frontMatter);
    if (translation.site?.generator.hasLenientYaml && isOnlyStrict(text, frontMatter)) return [];
    const startsWithKey = /^[^\s#]+ ?[:=]/.test(text.slice(firstLine.end + 1, firstLine.end + 100));
    if (!source.frontMatter && !startsWithKey) return [{ ...firstLine, message: stray }];
    return describeFault(text, frontMatter, delimiter === "---", sourceLocale);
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
  const lost = keys.filter((key) => ESSENTIAL_KEY.test(key) && !(key === "title" && isTitledByHeading(context)));
  // A page that opens with its title follows a source page that did so too.
  const isOlderForm = isTitledByHeading(context) && !source.sections.some(({ depth }) => depth === 1);
  if (isStub || lost.length === 0 || isOlderForm) return [];
  const message = `The page has no front matter, but the ${sourceName(sourceLocale)} sets ${lost.join(", ")}. Copy it, and translate its text.`;
  return [{ ...firstLine, message, sourceLine: 1 }];
}

/** Whether the page's first heading does for a `title` on this site. */
export function isTitledByHeading({ translation: { site, sections } }: RuleContext): boolean {
  return !site?.generator.requiredFields.includes("title") && sections.some(({ depth }) => depth === 1);
}

function isOnlyStrict(text: string, { start, end, fault }: FrontMatter): boolean {
  const isClosedLater =
    /closing .?quote/.test(fault?.message ?? "") && /: +"[^"]*\n[^":]*"[ \t]*\n/.test(text.slice(start, end));
  return isClosedLater || /keys must be unique/.test(fault?.message ?? "");
}

function findSecond({ translation: { text } }: RuleContext, { end, fields }: FrontMatter): Problem[] {
  const [, gap = "", block = "", key] = SECOND.exec(text.slice(end, end + 5000)) ?? [];
  if (!fields.some((field) => field.key === key)) return [];
  const message =
    "The front matter is there twice. The site reads the first, and shows this one as text. Keep one, with the translated values.";
  return [{ start: end + gap.length, end: end + gap.length + block.length, message }];
}

function describeFault(
  text: string,
  { start, end, fault }: FrontMatter,
  isYaml: boolean,
  sourceLocale: string | undefined,
): Problem[] {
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
  const message = `The front matter is not valid ${isYaml ? "YAML" : "TOML"}: ${fault.message.replace(/\.$/, "")}. Check its quotes, colons and indentation against the ${sourceName(sourceLocale)}.`;
  return [{ start: offset, end: lineEnd === -1 ? end : lineEnd, message }];
}
