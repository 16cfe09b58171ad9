import type { Language } from "./language.js";

/** A mark that may end a sentence, with the quotes and brackets that close after it. */
const END = /(?:[。！？।؟።။]+|[.!?…]+(?=["'”’»)\]\s]|[^\p{ASCII}\p{sc=Latin}\p{sc=Cyrl}]))["'”’»)\]）」』]*\s*/gu;
const CLOSED = /[.!?:;。！？：；…।؟။።][\s"'”’»)\]）」\uFFFC]*$/u;
/** A sentence may start with a name in lower case, but a short word there more often follows an abbreviation. */
const RUNS_ON = /^(?:\p{Ll}{1,3}(?![\p{L}.(])|[,;:])/u;

/** Cuts prose into its sentences, which joined give the text again. */
export function splitSentences(prose: string, { abbreviations = [] }: Language): string[] {
  const sentences: string[] = [];
  let start = 0;
  for (const { 0: mark, index } of prose.matchAll(END)) {
    const end = index + mark.length;
    const word = /[\p{L}.-]*$/u.exec(prose.slice(Math.max(start, index - 10), index))?.[0].toLowerCase() ?? "";
    const isShortForm =
      mark.startsWith(".") && (abbreviations.includes(word) || /^(?:[a-zа-я]\.)*[a-zа-я]$/.test(word));
    if (end === prose.length || isShortForm || (mark < "।" && RUNS_ON.test(prose.slice(end, end + 5)))) continue;
    sentences.push(prose.slice(start, end));
    start = end;
  }
  return [...sentences, prose.slice(start)];
}

export function endsSentence(prose: string): boolean {
  return CLOSED.test(prose);
}
