import type { Rule } from "./types.js";

const source = "Run this:\n\n```sh\nnpm test\n```\n\nThen read the report.\n";
const sound = "다음을 실행하세요:\n\n```sh\nnpm test\n```\n\n그런 다음 보고서를 읽으세요.\n";

export const fenceBroken: Rule = {
  name: "fence-broken",
  severity: "error",
  summary: "A fence left open, never opened, mistyped, glued to prose, swallowing prose, or wrapping the page.",
  check: ({ fenceFaults }) =>
    fenceFaults.map(({ start, end, message, repairs, certain }) => ({
      start,
      end,
      message,
      ...(certain && { fix: repairs }),
    })),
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
      about: "Three backticks can mark inline code.",
      source: "```x``` is inline code.\n",
      translation: "```x```는 인라인 코드입니다.\n",
    },
  ],
};
