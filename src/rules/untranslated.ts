import type { Leftover } from "../compare/untranslated/find.js";
import { OBJECT } from "../document/words.js";
import type { Problem, Rule } from "./types.js";

/** A longer finding points at nothing in particular. */
const MOST_LINES = 100;
const EXCERPT_WORDS = 8;

interface Run {
  first: Leftover;
  last: Leftover;
  count: number;
}

export const untranslated: Rule = {
  name: "untranslated",
  severity: "warning",
  summary: "English prose left in place, or left beside its translation.",
  check: ({ leftovers }) => runsOf(leftovers).map(problemOf),
  failing: [
    {
      about: "A paragraph is still in English.",
      source: "# Setup\n\nInstall the package before you start.\n",
      translation: "# 설정\n\nInstall the package before you start.\n",
    },
    {
      about: "The English is an older version, which today's page no longer has.",
      source: "# Setup\n\nRun the installer.\n",
      translation: "# Persiapan\n\nYou should unpack the archive and then copy it into your home folder.\n",
      locale: "id",
    },
    {
      about: "A short English line was left beside its translation.",
      source: "# Lists\n\nHere's an example:\n",
      translation: "# Listas\n\nHere's an example:\nVeja um exemplo:\n",
      locale: "pt",
    },
  ],
  passing: [
    {
      about: "A translation may be full of English terms.",
      source: "# Builds\n\nThe build server runs type checking on every pull request.\n",
      translation: "# Build\n\nBuild server menjalankan type checking di setiap pull request.\n",
      locale: "id",
    },
    {
      about: "The English may be kept in a comment.",
      source: "# Setup\n\nInstall it first.\n",
      translation: "# 설정\n\n<!-- Install it first. -->\n\n먼저 설치하세요.\n",
    },
    {
      about: "An error message may be quoted as the program prints it.",
      source: "# Errors\n\nYou may see this:\n\n> The file could not be opened.\n",
      translation: "# 오류\n\n다음 메시지가 나올 수 있습니다.\n\n> The file could not be opened.\n",
    },
  ],
};

function runsOf(leftovers: Leftover[]): Run[] {
  const runs: Run[] = [];
  for (const leftover of leftovers) {
    const run = runs.at(-1);
    const fits = run?.first.beside === leftover.beside && leftover.block.endLine - run.first.block.line < MOST_LINES;
    if (fits && leftover.continues) {
      run.last = leftover;
      run.count++;
    } else runs.push({ first: leftover, last: leftover, count: 1 });
  }
  return runs;
}

function problemOf({ first, last, count }: Run): Problem {
  const words = first.excerpt.replaceAll(OBJECT, "…").split(" ");
  const excerpt = `"${words.slice(0, EXCERPT_WORDS).join(" ")}${words.length > EXCERPT_WORDS ? "…" : ""}"`;
  const message = first.beside
    ? `The original text is left beside its translation: ${excerpt} Delete it, or move it into a comment.`
    : count > 1
      ? `${count} passages are not translated, starting with ${excerpt} Translate them.`
      : `This text is not translated: ${excerpt} Translate it.`;
  return { start: first.block.start, end: last.block.end, message, sourceLine: first.sourceLine };
}
