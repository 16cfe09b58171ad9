import type { Document } from "../../document/types.js";
import { isKeptAsText } from "../inline/code-spans.js";
import type { Difference } from "./difference.js";

const DECLARED = /(?<!\bexport )\b(?:let mut|let|const|var|val) +([\p{L}_$][\p{L}\p{N}_$]*)/gu;
const KEY_BEFORE = /(?:[^.]\.|\{\s*)$/;

/** A sample still runs when a variable that it declares has a new name everywhere, and the page has no use of the old one. */
export function onlyRenamesVariables(
  { lost, added, renames }: Difference,
  source: string,
  translated: string,
  page: Document,
): boolean {
  if (added.length === 0 || added.length !== lost.length) return false;
  const declared = declaredIn(source);
  // Another sample may have a variable of its own by the same name.
  const isUsed = (name: string): boolean =>
    page.sections.some(({ blocks }) =>
      blocks.some(({ code, inlineCode }) =>
        code
          ? isKeptAsText(name, code.value) && (code.value === translated || !declaredIn(code.value).has(name))
          : inlineCode.some(({ value }) => isKeptAsText(name, value)),
      ),
    );
  return added.every((token) => {
    const old = renames.get(token)?.value;
    const before = translated.slice(Math.max(0, token.start - 20), token.start);
    // After a dot, or alone in braces, the name is also a key that other code reads.
    const isKey = KEY_BEFORE.test(before) && (before.endsWith(".") || /^\s*[,}:]/.test(translated.slice(token.end)));
    return old !== undefined && declared.has(old) && !declared.has(token.value) && !isKey && !isUsed(old);
  });
}

function declaredIn(code: string): Set<string | undefined> {
  return new Set(Array.from(code.matchAll(DECLARED), ([, name]) => name));
}
