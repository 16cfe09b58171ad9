/** Patterns for the forms that one word takes. A loose pattern allows more, and is for accepted renderings. */

export const UNSPACED = "\\p{scx=Han}\\p{scx=Hira}\\p{scx=Kana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Mymr}";
/** A letter that continues a word. A particle in another script does not. */
const LETTER = `[[\\p{L}\\p{M}\\p{N}]--[${UNSPACED}가-힣]]`;

const PARTICLES =
  "들|[은는이가을를의에와과도만로나랑란라며고든뿐께씩인일임용별적화명상내간당다야여]|서|으로|부터|까지|처럼|보다|마다|조차|마저|밖에|대로|끼리|한테|에게|써|지|면";
const VERB_ENDINGS =
  "[하합한할해했함되된될됩돼됐됨]|시[키킨킬켜켰킵]|입니|이[었므기라거]|였|예요|이에요|라[는고면]|인[데지가]";
const KOREAN_END = `(?=(?:${PARTICLES}){0,4}(?:${VERB_ENDINGS}|(?![가-힣])))`;
/** A Korean word of this many syllables is seldom part of another by chance. */
const DISTINCT_SYLLABLES = 3;

const ROMANCE = /^(?:fr|es|pt|it|ca|gl|ro)$/;
const ROMANCE_ENDINGS =
  "(?:[aeiouéèà]|[aeiéo]?[sx]|ées?|[aei]r|e[zn]|ent|ons|an?t|[ae]m|an|[ai]d[ao]s?|at[aeio]|[aei]ndo|[aei]re|er(?:a|ez|ont|ait)|ait|ul|[ei]?le|i?lor|ului)?";
const COMPOUNDING = /^(?:de|nl|sv|da|n[bno]|fi|hu|et|is)$/;
const AGGLUTINATING = /^(?:tr|az|uz|kk|fi|hu|et|eu|ta|te|ml|kn)$/;
const MALAY_PREFIX = "(?:di|ter|ber?|ke|se|[mp]e(?:m|n|ng|ny|nge)?)?(?:per|ke|ber)?-?";
/** After me- and pe-, these first letters turn into a nasal: "tulis" gives "menulis". */
const NASALS: Partial<Record<string, string>> = { p: "m", t: "n", k: "ng", s: "ny" };

function escape(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");
}

/** `word` is in lower case. */
export function wordPattern(word: string, language: string, isLoose: boolean): string {
  if (/[가-힣]$/.test(word)) return escape(word.replace(/(?<=..)[하되]다$/, ""));
  if (!new RegExp(`${LETTER}$`, "v").test(word)) return escape(word);
  if (word.length < 3) return `${escape(word)}s?`;
  if (language === "id" || language === "ms") return malay(word, isLoose);
  if (/^[\p{sc=Arab}\p{sc=Hebr}]/u.test(word)) {
    return `[وف]?[بلكהובלמשכ]{0,2}(?:ال)?${escape(word.replace(/^ال(?=...)|(?<=...)[ةה]$/g, ""))}${LETTER}{0,3}`;
  }
  if (ROMANCE.test(language) || (/^[ -~]+$/.test(word) && /^(?:ko|ja|zh|th|vi)$/.test(language)))
    return romance(word, isLoose);
  const stem =
    word.length > 4 || /\p{sc=Cyrl}/u.test(word)
      ? word.replace(/(?<=...)(?:[иыо]й|[aeiouyąęаеиіоыьяйαηος]|\p{Mc})$/u, "")
      : word;
  const longest = stem.length < 4 ? 2 : isLoose && AGGLUTINATING.test(language) ? 10 : 3;
  return `${escape(stem)}${LETTER}{0,${longest}}`;
}

function romance(word: string, isLoose: boolean): string {
  const plural = word
    .replace(/ai?l$/, "a(?:ux|is)")
    .replace(/ão$/, "[õã]es")
    .replace(/ón$/, "ones")
    .replace(/el$/, "(?:[eé]is|elles?)")
    .replace(/if$/, "ives?")
    .replace(/m$/, "ns")
    .replace(/z$/, "ces")
    .replace(/y$/, "ies");
  const irregular = /^\p{L}+$/u.test(word) ? `|${plural}` : "";
  if (!isLoose || word.length < 5) return `(?:${escape(word)}(?:e?s|x)?${irregular})`;
  const stem = word.replace(/(?<=.{4})(?:[aei]re?|[aeo]s|ée?s?|[aeio])$/, "");
  return `(?:${escape(stem)}${ROMANCE_ENDINGS}|${escape(word)}s?${irregular})`;
}

function malay(word: string, isLoose: boolean): string {
  if (!isLoose) return `(?:di)?${escape(word)}(?:-?nya|[km]u|lah)?`;
  const root = word.replace(/^(?:me(?:ng|m|n)?|di)(?=.{4})/, "");
  const stems = [
    word,
    root,
    ...Object.entries(NASALS)
      .filter(([, nasal]) => word.startsWith(`me${nasal}`))
      .map(([letter, nasal]) => letter + word.slice(`me${nasal}`.length)),
  ];
  const nasal = NASALS[word.charAt(0)];
  const forms = [
    `${MALAY_PREFIX}(?:${stems.map(escape).join("|")})`,
    ...(nasal ? [`[mp]e${nasal}${escape(word.slice(1))}`] : []),
  ];
  const one = `(?:${forms.join("|")})`;
  return `${one}(?:-${one})?(?:kan|an|i)?(?:nya|[km]u|lah)?`;
}

/** What may stand before and after a whole rendering. */
export function boundaries(text: string, language: string, isLoose: boolean): [string, string] {
  if (isLoose && COMPOUNDING.test(language) && text.length >= 5) return ["", ""];
  const isDistinct = isLoose && (text.match(/[가-힣]/g)?.length ?? 0) >= DISTINCT_SYLLABLES;
  const koreanStart = isLoose ? "(?<=(?:^|[^가-힣])[재비미역웹각]?)" : "(?<![가-힣])";
  const side = (character: string, korean: string, alphabetic: string): string => {
    if (/[가-힣]/.test(character)) return isDistinct ? "" : korean;
    return new RegExp(LETTER, "v").test(character) ? alphabetic : "";
  };
  return [side(text.charAt(0), koreanStart, `(?<!${LETTER})`), side(text.slice(-1), KOREAN_END, `(?!${LETTER})`)];
}
