const words = (list: string): RegExp =>
  new RegExp(`(?<![\\p{L}'’])(?:${list.trim().split(/,\s+/).join("|")})(?![\\p{L}'’])`, "iu");

/** As `words`, but only as a request: at the start of a clause, or after a mention or such words as "please" and "we should". */
const requested = (list: string): RegExp =>
  new RegExp(
    `(?:^|[.,;:!?¡()—–，。！@]| - |\\b(?:please|pls|but|so|let['’]?s|(?:i|we)['’](?:d|ll)|(?:i|we) would|should|must|better|rather|(?:need|have|want) to|(?:can|could) (?:you|we)|por favor|tolong|mohon|bitte))` +
      `[^\\p{L}\\n]{0,12}(?:(?:oh|ah|hm+|oops|no|actually|sorry|just|and) ){0,3}${words(list).source}`,
    "imu",
  );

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
/** As in "do **not** merge". */
const EMPHASIS = /\*|(?<![\p{L}\p{N}_])_{1,3}|_{1,3}(?![\p{L}\p{N}_])/gu;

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
  /\b(?:can['’]?t wait|(?:no need|(?:don['’]?t|not) (?:have|need)) to wait|(?:the|long) wait|once (?:again|more)|(?:your|a|great|good|nice) first|no (?:more |further )?(?:issues?|problems?|comments?|concerns?|objections?|worries)(?: here| found)?)\b|不错|不錯|問題(?:ありません|ない)|没问题|문제 ?없(?:습니다|어요|네요)|(?:앞으로도 |(?<!\S )(?=잘))잘 ?부탁(?:드립니다|드려요|합니다|해요)|(?:今後とも|今後も|これからも|引き続き)よろしくお願い(?:いた)?します/gi;
/** The bot waits for the checks anyway. */
const WAIT_FOR_CHECKS =
  /\b(?:(?:now|we|i|let['’]?s|just|only|will|can|need to|have to) ){0,5}wait(?:ing)? (?:for|on) (?:the )?(?:ci|checks|tests|build)(?: to (?:pass|finish|go green))?(?: now)?(?= *(?:$|[^\w\s,]))/gim;
/** A demand that comes before the LGTM is a condition too. */
const DEMAND =
  /\b(?:please|pls|must|should|needs? to|before merg\w*|merci de (?:\w+(?:er|ir|re)(?<!votre|notre)|ne|bien)|il faut|por favor|tolong|mohon|bitte)\b|^\W*(?:just )?(?:fix|change|remove|update|rebase)\b|주세요|부탁|ください|お願い|[请請](?!求)|пожалуйста/im;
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
/** Each of these asks not to merge, whoever has approved. */
const HOLDS = [
  requested(`(?:do ?n[o'’]?t|not) (?:yet )?merge, hold (?:off|(?:this|it|the (?:merge|pr))(?! against)), hold(?=[.!]* *$), on hold, not ready(?= *(?:$|[.,!]|yet)),
  wait (?:with|(?:for (?:me|my \\p{L}+) )?before|to) merg\\p{L}*, no (?:fusion|merge)(?:ar|es|en|e), não (?:mescl|mergei?)\\p{L}*, não fa\\p{L}+ o merge`),
  words(`(?:should|must)(?: not|n['’]t) (?:be merged|merge), not (?:yet )?ready (?:to (?:be )?merged?|for merg\\p{L}*), (?:this|it|pr)(?: is|['’]s) (?:not ready|on hold),
  (?:this|it|pr) isn['’]t ready, (?:put|putting|keep) (?:this|it) on hold, do ?n[o'’]?t merge (?:this |it )?(?:(?:just )?yet|until|before),
  can(?: ?not|['’]t) (?:be merged|merge(?: this| it)?) yet, do ?n[o'’]?t (?:think we should merge|want (?:this|it) (?:to be )?merged),
  ne (?:pas (?:encore )?(?:fusionner|merger)|(?:fusionne|merge)z? pas),
  nicht mergen, jangan (?:di-? ?)?(?:merge|gabung\\p{L}*), не (?:мерж|слива|влива)\\p{L}*`),
  /(?:머지|병합|merge) ?(?:하지 ?[마말]|[를을은는]? ?보류)|マージ(?:しないで|[はを]?(?:待って|保留))|(?:不要|[别別]|暂不|[请請]勿)合[并併]/i,
];
/** Each of these takes an approval back. */
const WITHDRAWALS = [
  ...HOLDS,
  requested(`wait, hold on, stop(?= *(?:$|[.,!:]|the merge)), not yet, cancel(?= *(?:$|[.,!]|that)), never ?mind(?= *(?:$|[.,!]|my)),
  attendez, attends, espera, espere, aguarde, tunggu, warte, подожди\\p{L}*, 等等`),
  words(`not (?:yet )?(?:an? )?lgtm, un-?lgtm, lgtm cancel, remove-lgtm, withdraw\\p{L}*, retract\\p{L}*, revok\\p{L}*, rescind\\p{L}*,
  (?:cancel\\p{L}*|ignore|disregard|take back) (?:my|the) (?:\\p{L}+ )?(?:approval|lgtm|review|comment), (?:ignore|disregard) that(?= *(?:$|[.,!])),
  take (?:it|that|this|my \\p{L}+) back, scratch that, approved (?:\\p{L}+ )?(?:by mistake|by accident|too (?:soon|early)), je retire`),
  /(?:취소|철회|보류)(?:[합할하해요]|[.!]*$)|잠시만|잠깐|取り消|撤回|待って(?!い|ま)|取消|等一下/,
];
const RELEASE = requested(
  `unhold, hold cancel, (?:(?:this|it)(?: is|['’]s) )?(?:now )?(?:ready|ok|okay|good) (?:to|for) merge(?=(?: (?:this|it|now|again))* *(?:$|[^\\p{L} ]))`,
);
const HOLD_TITLE =
  /[[(【]\s*(?:wip|dnm|draft|hold|on hold|work in progress)\s*[\])】]|^\W*(?:wip\b|(?:dnm|draft) ?:)|\bdo[ -]?n[o'’]?t[ -]merge\b/i;

/** In an approving review, each of these wants something to happen before the merge. */
const PROVISOS = [
  words(
    `before (?:you |we |it is |this is )?merg\\p{L}*, avant (?:de |la |le )(?:fusion|merge)\\p{L}*, antes d[eo] (?:mescl|merge|fusion)\\p{L}*`,
  ),
  words(
    `(?:lgtm|approv\\p{L}+|merg\\p{L}+|good to go|looks good|fine|ok|okay|ready)(?: to me)?[ ,]+(?:but )?(?:only )?(?:once|after|when|if|provided|assuming|pending|as (?:long|soon) as|subject to|unless|si|une fois|après|dès que|depois|assim que|wenn|sobald)(?! (?:the )?(?:ci|checks|tests|build|green)\\b| you (?:like|want|wish|ask))`,
  ),
  requested(
    `(?:fix|correct|change|remove|update|rename|revert)(?= (?:the|this|that|these|those|it|my|\uFFFC)), (?:merci de |il faut |veuillez )(?:corriger|changer|supprimer), corri[gj][ae], corrigez, perbaiki, korrigier\\p{L}*, исправь\\p{L}*`,
  ),
  words(
    `(?:must|needs? to|has to) be (?:fixed|corrected|changed|removed), but [^.!?\\n]{1,60}(?:is|are) (?:still )?(?:wrong|broken|missing)`,
  ),
  /👎|:-1:|(?:수정|변경|반영)(?:해 ?주세요|[을이]? ?(?:부탁|필요))|고쳐 ?주세요|(?:수정|반영) ?후에? ?(?:머지|병합)|修正(?:を?お願い|してください)|[请請]先?修[改正复]/,
];
/** What is asked for in such a sentence can wait. */
const OPTIONAL = words(
  `nit, optional\\p{L}*, non-?blocking, later, follow-?up, next time, (?:another|a separate|the next) (?:pr|pull request), if you (?:like|want|wish)`,
);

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
function isConditional(commentBody: string): boolean {
  const said = meant(commentBody);
  return CONDITION.test(said) || DEMAND.test(said);
}

/** Whether a comment takes back its author's earlier approval. */
export function isWithdrawal(commentBody: string): boolean {
  const said = meant(withoutSpill(commentBody));
  return WITHDRAWALS.some((pattern) => pattern.test(said));
}

/** Whether the text of an approving review says that it should not merge as it is. */
export function plainlyObjects(body: string): boolean {
  const sentences = meant(body).split(/(?<=[.!?]\s|[。！？\n])/);
  return isWithdrawal(body) || sentences.some((each) => !OPTIONAL.test(each) && PROVISOS.some((one) => one.test(each)));
}

/** Whether a comment asks not to merge. That is a withdrawal too. */
export function isHold(commentBody: string): boolean {
  const said = meant(withoutSpill(commentBody));
  return HOLDS.some((pattern) => pattern.test(said));
}

/** Whether a comment takes back its author's earlier hold. */
export function isRelease(commentBody: string): boolean {
  const said = meant(commentBody);
  const isPlain = !/[?？]/.test(said) && !isConditional(commentBody) && !isWithdrawal(commentBody);
  const at = said.search(RELEASE);
  return (isPlain && at !== -1 && !RESERVATION.test(said.slice(at))) || isApproval(commentBody);
}

export function isHoldTitle(title: string): boolean {
  return HOLD_TITLE.test(title);
}

/** Only a description's first line counts, since the rest may be a template's advice. */
export function opensWithHold(description: string): boolean {
  return isHold(spoken(description).trim().split("\n")[0] ?? "");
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
    .replace(EMPHASIS, "")
    .replace(/[^\S\n]+/g, " ")
    .replace(WAIT_FOR_CHECKS, " nice ")
    .replace(IDIOM, (idiom) => (/^can/i.test(idiom) ? "thanks" : " nice "));
}

/** A quote or a lone backtick may hide an LGTM that follows it, and must not hide an objection. */
function withoutSpill(body: string): string {
  return body
    .replace(/^[ \t]*>.*/gm, "$&\n")
    .replace(/(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|`+/g, (code, closed?: string) => (closed ? code : GAP));
}

function spoken(body: string): string {
  const text = body
    .replace(/\r\n?/g, "\n")
    .normalize("NFC")
    .replace(/[\p{Cf}]/gu, "")
    // A command's path may hold any word.
    .replace(/^\/transdrift[ \t]+(?:(hold|unhold)\b|accept|update|new|claim).*/i, (_, word = "") => `/${String(word)}`);
  return UNSPOKEN.reduce(
    (rest, pattern) => rest.replace(pattern, (hidden) => (hidden.startsWith("<!--") ? "" : GAP)),
    text,
  );
}
