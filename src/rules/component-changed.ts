import { findChangedPlaceholders } from "./keys/placeholders.js";
import { findUnbalanced } from "./page/tag-balance.js";
import { findRenamed } from "./page/tag-names.js";
import { readTags, type Tag } from "../document/markup/tags.js";
import type { Problem, Rule, RuleContext } from "./types.js";

function check(context: RuleContext): Problem[] {
  const { source, translation } = context;
  if (translation.format === "dictionary") return findChangedPlaceholders(context);
  // MDX that does not parse is reported as unreadable.
  if (source.fault || translation.fault) return [];
  const own = readTags(translation);
  if (own.length === 0) return [];
  const english = readTags(source);
  if (english.length === own.length && english.every(({ text }, index) => text === own[index]?.text)) return [];
  const { problems, names } = findRenamed(context, english, own);
  // MDX that parses has balanced components. A translated name is reported once, not again at its end tag.
  const toBalance = (tags: Tag[]): Tag[] =>
    tags
      .filter(({ kind }) => kind !== "component" || translation.format !== "mdx")
      .map((tag) => ({ ...tag, name: names.get(tag.name) ?? tag.name }));
  return [...problems, ...findUnbalanced(toBalance(english), toBalance(own))];
}

const note = ":::note\nSave the file first.\n:::\n";

export const componentChanged: Rule = {
  name: "component-changed",
  severity: "error",
  summary: "A component, shortcode, admonition type or placeholder that was translated or left unbalanced.",
  check,
  failing: [
    {
      about: "The type of an admonition is translated.",
      source: note,
      translation: ":::참고\n먼저 파일을 저장하세요.\n:::\n",
    },
    {
      about: "A shortcode is never closed.",
      source: "{{% hint %}}\nSave the file first.\n{{% /hint %}}\n",
      translation: "{{% hint %}}\n먼저 파일을 저장하세요.\n",
    },
    {
      about: "A placeholder is translated.",
      source: "Install version {{ version }}.\n",
      translation: "{{ 버전 }} 버전을 설치하세요.\n",
    },
  ],
  passing: [
    {
      about: "An admonition gains a translated title.",
      source: note,
      translation: ":::note[참고]\n먼저 파일을 저장하세요.\n:::\n",
    },
    {
      about: "A title is translated, and a banner for the English is dropped.",
      extension: "mdx",
      source: '<Generated />\n\n<Card title="Saving">\n  Save the file first.\n</Card>\n',
      translation: '<Card title="저장">\n  먼저 파일을 저장하세요.\n</Card>\n',
    },
  ],
};
