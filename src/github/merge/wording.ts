const words = (list: string): RegExp =>
  new RegExp(`(?<![\\p{L}'’])(?:${list.trim().split(/,\s+/).join("|")})(?![\\p{L}'’])`, "iu");

/** What is shown, cited or hidden, rather than said. */
const UNSPOKEN = [
  /<!--[^]*?(?:-->|$)/g,
  /^[ \t>*+\d.)-]*(`{3,}|~{3,})[^]*?(?:\n[ \t]*\1|$(?![^]))/gm,
  /<(code|pre|kbd|tt|samp|blockquote|q|s|del|strike|details)\b[^]*?(?:<\/\1>|$)/gi,
  /^[ \t*+-]*>.*(?:\n(?![ \t]*$).*)*/gm,
  /^(?: {4}|\t).*/gm,
  /(`+)[^]*?(?:\1|$)/g,
  /(~~?)[^~]+\1/g,
  /"[^"]*"|[“„][^“”]*[”“]|«[^»]*»|「[^」]*」|『[^』]*』|(?<![\p{L}])['‘][^'’\n]*['’]/gu,
  /!?\[[^\]\n]*\]\([^)\n]*\)|<[^<>\n]*>|https?:\/\/\S+|^\[[^\]\n]+\]:.*/gm,
];
/** Stands for the above, so that the words on its two sides do not join up. */
const GAP = "\uFFFC";

/** What a mail program adds to a reply. */
const MAIL_FOOTER = /^(?:On .{1,200}wrote:|Sent from my .{1,30})[ \t]*$/gm;
const MENTION = /@[\w/-]+/g;

/** All that may stand beside a plain LGTM, thanks aside. Any other word could qualify it, in any language. */
const PLEASANTRY =
  words(`you, so, very, really, much, many, a, lot, again, for, the, this, that, it, its, s, is, all, everything, your, work, job, catch,
  changes?, translation, contribution, pr, ok, okay, yes, yep, great, good, fine, nice, nicely, perfect, awesome, amazing, excellent, cool, well,
  done, looks?, reads, to, me, too, also, still, from, now, and, approved?, approving, merging, let, ship, go, cheers, welcome, congrats, 1,
  c, est, tout, bon, beau, travail, boulot, pour, moi, bien, très, parfait, super, bravo, muito, muit[ií]ssimo, bom, ótimo, ficou, trabalho, perfeito, parabéns,
  muchas, muy, buen, trabajo, perfecto, excelente, ottimo, lavoro, vielen, sehr, gute?, arbeit, mantap, bagus, sudah, keren, отлично, большое,
  좋습니다, 좋아요, 좋네요, 확인했습니다, 승인합니다, 머지하겠습니다, 머지합니다, 입니다, 이에요, です, 確認しました, マージします, 很好, 很棒, 赞,
  [\\da-f]{7,40}`);
/** A clause may go on to say what the thanks or the praise is for, or what was checked. */
const THANKS =
  /^(?:thanks?|thx|ty|(?:great|good|nice|excellent) (?:work|job|catch|fix|update)|merci|obrigad[oa]|valeu|gracias|grazie|danke?|bedankt|dzięki|dziękuję|terima kasih|makasih|спасибо|дякую|teşekkür\p{L}*|cảm ơn|شكرا|i (?:have |ve |also )?(?:checked|reviewed|tested|verified|read))(?!\p{L})/u;
const CJK_THANKS =
  /감사(?:합니다|해요|드립니다|드려요)|고맙습니다|고마워요|(?:수고|고생)(?: 많으|하)셨|ありがとう|お疲れ|谢谢|謝謝|感谢|感謝|多谢|辛苦/;
/** Sayings that hold a word of doubt, and mean none. */
const IDIOM =
  /\b(?:can['’]?t wait|(?:the|long) wait|once (?:again|more)|(?:your|a|great|good|nice) first|no (?:more |further )?(?:issues?|problems?|comments?|concerns?|objections?|worries)(?: here| found)?)\b|不错|不錯|問題(?:ありません|ない)|没问题|문제 ?없(?:습니다|어요|네요)/gi;
/** A demand that comes before the LGTM is a condition too. */
const DEMAND =
  /\b(?:please|pls|must|should|needs? to|before merg\w*|merci de|il faut|por favor|tolong|mohon|bitte)\b|^\W*(?:just )?(?:fix|change|remove|update|rebase)\b|주세요|부탁|ください|お願い|[请請](?!求)|пожалуйста/im;
const CONDITION =
  words(`if, once, after, when, unless, until, provided, providing, assuming, pending, modulo, except, subject to, as long as,
  as soon as, si, sauf, une fois, après, dès que, à condition, depois, exceto, assim que, desde que, caso, cuando, salvo, jika, kalau,
  setelah, asal, asalkan, kecuali, wenn, sobald, falls, если, после`);
const RESERVATION =
  words(`but, however, though, although, otherwise, apart, aside, besides, before, first, not, no(?! changes?),
  never, nope, \\p{L}+n['’]t, cannot, please, needs?, must, should, kidding, jk, maybe, mais, pas, non, mas, porém, não, se, pero, ma, tapi, tetapi,
  namun, belum, tidak, jangan, aber, nicht, но, не`);
const CJK_RESERVATION =
  /지만|다만|그런데|근데|아직|아니|아닙|않|[으하되시다]면|[한된] ?[후뒤]|주세요|ただ|でも|けど|ですが|ますが|たら|れば|ない|ません|ください|但|如果|不过|不過|之后|之後|不|还没/;
const WITHDRAWAL =
  words(`not (?:yet )?(?:an? )?lgtm, un-?lgtm, lgtm cancel, remove-lgtm, withdraw\\p{L}*, retract\\p{L}*, revok\\p{L}*, rescind\\p{L}*,
  cancel\\p{L}*, take (?:\\p{L}+ ){0,2}back, scratch that, never ?mind, (?:ignore|disregard) (?:my|that|the), hold, wait, stop, not yet, not ready,
  (?:do ?n[o'’]?t|not) merge, attendez, attends, ne pas (?:fusionner|merger), je retire, espera, espere, aguarde, tunggu, jangan`);
const CJK_WITHDRAWAL = /취소|철회|보류|잠시만|잠깐|(?:머지|병합)하지 ?마|取り消|撤回|待って|取消|等等|等一下|不要合并/;

/** Whether a comment is a plain LGTM: said outright, with no question, condition or reservation. */
export function isApproval(commentBody: string): boolean {
  const said = meant(commentBody);
  const at = said.search(/LGTM/i);
  if (at === -1 || /(?:^|\s)!LGTM/i.test(said) || isConditional(commentBody) || isWithdrawal(commentBody)) return false;
  const after = said.slice(at);
  if (/[?？¿؟]|\.\.\.|…|👎|❌|🤔|:-1:|\/s\b/u.test(after) || RESERVATION.test(after) || CJK_RESERVATION.test(after))
    return false;
  if (/(?:\bnot|\bno|:)\s*\n\s*$/i.test(said.slice(0, at).slice(-40))) return false;
  const sentences = said.split(/(?<=[.!?](?![a-z]{2,4}\b)|[。！？])|\n/);
  return sentences.slice(sentences.findIndex((sentence) => /LGTM/i.test(sentence))).every((sentence) => {
    if (/LGTM/i.test(sentence) && /["“”\uFFFC]/.test(sentence)) return false;
    const rest = sentence.replace(/:[\w+-]+:/g, " ").replace(/(?<![a-z\d/-])LGTM(?![a-z\d/-])|^\/lgtm\b/gi, ",");
    const clauses = rest.split(/[,;:，、；()]| [-–—] /);
    // In "thanks to whoever says LGTM", the word is only named.
    return !/\b(?:for|to|pour|por|pel[oa])\b[^,;:]{0,60}LGTM/i.test(sentence) && clauses.every(isPleasant);
  });
}

function isPleasant(clause: string): boolean {
  const all = clause.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const other = all.findIndex((word) => PLEASANTRY.exec(word)?.[0] !== word);
  if (other === -1 || CJK_THANKS.test(clause)) return true;
  return [other, other - 1, other - 2].some((from) => from >= 0 && THANKS.test(all.slice(from, from + 3).join(" ")));
}

/** Whether a comment sets a condition or makes a demand. */
export function isConditional(commentBody: string): boolean {
  const said = meant(commentBody);
  return CONDITION.test(said) || DEMAND.test(said);
}

/** Whether a comment takes back its author's earlier approval. */
export function isWithdrawal(commentBody: string): boolean {
  const said = meant(commentBody);
  return WITHDRAWAL.test(said) || CJK_WITHDRAWAL.test(said);
}

export function mentionsLgtm(commentBody: string): boolean {
  return /LGTM/i.test(spoken(commentBody));
}

/** The commit ids that a comment names. */
export function namedCommits(commentBody: string): string[] {
  return (
    meant(commentBody)
      .toLowerCase()
      .match(/\b(?=[a-f]*\d)[\da-f]{7,40}\b/g) ?? []
  );
}

export function commandIn(commentBody: string): "close" | "reopen" | undefined {
  const [, command, rest = ""] =
    /^[ \t]*@github-actions(?:\[bot\])? +(close|reopen)\b(.*)/im.exec(spoken(commentBody)) ?? [];
  if (!command || rest.includes("?") || CONDITION.test(rest)) return undefined;
  return command.toLowerCase() === "close" ? "close" : "reopen";
}

/** What is said, less the words that only look as if they matter. A login may be any word, or look like a commit id. */
function meant(body: string): string {
  return spoken(body)
    .replace(MAIL_FOOTER, "")
    .replace(MENTION, "@")
    .replace(IDIOM, (idiom) => (/^can/i.test(idiom) ? "thanks" : " nice "));
}

function spoken(body: string): string {
  const text = body
    .replace(/\r\n?/g, "\n")
    .normalize("NFC")
    .replace(/[\p{Cf}]/gu, "");
  return UNSPOKEN.reduce(
    (rest, pattern) => rest.replace(pattern, (hidden) => (hidden.startsWith("<!--") ? "" : GAP)),
    text,
  );
}
