/** A language, perhaps with a script and a region, as sites write them. */
const CODE = /^([a-z]{2,3})((?:[-_](?:han[st]|latn|cyrl|arab))?(?:[-_](?:[a-z]{2}|\d{3}))?)$/i;
/** Countries whose code sites use for their language. Most are no language's code, and the rest that of a rare one. */
const COUNTRIES: Record<string, string> = Object.fromEntries(
  "br:pt-BR cn:zh-CN cz:cs dk:da ge:ka gr:el hk:zh-HK ir:fa jp:ja kr:ko kz:kk mm:my np:ne ph:fil pk:ur rs:sr tw:zh-TW ua:uk vn:vi"
    .split(" ")
    .map((entry) => entry.split(":") as [string, string]),
);
/** The languages that sites name in words. */
const NAMED =
  "am ar az be bg bn bs ca cs da de el en es et eu fa fi fil fr gl gu he hi hr hu hy id it ja ka kk km kn ko ku lt lv mk ml mn mr ms my ne nl no pa pl pt ro ru si sk sl sq sr sv sw ta te th tr uk ur uz vi zh";
const OTHER_NAMES: Record<string, string> = {
  bengali: "bn",
  farsi: "fa",
  tagalog: "fil",
  mandarin: "zh",
  "bahasa-indonesia": "id",
  brazilian: "pt-BR",
  "brazilian-portuguese": "pt-BR",
  "portuguese-brazil": "pt-BR",
  "portuguese-br": "pt-BR",
  "european-portuguese": "pt-PT",
  "simplified-chinese": "zh-Hans",
  "chinese-simplified": "zh-Hans",
  "traditional-chinese": "zh-Hant",
  "chinese-traditional": "zh-Hant",
  ptbr: "pt-BR",
  zhcn: "zh-CN",
  zhtw: "zh-TW",
  chs: "zh-Hans",
  cht: "zh-Hant",
};

/** Every page asks about its locale, and detection about every folder. */
const tags = new Map<string, string | undefined>();
let displayNames: Intl.DisplayNames | undefined;
let byName: Map<string, string> | undefined;

/** The standard tag for a site's name for a locale: `pt-BR` for `pt_br`, `ja` for `jp`, `ko` for `korean`. */
export function languageTagOf(name: string): string | undefined {
  if (!tags.has(name)) tags.set(name, findTag(name));
  return tags.get(name);
}

function findTag(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[_ ]/g, "-");
  const known = Object.hasOwn(COUNTRIES, plain) ? COUNTRIES[plain] : namesOfLanguages().get(plain);
  const [, language, rest = ""] = CODE.exec(plain) ?? [];
  if (known !== undefined || language === undefined) return known;
  const own = Object.hasOwn(COUNTRIES, language) ? (COUNTRIES[language]?.split("-")[0] ?? language) : language;
  try {
    // This also turns a code of three letters into that of two.
    const [tag = own] = Intl.getCanonicalLocales(own + rest);
    return nameInEnglish(tag.split("-")[0] ?? "") === undefined ? undefined : tag;
  } catch {
    return undefined;
  }
}

/** The language alone, such as `pt` for `pt_BR`. */
export function languageOf(locale: string): string {
  return (languageTagOf(locale) ?? locale).toLowerCase().replace(/[-_].*/, "");
}

/** In English. A locale that is not known goes by its own code. */
export function languageName(locale: string): string {
  return nameInEnglish(languageTagOf(locale) ?? "und") ?? locale;
}

function nameInEnglish(tag: string): string | undefined {
  displayNames ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return tag === "und" ? undefined : displayNames.of(tag);
}

function namesOfLanguages(): Map<string, string> {
  byName ??= new Map([
    ...NAMED.split(" ").map((code) => [nameInEnglish(code)?.toLowerCase() ?? code, code] as const),
    ...Object.entries(OTHER_NAMES),
  ]);
  return byName;
}

export interface LocaleParts {
  language: string;
  /** As written, or else the likeliest. */
  script: string | undefined;
  region: string | undefined;
}

/** The parts of a site's name for a locale. */
export function partsOf(locale: string): LocaleParts {
  try {
    const parsed = new Intl.Locale(languageTagOf(locale) ?? locale.replaceAll("_", "-"));
    return { language: parsed.language, script: parsed.maximize().script, region: parsed.region };
  } catch {
    return { language: languageOf(locale), script: undefined, region: undefined };
  }
}
