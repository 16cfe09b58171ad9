import type { Block } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { placeOf, settledTwins, type Twins } from "../page/settled.js";
import type { Problem, RuleContext } from "../types.js";
import { isEnglishSource, sourceName } from "../../text/source-name.js";

const NUMBER = /\d{1,3}(?:[ \u00A0\u202F'’]\d{3})+(?!\d)|\d+(?:[.,٫٬]\d+)*/g;
const NATIVE_DIGIT = /[^\P{Nd}\d]/gu;
/** Languages count large numbers in thousands, myriads or lakhs, which moves the zeros. */
const SCALE = /\b(?:hundred|thousand|[mb]illion|trillion)|\d[ -]?[kKMBT]\b|[千万萬億亿兆만억천]|0,?000|%/;
/** What another language may write in figures, or convert. */
const SPELT =
  /\b(?:an?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|first|second|third|fourth|fifth|once|twice|both|half|single|double|pair|each|every|per)\b/i;
const MONTH = /\b(?:January|February|March|April|May|June|July|August|September|October|November|December)\b/;
const CONVERTED =
  /\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? \d|\d(?:st|nd|rd|th)? (?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)|\d ?(?:[ap]\.?m\b|°|miles?\b|feet|ft\b|inch|pounds?\b|lbs?\b)|\d0s\b|\d:\d\d|[$€£] ?\d/i;
/** How far the Buddhist, Persian and Minguo calendars are from the common one. */
const ERAS = [543, -621, -622, -1911];

/** A number that stands where the source has another. One that is only dropped may have been spelt out. */
export function findChangedNumbers(context: RuleContext): Problem[] {
  // Only English words tell it which numbers are dates, units or spelt out.
  if (!isEnglishSource(context.sourceLocale)) return [];
  return settledTwins(context).flatMap((twins) =>
    /\d/.test(twins.source.prose) ? compareNumbers(twins, context) : [],
  );
}

function compareNumbers(twins: Twins, { sourceEverHad, sourceLocale }: RuleContext): Problem | [] {
  const { source, own, section } = twins;
  const [expected, found] = [numbersIn(source.prose), numbersIn(own.prose)];
  if (expected.every((number) => found.includes(number))) return [];
  const isScaled = SCALE.test(source.prose) || SCALE.test(own.prose);
  const valueOf = (number: string): string => number.replace(/\D/g, "").replace(isScaled ? /^0+|0+$/g : /^0+/, "");
  // Dates, ranges and lists join numbers with the same marks, so each part of one counts too.
  const valuesIn = (blocks: Block[]): Set<string> =>
    new Set(
      blocks
        .flatMap(({ text }) => numbersIn(text))
        .flatMap((number) => [
          number,
          number.replace(/[.,]0+$/, ""),
          ...(/^\d+\.\d+$/.test(number) ? [] : number.split(/\D/)),
        ])
        .map(valueOf),
    );
  const [theirs, ours] = [valuesIn(section.source.blocks), valuesIn(section.translation.blocks)];
  const lost = expected.find(
    (number) =>
      ![number, number.replace(/\.0+$/, ""), ...ERAS.map((era) => String(Number(number) + era))].some((each) =>
        ours.has(valueOf(each)),
      ),
  );
  const isSmall = (number: string): boolean => Number(number) <= 12 && Number.isInteger(Number(number));
  const isMonth = (number: string): boolean => isSmall(number) && MONTH.test(source.prose);
  const added = found
    .filter((number) => !isMonth(number))
    .filter((number) => ![number, number.replace(/[.,]0$/, "")].some((each) => theirs.has(valueOf(each))));
  // A small number is a stand-in only for another small one, or where nothing else explains it.
  const stranger =
    added.find((number) => !isSmall(number)) ??
    (lost && (isSmall(lost) || !SPELT.test(source.prose)) ? added[0] : undefined);
  if (lost === undefined || stranger === undefined || CONVERTED.test(source.prose)) return [];
  const isShortYear = /^(?:19|20)\d\d$/.test(lost) && lost.slice(2) === stranger;
  // Chinese gives a discount as what is left to pay.
  const isComplement = source.prose.includes("%") && Number(lost) + Number(stranger) === 100;
  if (isShortYear || isComplement || (isScaled && valueOf(lost).includes(valueOf(stranger)))) return [];
  const written = source.written ?? source.text;
  const at = written.indexOf(lost);
  const [before, after] = [
    written.slice(Math.max(0, at - 6), at),
    written.slice(at + lost.length, at + lost.length + 4),
  ];
  if (sourceEverHad(before + stranger + after)) return [];
  return {
    ...placeOf(twins),
    message: `The text has ${quoted(stranger)} where the ${sourceName(sourceLocale)} has ${quoted(lost)}. Check the number.`,
  };
}

function numbersIn(text: string): string[] {
  return text.replace(NATIVE_DIGIT, toAscii).match(NUMBER) ?? [];
}

/** Each script's ten digits start at a code point that ends in 0 or 6. */
function toAscii(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  const startsAtSix = !/\p{Nd}/u.test(String.fromCodePoint(code & ~15));
  return String((code & 15) - (startsAtSix ? 6 : 0));
}
