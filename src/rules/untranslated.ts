import type { Leftover } from "../untranslated/find.js";
import { isEverydayEnglish } from "../untranslated/short-copies.js";
import type { Block } from "../document/types.js";
import { collapseSpace, OBJECT } from "../text/words.js";
import { placeOf } from "./page/settled.js";
import type { RuleContext, Problem, Rule } from "./types.js";
import { isEnglishSource } from "../text/source-name.js";
import { sourceLettersOf } from "../untranslated/other-source.js";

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
  check,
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

function check(context: RuleContext): Problem[] {
  const alts = context.leftovers.filter(({ block }) => isAltText(block));
  const prose = context.leftovers.filter(({ block }) => !isAltText(block));
  return [...runsOf(prose).map(problemOf), ...describeAlts(alts), ...findCopiedHeadings(context)];
}

function isAltText({ written = "", links }: Block): boolean {
  const rest = links.length > 0 ? written.replace(/!\[[^\]]*\]\([^()]*\)|<[^<>]+>|\]\([^()]*\)/g, "") : written;
  return /!\[|\salt=/.test(written) && !/\p{L}/u.test(rest);
}

/** One finding for all of them, so that they do not bury prose. */
function describeAlts([first, ...others]: Leftover[]): Problem[] {
  if (!first) return [];
  const subject = others.length > 0 ? `${others.length + 1} images have` : "An image has";
  const message = `${subject} alt text that is not translated: ${excerptOf(first)} Translate it for readers who cannot see images.`;
  return [{ start: first.block.start, end: first.block.end, message, sourceLine: first.sourceLine }];
}

/** Source headings over translated text, on a page whose other headings are translated. */
function findCopiedHeadings({ sections, locale, sourceLocale = "en" }: RuleContext): Problem[] {
  const headings = sections.flatMap(({ source, translation, state }) => {
    const [original, own] = [source?.blocks[0], translation?.blocks[0]];
    return state !== "untranslated" && original?.kind === "heading" && own?.kind === "heading"
      ? { source: original, own }
      : [];
  });
  const copies = headings.filter(({ source: original, own }) => original.prose === own.prose);
  if (2 * copies.length > headings.length) return [];
  return copies
    .filter(({ own }) => isSourceWording(own.prose, sourceLocale, locale))
    .map((twins) => ({
      ...placeOf(twins),
      message: `This heading is not translated: "${twins.own.prose}". Translate it.`,
    }));
}

function isSourceWording(title: string, sourceLocale: string, locale: string): boolean {
  if (isEnglishSource(sourceLocale)) return isEverydayEnglish(title);
  const { own, areTelling } = sourceLettersOf(sourceLocale, locale);
  return areTelling && own?.test(title) === true;
}

/** The start of the source, with its code and links as they are written. */
function excerptOf({ block, excerpt }: Leftover): string {
  const written = collapseSpace(block.written ?? block.text);
  const at =
    excerpt.includes(OBJECT) || block.links.length > 0
      ? written.indexOf(excerpt.split(OBJECT)[0]?.slice(0, 12) ?? "")
      : -1;
  const start = excerpt.includes(OBJECT) ? Math.max(0, at) : at;
  const words = (start === -1 || isAltText(block) ? excerpt.replaceAll(OBJECT, "") : written.slice(start))
    .trim()
    .split(" ");
  const shown = words.slice(0, EXCERPT_WORDS).join(" ");
  // Text with no spaces would be quoted whole.
  const cut = shown.replace(/^((?:[^\u3041-\u9FFF]*[\u3041-\u9FFF]){24}).{4,}/, "$1");
  return `"${cut}${words.length > EXCERPT_WORDS || cut !== shown ? "…" : ""}"`;
}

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
  const excerpt = excerptOf(first);
  const message = first.beside
    ? `The original text is left beside its translation: ${excerpt} Delete it, or move it into a comment.`
    : count > 1
      ? `${count} passages are not translated, starting with ${excerpt} Translate them.`
      : `This text is not translated: ${excerpt} Translate it.`;
  return { start: first.block.start, end: last.block.end, message, sourceLine: first.sourceLine };
}
