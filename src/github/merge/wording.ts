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

/** All that may stand in one sentence with a plain LGTM. Any other word could qualify it, in any language. */
const PLEASANTRY =
  words(`thanks?, thx, ty, you, so, very, much, a, lot, again, for, the, this, that, it, all, your, work, job, fix, update,
  translation, contribution, pr, ok, okay, yes, yep, great, good, nice, perfect, awesome, excellent, cool, well, done, looks, to, me,
  from, now, and, approved?, merging, ship, merci, beaucoup, bien, très, parfait, super, bravo, obrigad[oa], muito, valeu, ótimo,
  gracias, muchas, grazie, mille, danke, vielen, dank, dzięki, dziękuję, terima, kasih, banyak, makasih, mantap, спасибо,
  감사합니다, 감사해요, 고맙습니다, 수고하셨습니다, 고생하셨습니다, 좋습니다, 좋아요, 입니다, です, ありがとうございます, ありがとうございました, ありがとう, 谢谢, 謝謝, 感谢,
  [\\da-f]{7,40}`);
const CONDITION =
  words(`if, once, after, when, unless, until, provided, providing, assuming, pending, modulo, except, subject to, as long as,
  as soon as, si, sauf, une fois, après, dès que, à condition, depois, exceto, assim que, desde que, caso, cuando, salvo, jika, kalau,
  setelah, asal, asalkan, kecuali, wenn, sobald, falls, если, после`);
const RESERVATION =
  words(`but, however, though, although, otherwise, apart, aside, besides, before, first, not, no(?! (?:more |further )?(?:issues?|problems?|comments?|concerns?|objections?|worries|changes?)),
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
  const said = spoken(commentBody);
  const at = said.search(/LGTM/i);
  if (at === -1 || /(?:^|\s)!LGTM/i.test(said) || CONDITION.test(said) || isWithdrawal(commentBody)) return false;
  const after = said.slice(at);
  if (/[?？¿]|\.\.\.|…|👎|❌|🤔|:-1:|\/s\b/u.test(after) || RESERVATION.test(after) || CJK_RESERVATION.test(after))
    return false;
  if (/(?:\bnot|\bno|:)\s*\n\s*$/i.test(said.slice(0, at).slice(-40))) return false;
  const sentences = said.split(/(?<=[.!?。！？])|\n/).filter((sentence) => /LGTM/i.test(sentence));
  return sentences.every((sentence) => {
    const rest = sentence
      .replace(/@[\w/-]+|:[\w+-]+:/g, " ")
      .replace(/(?<![a-z\d/-])LGTM(?![a-z\d/-])|^\/lgtm\b/gi, " ");
    return (
      !/["“”\uFFFC]/.test(sentence) &&
      (rest.match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => PLEASANTRY.exec(word)?.[0] === word)
    );
  });
}

/** Whether a comment takes back its author's earlier approval. */
export function isWithdrawal(commentBody: string): boolean {
  const said = spoken(commentBody);
  return WITHDRAWAL.test(said.replace(/\b(?:the|long) wait\b/gi, "")) || CJK_WITHDRAWAL.test(said);
}

export function mentionsLgtm(commentBody: string): boolean {
  return /LGTM/i.test(spoken(commentBody));
}

/** The commit ids that a comment names. */
export function namedCommits(commentBody: string): string[] {
  return (
    spoken(commentBody)
      .toLowerCase()
      .match(/\b(?=[a-f]*\d)[\da-f]{7,40}\b/g) ?? []
  );
}

export function commandIn(commentBody: string): "close" | "reopen" | undefined {
  const command = /^[ \t]*@github-actions(?:\[bot\])? +(close|reopen)\b(?![^\n]*\?)/im
    .exec(spoken(commentBody))?.[1]
    ?.toLowerCase();
  return command === "close" || command === "reopen" ? command : undefined;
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
