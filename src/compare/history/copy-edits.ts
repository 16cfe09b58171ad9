// No list of synonyms tells "dealing with" to "tackle" from "client" to "server". The author of the change often does.
import type { Language } from "../../text/language.js";
import { en } from "../../text/languages/en.js";
import { compareWording, saysTheSame } from "../../text/wording.js";
import { tokensOf } from "./delta.js";
import type { Edit } from "./edit.js";
import type { Version } from "./source-page.js";

/** Whether all that these edits reworded came from commits with a subject such as "Improve the grammar". */
export function areCopyEdits(edits: Edit[], versions: readonly Version[], language: Language): boolean {
  const others = edits.filter(({ version }) => {
    const subject = versions[version]?.commit?.subject.toLowerCase() ?? "";
    // Commits are often written in English, whatever the source's language is.
    return ![language, en].some(({ copyEdit }) => copyEdit?.test(subject));
  });
  const proseOf = (passage: string): string => tokensOf(passage).words.join(" ");
  return (
    others.length < edits.length &&
    others.every(({ before, after }) => saysTheSame(compareWording(proseOf(before), proseOf(after), language)))
  );
}
