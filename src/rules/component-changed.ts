import { readLiveTemplates, readTags, type Tag } from "../document/markup/tags.js";
import { findChangedPlaceholders } from "./keys/placeholders.js";
import { findUnbalanced } from "./tags/balance.js";
import { findLostImports } from "./tags/imports.js";
import { findLiveFaults } from "./tags/live.js";
import { findRenamed } from "./tags/names.js";
import type { Problem, Rule, RuleContext } from "./types.js";

function check(context: RuleContext): Problem[] {
  const { source, translation } = context;
  if (translation.format === "dictionary") return findChangedPlaceholders(context);
  // MDX that does not parse is reported as unreadable.
  if (source.fault || translation.fault) return [];
  const own = readTags(translation);
  const [sourceLive, ownLive] = [readLiveTemplates(source), readLiveTemplates(translation)];
  if (own.length + ownLive.length === 0) return [];
  const original = readTags(source);
  const found = [...findLostImports(context, own), ...findLiveFaults(context, sourceLive, ownLive)];
  const isAlike = (left: Tag[], right: Tag[]): boolean =>
    left.length === right.length && left.every(({ text }, index) => text === right[index]?.text);
  if (isAlike(original, own) && isAlike(sourceLive, ownLive)) return found;
  const { problems, names } = findRenamed(context, original, own);
  const runsAnywhere = source.site?.generator.expandsFirst ?? false;
  // MDX that parses has balanced components. A translated name is reported once, not again at its end tag.
  const toBalance = (tags: Tag[], live: Tag[]): Tag[] =>
    tags
      .filter(({ kind }) => kind !== "component" || translation.format !== "mdx")
      .filter(({ kind, role }) => !runsAnywhere || kind !== "shortcode" || role === "broken")
      .concat(runsAnywhere ? live.filter(({ kind }) => kind === "shortcode") : [])
      .map((tag) => ({ ...tag, name: names.get(tag.name) ?? tag.name }));
  return [...found, ...problems, ...findUnbalanced(toBalance(original, sourceLive), toBalance(own, ownLive), context)];
}

const note = ":::note\nSave the file first.\n:::\n";

export const componentChanged: Rule = {
  name: "component-changed",
  severity: "error",
  summary:
    "A component, shortcode, admonition type or placeholder, or an argument of one, that was translated, left unbalanced or not imported.",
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
    {
      about: "A key inside a prop is translated.",
      extension: "mdx",
      source: '<Quiz answers={[{ text: "Yes", correct: true }]} />\n',
      translation: '<Quiz answers={[{ text: "예", 정답: true }]} />\n',
    },
    {
      about: "An import is dropped.",
      extension: "mdx",
      source: 'import Chart from "./chart";\n\n<Chart />\n',
      translation: "<Chart />\n",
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
