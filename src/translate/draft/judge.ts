import { englishWeight } from "../../untranslated/function-words.js";
import { wordsOf } from "../../text/words.js";
import { latinLength } from "../../text/scripts.js";
import { unmask, type Masked } from "./mask.js";

/** `isSame` is for a name or a term, which may well stay as it is. */
export type Verdict = { raw: string; isSame?: true } | { fault: string };

const MOST_WORDS_IN_NAME = 3;
/** Lengths are compared from this many letters on, and differ between languages by less than these factors. */
const LENGTH = { least: 30, shortest: 0.45, longest: 2.2 };
const SENTENCE_END = /[.!?:;。！？：।؟…)」』"”»]$/;
const LEAD_IN = /^[^:：]{0,60}?\S\s+\S[^:：]{0,60}[:：]/;
const SCRIPT_WITHOUT_STOPS = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Hangul}]$/u;

/** Judges a reply on its own. `current` is the translation that it is to replace. A model also chats, which an engine does not. */
export function judgeReply(
  sent: Masked,
  reply: string,
  { isModel, current = "" }: { isModel: boolean; current?: string },
): Verdict {
  const result = unmask(sent, reply);
  if ("fault" in result) return result;
  const { raw, text } = result;
  const [asked = [], given = []] = [sent.text, text].map((each) => wordsOf(each.toLowerCase()));
  if (given.length === 0) return { fault: "was empty" };
  if (asked.join() === given.join()) {
    const isName = asked.length <= MOST_WORDS_IN_NAME && asked.every((word) => englishWeight(word) < 1);
    return isName ? { raw, isSame: true } : { fault: "was the source text" };
  }
  const telling = given.filter((word) => englishWeight(word) === 1 && !asked.includes(word));
  if (
    isModel &&
    (telling.length >= 2 || /^(?:sorry|sure|certainly|i can|i['’]m|translation:)/i.test(text)) &&
    !current.includes(text)
  )
    return { fault: "was a refusal or a remark, and no translation" };
  if (isModel && LEAD_IN.test(text) && !/[:：;—–(]/.test(sent.text + current))
    return { fault: "began with a preamble" };
  const [wanted, length] = [latinLength(sent.text), latinLength(text)];
  const endsEarly = /[.!?]$/.test(sent.html) && !SENTENCE_END.test(text) && !SCRIPT_WITHOUT_STOPS.test(text);
  if (endsEarly || (wanted >= LENGTH.least && length < LENGTH.shortest * wanted)) return { fault: "was cut short" };
  return length > LENGTH.longest * Math.max(wanted, LENGTH.least)
    ? { fault: "said much more than the source" }
    : { raw };
}
