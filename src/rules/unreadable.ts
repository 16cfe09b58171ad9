import { sourceName } from "../text/source-name.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const source = "<Tip>\n\nKeep the file under 5 MB.\n\n</Tip>\n";
const sound = "<Tip>\n\n파일을 5MB 미만으로 유지하세요.\n\n</Tip>\n";

/** The findings about a whole file, such as its encoding, are made where the file is read. */
export const unreadable: Rule = {
  name: "unreadable",
  severity: "error",
  summary: "MDX, a sample or a dictionary that does not parse, an unknown encoding, or a file past the limits.",
  check,
  failing: [
    { about: "A component is never closed.", source, translation: sound.replace("\n</Tip>\n", ""), extension: "mdx" },
    {
      about: "In MDX, a bare `<` starts a tag.",
      source,
      translation: sound.replace("5MB 미만으로", "<5MB로"),
      extension: "mdx",
    },
  ],
  passing: [
    {
      about: "An escaped `<` is text.",
      source,
      translation: sound.replace("5MB 미만으로", "\\<5MB로"),
      extension: "mdx",
    },
    {
      about: "The English does not parse either, so the site may allow it.",
      source: "Hello, {{ user name }}.\n",
      translation: "{{ user name }} 님, 안녕하세요.\n",
      extension: "mdx",
    },
  ],
};

function check({ source, translation: { fault, text, format }, fenceFaults, sourceLocale }: RuleContext): Problem[] {
  // A broken fence spills code into the prose, and has a finding of its own.
  if (!fault || source.fault || fenceFaults.some(({ certain, isMild }) => !certain && !isMild)) return [];
  const start = Math.min(fault.offset, Math.max(0, text.trimEnd().length - 1));
  const lineEnd = text.indexOf("\n", start);
  const end = lineEnd === -1 ? text.length : lineEnd;
  const cause = fault.message.replace(/ \(\d+:\d+(?:-\d+:\d+)?\)| at \d+:\d+/g, "").replace(/\.$/, "");
  if (format !== "mdx") {
    const message = `The file does not parse, though the ${sourceName(sourceLocale)} does: ${cause}. Check the quotes, commas and comment marks.`;
    return [{ start, end, message }];
  }
  const remedy = "Close each tag and brace, and write `\\<` or `\\{` where one is only text.";
  return [
    {
      start,
      end,
      message: `The page does not parse as MDX, though the ${sourceName(sourceLocale)} does: ${cause}. ${remedy}`,
    },
  ];
}
