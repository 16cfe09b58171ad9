import type { Finding } from "../../rules/types.js";
import type { PageReport } from "../types.js";

const FRONT_MATTER = /^(---|\+\+\+)\n[^]*?\n\1/;
const KEY = /^(?:auto[-_]?)?generated\s*[:=]\s*["']?(?:true|yes)\b/im;
const COMMENT = /<!--[^]*?-->|\{\/\*[^]*?\*\/\}/g;
const NOTICE =
  /@generated\b|\b(?:file|page|document|code)(?: is| was| has been)? (?:auto-?|automatically )?generated\b/i;
/** A comment further down is about a part of the page. */
const TOP = 1500;

/** Whether a page says, in its front matter or in a comment at its top, that a tool writes it. */
export function saysGenerated(text: string): boolean {
  const top = text.slice(0, TOP);
  if (!/generated/i.test(top)) return false;
  const notes = [FRONT_MATTER.exec(top)?.[0].match(/^#.*/gm) ?? [], top.match(COMMENT) ?? []].flat();
  return KEY.test(FRONT_MATTER.exec(top)?.[0] ?? "") || notes.some((note) => NOTICE.test(note));
}

/** People who translate a generated page by hand keep its mark, and want to hear what they missed. */
export function isLeftToTool({ rule }: Finding, { isGenerated, sections }: PageReport): boolean {
  if (rule !== "untranslated" || !isGenerated) return false;
  return sections.reduce((lead, { state, words }) => lead + (state === "untranslated" ? words : -words), 0) > 0;
}
