import { hideTitleBackticks } from "../markup/prose-code.js";
import { applyEdits } from "../positions.js";
import { matchLine } from "../markup/patterns.js";
import { syntaxOfKind, type Site } from "../../site/site.js";
import { readLine } from "./lines.js";
import { scanFences } from "./scan.js";

const DEEPEST = 4;

/**
 * The text with spaces for each sound pair of fences around Markdown, so that sentences inside are not taken for prose
 * that code has swallowed. Offsets stay as they are.
 */
export function withoutProseFences(written: string, site: Site | undefined, depth = 0): string {
  const kinds = syntaxOfKind(site?.syntax ?? [], "prose-fence").filter(({ hint }) => written.includes(hint));
  if (!site || kinds.length === 0 || depth === DEEPEST) return written;
  const text = applyEdits(written, hideTitleBackticks(written, site));
  let result = "";
  for (const { opener, mark, start, end, closed } of scanFences(text).blocks) {
    const isProse = closed && kinds.some(({ pattern }) => matchLine(pattern, mark.info, 0));
    // A fence as long as its own inside it shows that its closer is another's.
    if (!isProse || text.slice(start, end).includes(mark.marker)) continue;
    for (const line of [opener, readLine(text, end)])
      result += text.slice(result.length, line.start) + " ".repeat(line.end - line.start);
  }
  return result === "" ? text : withoutProseFences(result + text.slice(result.length), site, depth + 1);
}
