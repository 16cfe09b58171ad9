import { findChangedKinds, findChangedRows, findEmptyCallouts } from "./structure/blocks.js";
import { findBrokenFootnotes } from "./structure/footnotes.js";
import { findChangedDepths } from "./structure/headings.js";
import { findChangedLists } from "./structure/lists.js";
import { findChangedMath } from "./structure/math.js";
import type { Rule } from "./types.js";

const CHECKS = [
  findChangedDepths,
  findChangedLists,
  findChangedRows,
  findEmptyCallouts,
  findChangedKinds,
  findBrokenFootnotes,
  findChangedMath,
];

export const structureChanged: Rule = {
  name: "structure-changed",
  severity: "warning",
  summary:
    "A heading's level, a list's nesting or numbers, a table row, a callout's body, a footnote or a formula differs, or a block became another kind.",
  check: (context) => CHECKS.flatMap((check) => check(context)),
  failing: [
    {
      about: "A nested list is flattened.",
      source: "- Fruit\n  - Apples\n- Bread\n",
      translation: "- 과일\n- 사과\n- 빵\n",
    },
    {
      about: "The body of a callout is not indented.",
      source: '!!! tip "Saving"\n\n    Save the file first.\n',
      translation: '!!! tip "저장"\n\n먼저 파일을 저장하세요.\n',
    },
    {
      about: "A code block is collapsed to one line.",
      source: "Run this:\n\n```sh\nnpm install\n```\n",
      translation: "다음을 실행하세요:\n\n```sh npm install ```\n",
    },
  ],
  passing: [
    {
      about: "Other markers and a wider indent nest in the same way.",
      source: "- Fruit\n  - Apples\n- Bread\n",
      translation: "* 과일\n    * 사과\n* 빵\n",
    },
    {
      about: "Words in a formula are translated.",
      source: "The cost is $$n^2 + \\text{setup}$$ in all.\n",
      translation: "비용은 모두 $$n^2 + \\text{준비}$$ 입니다.\n",
    },
  ],
};
