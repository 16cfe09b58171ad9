import { findChangedNumbers } from "./content/numbers.js";
import { findChangedNames, findRepeats, findStrangeTokens } from "./content/tokens.js";
import type { Rule } from "./types.js";

const CHECKS = [findChangedNumbers, findChangedNames, findStrangeTokens, findRepeats];

const source = "Each plan holds 2,500 files for 30 days.\n";

export const contentChanged: Rule = {
  name: "content-changed",
  severity: "warning",
  summary: "A number, version or file name that differs, a repeated paragraph, or a long token that the English lacks.",
  check: (context) => CHECKS.flatMap((check) => check(context)),
  failing: [
    { about: "A number differs.", source, translation: "각 요금제는 파일 2,500개를 60일 동안 보관합니다.\n" },
    {
      about: "Part of a file name is translated.",
      source: "Open settings.json in your editor.\n",
      translation: "편집기에서 설정.json 파일을 여세요.\n",
    },
  ],
  passing: [
    {
      about: "Each locale writes numbers in its own way.",
      locale: "fr",
      source,
      translation: "Chaque offre garde 2 500 fichiers pendant trente jours.\n",
    },
    {
      about: "Dates and large numbers take other figures.",
      source: "On March 5, we reached 2 million users.\n",
      translation: "3월 5일에 사용자가 200만 명을 넘었습니다.\n",
    },
  ],
};
