import type { Block } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import { englishWeight } from "./function-words.js";
import { isTitle, type Verdict } from "./judge.js";
import type { SourceIndex } from "./source-index.js";

/** Plain words of headings and labels. None is spelled so in French, Spanish or Portuguese, or kept as a term. */
const EVERYDAY = new Set(
  `about acknowledgements adding additional advanced background basics building caveats changes cleanup coming common
  configuring contributing creating deploying deprecated details example examples features further getting glossary help
  installing issues known learn license migrating new next none overview prerequisites quick reading reference related
  remove removing requirements resources running security settings setup started steps summary testing troubleshooting
  supported platforms available required recommended optional works choosing understanding useful
  uninstall update updates updating upgrade upgrading usage warning welcome writing`.split(/\s+/),
);
const PLAIN_WORD = /^[A-Z]?[a-z]+$/;

/** Whether a section is too short to judge by its sentences, but is copied whole and says more than names. */
function isShortCopy(verdicts: Verdict[], source: SourceIndex): boolean {
  return verdicts.every(({ block }) => source.twinOf(block)) && verdicts.some(({ block }) => isWording(block));
}

function isWording(block: Block): boolean {
  // Elsewhere, the same few words are more often a label of the product or the title of a link.
  if (!isTitle(block) && (block.kind !== "paragraph" || block.container !== null || block.links.length > 0))
    return false;
  const words = wordsOf(block.prose);
  if (/\w[./_-]\w/.test(block.prose) || !/^[A-Z]/.test(block.prose)) return false;
  // Capitals after the first word mark a name, unless every word is an everyday one.
  const isName = words.slice(1).some((word) => /^[A-Z]/.test(word));
  return isName ? words.every(isEveryday) : words.some(isEveryday);
}

/** Whether a title is two or more words, none of which could be a name or a term. */
export function isEverydayEnglish(title: string): boolean {
  const words = title.split(" ");
  return words.length > 1 && words.every(isEveryday);
}

function isEveryday(word: string): boolean {
  return PLAIN_WORD.test(word) && (EVERYDAY.has(word.toLowerCase()) || englishWeight(word.toLowerCase()) === 1);
}

/** The short copies of a page. Some translators leave every heading in English, and then one more tells nothing. */
export function findShortCopies<Judged extends { verdicts: Verdict[] }>(
  judged: Judged[],
  source: SourceIndex,
): Judged[] {
  const copies = judged.filter(({ verdicts }) => isShortCopy(verdicts, source));
  if (copies.length === 0) return copies;
  const titles = judged
    .filter(({ verdicts }) => verdicts.some(({ translated }) => translated > 0))
    .flatMap(({ verdicts }) => verdicts.filter(({ block }) => block.kind === "heading"));
  if (titles.filter(({ translated }) => translated === 0).length > titles.length / 2) return [];
  // A site may look pages up by their title, so a translated page can keep it.
  const isStarted = judged.some(({ verdicts }) => verdicts.some(({ translated }) => translated > 0));
  return copies.filter(({ verdicts }) => !isStarted || verdicts[0]?.block.kind !== "field");
}
