import { spanOf } from "../document/positions.js";
import type { Rule } from "./types.js";

const source = "Run this:\n\n```sh\nnpm test\n```\n\nThen read the report.\n";
const sound = "다음을 실행하세요:\n\n```sh\nnpm test\n```\n\n그런 다음 보고서를 읽으세요.\n";

export const fenceBroken: Rule = {
  name: "fence-broken",
  severity: "error",
  summary:
    "A fence left open, never opened, mistyped, glued to prose, swallowing prose, or wrapping the page. It is a warning where nothing shows that readers lose anything, as at the end of a file.",
  check: (context) =>
    context.fenceFaults.map(({ start, end, message, repairs, certain, isMild, source: place }) => {
      const lines = place && spanOf(context.source.lineStarts, place);
      return {
        start,
        end,
        message,
        ...(lines && { sourceLine: lines.line, sourceEndLine: lines.endLine }),
        ...(isMild && { severity: "warning" }),
        ...(certain && { fix: repairs }),
      };
    }),
  failing: [
    { about: "The closing fence is lost.", source, translation: sound.replace("```\n", ""), fixed: sound },
    {
      about: "The closing fence is a backtick short.",
      source,
      translation: sound.replace("```\n", "``\n"),
      fixed: sound,
    },
  ],
  passing: [
    {
      about: "Fences that pair up as in the English may hold any text.",
      source: "Ask this:\n\n```\nExplain yeast.\n```\n\nThen read the answer.\n",
      translation: "이렇게 물어보세요:\n\n```\n효모를 설명해 줘.\n\n짧게 답해 줘.\n```\n\n그런 다음 답을 읽으세요.\n",
    },
    {
      about: "Three backticks can mark inline code.",
      source: "```x``` is inline code.\n",
      translation: "```x```는 인라인 코드입니다.\n",
    },
  ],
};
