import type { Block } from "../document/types.js";
import { isTitle, type Verdict } from "./judge.js";

const NOTE = /^[^\p{L}]{0,4}(?:note|tip|hint|important|caution|see also)\b/iu;
const FORM_ENTRY = /^[^:.]{1,40}: .{0,60}[^.!?:]$/;

/** Quotations stay in English on purpose, unless they are notes or the prose next to them is English too. */
export function excuseQuotations(verdicts: Verdict[], blocks: Block[]): void {
  const inCallouts = new Set(blocks.filter((_, index) => blocks[index - 1]?.role === "callout"));
  const prose = verdicts.filter(({ block, english, translated }) => english + translated > 0 && !isTitle(block));
  const quoted = prose.map(({ block }) => isQuotation(block));
  for (let first = 0; first < prose.length; first++) {
    if (!quoted[first]) continue;
    let end = first;
    while (quoted[end]) end++;
    const amidEnglish = isMostlyEnglish(prose[first - 1]) || isMostlyEnglish(prose[end]);
    let inNote = false;
    for (const verdict of amidEnglish ? [] : prose.slice(first, end)) {
      inNote =
        verdict.block.container === "quote" &&
        (inNote || inCallouts.has(verdict.block) || NOTE.test(verdict.block.text));
      if (!inNote) verdict.english = 0;
    }
    first = end;
  }
}

/** A quoted message, the title of a page that a component cites, or a `Label: value` to type into an English form. */
function isQuotation({ container, kind, prose, links, written }: Block): boolean {
  if (container === "quote") return true;
  if (kind === "markup") return written?.endsWith("/>") === true && (links.length > 0 || !/[.!?](?: |$)/.test(prose));
  return container === "item" && FORM_ENTRY.test(prose);
}

function isMostlyEnglish(verdict?: Verdict): boolean {
  return verdict !== undefined && verdict.english > verdict.translated;
}
