import { distance } from "fastest-levenshtein";
import { wordsOf } from "../text/words.js";
import { hunksOf, mergeHunks, type Hunk } from "./three-way.js";

const COMMENT_LINE = /^\s*(?:\/\/|#(?!\w)|\/\*|\*|<!--|\{\/\*|--\s)/;
const WHOLE_COMMENT = /^\s*(\/\/|#|\{?\/\*(?=.*\*\/\}?$)|<!--(?=.*-->$)) (.*?)(?: \*\/\}?| -->)?$/;
const TRAILING_COMMENT = /\s(?:\/\/|#)\s.*$|\s(?:<!--|\{?\/\*).*$/;
/** Strings and comments are whole tokens, so that two wordings of one are never mixed. */
const TOKEN =
  /\s(?:\/\/|#)\s.*$|"[^"]* [^"]*"|'[^']* [^']*'|(?<=>)[^<>{}]*\p{L}[^<>{}]*(?=<|$)|[\p{L}\p{N}_]+|\s+|[^]/gu;

const indentOf = (line: string): string => /^\s*/.exec(line)?.[0] ?? "";
/** Quote style, spacing and semicolons are nobody's translation. */
const gistOf = (line: string): string => line.replace(/['`]/g, '"').replace(/[\s;]+|,$/g, "");

/**
 * Today's source code with the translator's changes to the older one. No word of theirs is dropped: where that cannot
 * be done, the result is undefined.
 */
export function mergeCode(base: string[], translated: string[], today: string[]): string[] | undefined {
  const source = new Set([...base, ...today].flatMap((line) => wordsOf(line)));
  const isOwn = (text: string): boolean => wordsOf(text).some((word) => !source.has(word));

  const mergeLine = (old: string, ours: string, theirs: string): string | undefined => {
    if (gistOf(old) === gistOf(theirs)) return indentOf(theirs) + ours.trimStart();
    if (!isOwn(ours)) return theirs;
    const [tokens = [], own = [], other = []] = [old, ours, theirs].map((line) => line.trim().match(TOKEN) ?? []);
    const merged = mergeHunks(tokens, hunksOf(tokens, own), hunksOf(tokens, other), (was, mine, yours) => {
      // What the translator took out here may stand further on in the line, in their words.
      if (mine.length === 0 && yours.length > 0) return undefined;
      if (!isOwn(mine.join(""))) return yours;
      const isWording = [was, yours].every((each) => each.length <= 1 && /^$|\S\s+\S/.test(each.join("")));
      return isWording && (yours.length > 0 || TRAILING_COMMENT.test(mine.join(""))) ? mine : undefined;
    });
    return merged && indentOf(theirs) + merged.join("");
  };

  const resolve = (old: string[], ours: string[], theirs: string[]): string[] | undefined => {
    if (!ours.some(isOwn)) return theirs;
    if (old.map(gistOf).join("\n") === theirs.map(gistOf).join("\n")) {
      return ours.map(
        (line) =>
          indentOf(theirs[0] ?? "") + line.slice(Math.min(indentOf(line).length, indentOf(old[0] ?? "").length)),
      );
    }
    const isComment = (line: string): boolean => COMMENT_LINE.test(line) || line.trim() === "";
    if (old.length === 0) return [...ours, ...theirs];
    const lines = theirs.map((line) => [line]);
    const taken = new Set<number>();
    // Each run of lines that the translator changed goes where its source went.
    for (const { start, end, items } of hunksOf(old, ours, gistOf).flatMap(lineByLine)) {
      if (!items.some(isOwn)) continue;
      const was = old.slice(start, end);
      const isAllComment = [...was, ...items].every(isComment);
      let at = was.length === 0 ? -1 : nearest(was[0] ?? "", theirs);
      if (isAllComment && !COMMENT_LINE.test(theirs[at] ?? ""))
        at = theirs.findIndex((line, index) => COMMENT_LINE.test(line) && !taken.has(index));
      if (taken.has(at) || (!isAllComment && (at === -1 || was.length !== 1 || items.length !== 1))) return undefined;
      if (at === -1) {
        // The comment went together with code, and its translation would stay to describe that.
        if (was.length > 0 && !old.every(isComment)) return undefined;
        lines[Math.min(start, lines.length - 1)]?.unshift(...items);
        if (lines.length === 0) lines.push(items);
        continue;
      }
      const merged = isAllComment
        ? items.map((line) => inNewMarkers(line, was[0] ?? "", theirs[at] ?? ""))
        : mergeLine(was[0] ?? "", items[0] ?? "", theirs[at] ?? "");
      if (merged === undefined) return undefined;
      lines[at] = [merged].flat();
      taken.add(at);
      for (let next = at + 1; next < at + was.length && isComment(theirs[next] ?? "x") && !taken.has(next); next++) {
        lines[next] = [];
        taken.add(next);
      }
    }
    return lines.flat();
  };

  const ours = hunksOf(base, translated, gistOf).flatMap(lineByLine);
  const theirs = hunksOf(base, today, (line) => line.trimEnd())
    .flatMap((hunk) => sameLinesApart(base, hunk))
    .filter((hunk) => !ours.some((own) => holdsInsertion(own, hunk)));
  const merged = mergeHunks(base, ours, theirs, resolve) ?? followMovedLines(base, ours, today);
  return merged && !losesScript(translated, today, merged) ? merged : undefined;
}

/** A source may have had comments in the reader's language, until someone translated them there. Here they must stay. */
function losesScript(translated: string[], today: string[], merged: string[]): boolean {
  const runsIn = (lines: string[]): string[] => lines.join("\n").match(/[^\P{L}\p{Script=Latin}]+/gu) ?? [];
  const kept = new Set(runsIn(merged));
  return runsIn(today).length === 0 && runsIn(translated).some((run) => !kept.has(run));
}

/** Whether the source changed both a comment and the code that it speaks of, and the translator has reworded that comment. */
export function outdatesComment(base: string[], translated: string[], today: string[]): boolean {
  const commentOf = (line: string): string =>
    COMMENT_LINE.test(line) ? line : (TRAILING_COMMENT.exec(line)?.[0] ?? "");
  const saidBy = (line: string): string => wordsOf(commentOf(line).toLowerCase()).join(" ");
  const codeOf = (line: string): string => gistOf(line.replace(commentOf(line), ""));
  const [said, saidToday] = [new Set(base.map(saidBy)), today.map(saidBy).filter(Boolean).join(" ")];
  const [own, codeToday] = [new Set(translated.map(saidBy)), new Set(today.map(codeOf))];
  if ([...own].every((words) => words === "" || said.has(words) || saidToday.includes(words))) return false;
  let [isOutdated, isAbove] = [false, false];
  return base.some((line) => {
    const [words, code] = [saidBy(line), codeOf(line)];
    const isChanged = words !== "" && !own.has(words) && !saidToday.includes(words);
    // A comment speaks of its own line, or of those below it up to a blank line or the next comment.
    if (code === "") isOutdated = isChanged || (isAbove && isOutdated && words !== "");
    isAbove = code === "";
    return code !== "" && (isChanged || isOutdated) && !codeToday.has(code);
  });
}

/** A diff takes a moved line for a deleted one. Where each translated line's source is still there, once, it goes there. */
function followMovedLines(base: string[], ours: Hunk[], today: string[]): string[] | undefined {
  const [merged, gists] = [[...today], today.map(gistOf)];
  for (const { start, end, items } of ours) {
    const gist = gistOf(base[start] ?? "");
    const at = gists.indexOf(gist);
    if (end !== start + 1 || items.length !== 1 || at === -1 || at !== gists.lastIndexOf(gist)) return undefined;
    merged[at] = indentOf(today[at] ?? "") + (items[0] ?? "").trimStart();
  }
  return merged;
}

/** A translated comment, in the markers that its source has changed to. */
function inNewMarkers(own: string, old: string, today: string): string {
  const [mine, was, now] = [own, old, today].map((line) => WHOLE_COMMENT.exec(line));
  const [, opener, wording = ""] = mine ?? [];
  if (!now?.[2] || opener !== was?.[1] || opener === now[1] || wording === "" || /\*\/|-->/.test(wording)) return own;
  return today.replace(now[2], () => wording);
}

/** Whether the translator has already added these lines, right beside others that they changed. */
function holdsInsertion(own: Hunk, { start, end, items }: Hunk): boolean {
  if (start !== end || own.start === own.end || own.items.length < own.end - own.start + items.length) return false;
  const beside =
    own.start === start ? own.items.slice(0, items.length) : own.end === end ? own.items.slice(-items.length) : [];
  return beside.length > 0 && beside.every((line, index) => gistOf(line) === gistOf(items[index] ?? ""));
}

/** A translator mostly changes lines one for one, and small hunks collide less. */
function lineByLine(hunk: Hunk): Hunk[] {
  if (hunk.items.length !== hunk.end - hunk.start) return [hunk];
  return hunk.items.map((line, index) => ({ start: hunk.start + index, end: hunk.start + index + 1, items: [line] }));
}

/** Splits a hunk at the lines that it only re-indents or re-quotes. */
function sameLinesApart(base: string[], { start, end, items }: Hunk): Hunk[] {
  const hunks: Hunk[] = [];
  let [inBase, inSide] = [0, 0];
  for (const inner of [
    ...hunksOf(base.slice(start, end), items, gistOf),
    { start: end - start, end: end - start, items: [] },
  ]) {
    for (; inBase < inner.start; inBase++, inSide++)
      hunks.push({ start: start + inBase, end: start + inBase + 1, items: items.slice(inSide, inSide + 1) });
    if (inner.end > inner.start || inner.items.length > 0)
      hunks.push({ ...inner, start: start + inner.start, end: start + inner.end });
    [inBase, inSide] = [inner.end, inSide + inner.items.length];
  }
  return hunks;
}

function nearest(line: string, candidates: string[]): number {
  const gaps = candidates.map(
    (each) => distance(gistOf(line), gistOf(each)) / Math.max(1, gistOf(line).length, gistOf(each).length),
  );
  const least = Math.min(...gaps);
  return candidates.length === 1 || least < 0.6 ? gaps.indexOf(least) : -1;
}
