import { languageTagOf } from "../../text/locales.js";

/** Scripts by their ISO 15924 code. Han alone tells nothing in Japanese or Korean. */
const SCRIPTS = [
  "Cyrl",
  "Grek",
  "Arab",
  "Hebr",
  "Deva",
  "Beng",
  "Taml",
  "Telu",
  "Thai",
  "Mymr",
  "Hang",
  "Hira",
  "Hani",
];
const LETTERS = SCRIPTS.map((code) => ({ code, letters: new RegExp(`\\p{sc=${code}}`, "gu") }));
const MIXED: Record<string, string[]> = {
  Jpan: ["Hira", "Hani"],
  Kore: ["Hang", "Hani"],
  Hans: ["Hani"],
  Hant: ["Hani"],
};
/** Written in Latin letters in one country, and in others elsewhere. */
const SEVERAL_SCRIPTS = /^(?:az|bs|ha|kk|ku|ms|tk|tt|ug|uz|pa|sd|mn)$/;
const LEAST_LETTERS = 12;

/** Languages that share a script, with what each has that the others lack. */
interface Kin {
  name: string;
  locales: RegExp;
  signs: RegExp;
}

const words = (list: string): RegExp =>
  new RegExp(`(?<![\\p{L}'’])(?:${list.replaceAll(" ", "|")})(?![\\p{L}'’])`, "gu");

const FAMILIES: Kin[][] = [
  [
    {
      name: "Simplified Chinese",
      locales: /^zh[-_](?:cn|sg|hans)/,
      signs:
        /[这个们来为说对会时过发开关与从当还进动现实应该样种将务设数据库变选项类组构请问题语认错误删备结旧户网页码运输载]/g,
    },
    {
      name: "Traditional Chinese",
      locales: /^zh[-_](?:tw|hk|mo|hant)/,
      signs:
        /[這個們來為說對會時過發開關與從當還進動現實應該樣種將務設數據庫變選項類組構請問題語認錯誤刪備結舊戶網頁碼運輸載]/g,
    },
  ],
  [
    { name: "Russian", locales: /^ru\b/, signs: /\p{L}*[ыэъё]\p{L}*/gu },
    { name: "Ukrainian", locales: /^u[ka]\b/, signs: /\p{L}*[іїєґ]\p{L}*/gu },
  ],
  [
    {
      name: "Spanish",
      locales: /^es\b/,
      signs: words("el los las y es puede puedes pero más también cuando esto hay sus usted"),
    },
    {
      name: "Portuguese",
      locales: /^pt\b/,
      signs: words("um uma não você são também em ao pode isso seu dos é com na"),
    },
    {
      name: "French",
      locales: /^fr\b/,
      signs: words("et est vous pour dans une avec sur pas sont nous être cette votre au"),
    },
    {
      name: "Italian",
      locales: /^it\b/,
      signs: words("di che è per della sono anche questo gli più può nel essere delle"),
    },
    {
      name: "German",
      locales: /^de\b/,
      signs: words("und der die ist nicht mit eine für auf werden wird sie Sie zu von"),
    },
  ],
];
const LEAST_SIGNS = 4;

/** Gives a function that says what a text is written in, if that is plainly not this locale's language. */
export function languageJudge(locale: string): (prose: string, source: string) => string | undefined {
  const code = locale.toLowerCase();
  const scripts = scriptsOf(code);
  const family = FAMILIES.find((each) => each.some(({ locales }) => locales.test(code))) ?? [];
  const own = family.find(({ locales }) => locales.test(code));
  const others = family.filter((kin) => kin !== own);
  const strangers = LETTERS.filter((script) => scripts && !scripts.includes(script.code));
  const anyStranger = new RegExp(`[${strangers.map((script) => `\\p{sc=${script.code}}`).join("")}]`, "u");
  return (prose, source) => {
    if (anyStranger.test(prose) && !anyStranger.test(source)) {
      const count = strangers.reduce((sum, { letters }) => sum + (prose.match(letters)?.length ?? 0), 0);
      const isKana =
        strangers.some((each) => each.code === "Hira") && (prose.match(/\p{sc=Hira}/gu)?.length ?? 0) >= LEAST_LETTERS;
      if (isKana || (count >= LEAST_LETTERS && 2 * count > (prose.match(/\p{L}/gu)?.length ?? 0)))
        return "another script";
    }
    if (!own || prose.search(own.signs) !== -1) return undefined;
    return others.find(({ signs }) => new Set(prose.match(signs)).size >= LEAST_SIGNS && source.search(signs) === -1)
      ?.name;
  };
}

/** A folder may be named after a country, as `kr` or `tw` are. Undefined where there is no telling. */
function scriptsOf(locale: string): string[] | undefined {
  const [language = "", ...rest] = (languageTagOf(locale) ?? locale).split(/[-_]/);
  const scriptOf = (tag: string): string[] => {
    try {
      const { script } = new Intl.Locale(tag).maximize();
      return script ? (MIXED[script] ?? [script]) : [];
    } catch {
      return [];
    }
  };
  const own = scriptOf([language, ...rest].join("-"));
  if (own.length === 0 || language.length !== 2 || SEVERAL_SCRIPTS.test(language)) return undefined;
  return [...own, ...scriptOf(`und-${language}`)];
}
