// No list of synonyms tells "dealing with" to "tackle" from "client" to "server". The author of the change often does.
import type { Language } from "../../text/language.js";
import { en } from "../../text/languages/en.js";
import { compareWording, saysTheSame } from "../../text/wording.js";
import { tokensOf } from "./delta.js";
import type { Edit } from "./edit.js";
import type { Version } from "./source-page.js";
import type { Versions } from "./updates.js";

const JOINT_COMMITS = { least: 2, share: 0.4 };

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

/**
 * Whether the authors of a page usually edit both languages in one commit, and have done so since this source version.
 * A rewording that they left alone needs nothing.
 */
export function areKeptTogether({ source, translation }: Versions, since: number): boolean {
  const translated = new Set(translation.map(({ commit }) => commit?.id));
  // A sweep touches every language, whoever keeps the page.
  const isOwn = ({ commit, bulk }: Version): boolean => commit !== null && !bulk;
  const isJoint = (version: Version): boolean => isOwn(version) && translated.has(version.commit?.id);
  const least = Math.max(JOINT_COMMITS.least, JOINT_COMMITS.share * source.filter(isOwn).length);
  return since >= 0 && source.findLastIndex(isJoint) >= since && source.filter(isJoint).length >= least;
}
