import { linkKey } from "../../document/link-key.js";
import { languageOf } from "../../text/locales.js";

const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** The pages there are the reader's own, named as the translated samples name them. */
const OWN_MACHINE = /^https?:\/\/(?:localhost|127\.0\.0\.1)(?::\d+)?\//;
const byLocale = new Map<string, Addresses>();

/** Judges link targets for one locale. */
export class Addresses {
  private readonly segment: RegExp;
  private readonly mark: RegExp;

  static of(locale: string, sourceLocale = "en"): Addresses {
    const key = `${locale} ${sourceLocale}`;
    const addresses = byLocale.get(key) ?? new Addresses(locale, sourceLocale);
    byLocale.set(key, addresses);
    return addresses;
  }

  private constructor(locale: string, sourceLocale: string) {
    const [language = "", region] = locale.toLowerCase().split(/[^a-z\d]/);
    // An address may have the site's own name for a locale, or the standard one.
    const codes = [locale, sourceLocale]
      .flatMap((each) => [each.toLowerCase(), languageOf(each)])
      .map((code) => code.replace(/[^a-z\d].*/, ""));
    this.segment = new RegExp(`(?<=^|/)(?:${codes.join("|")}|en)(?:[-_][a-z\\d]{2,4})?(?:/|$)`, "gi");
    const names = [language, ...(region ? [region] : []), ...regionOf(languageOf(locale))].join("|");
    this.mark = new RegExp(`(?:^|[/._=-])(?:${names})(?:$|[/._&#?-])`, "i");
  }

  gist(url: string): string {
    return url.startsWith("/") && !url.startsWith("//") ? url.replace(/#.*/, "").replace(this.segment, "") : url;
  }

  /** The target without what does not change where it leads. Empty for a place in the same page. */
  key(url: string): string {
    const target = decoded(url.trim());
    const page = EXTERNAL.test(target) ? target.replace(/^https?:\/\/(?:www\.)?/i, "//") : target.replace(/#.*/, "");
    return page
      .replace(this.segment, "")
      .replace(/^\.\//, "")
      .replace(/(?:\/_?index)?(?:\.mdx?|\.html)?\/?(?=$|#)/, "");
  }

  /** Whether `found` is the same target, reached from the translation's folder or in the reader's language. */
  isCounterpart(found: string, expected: string): boolean {
    if (OWN_MACHINE.test(found) && OWN_MACHINE.exec(found)?.[0] === OWN_MACHINE.exec(expected)?.[0]) return true;
    const [isExternal, wasExternal] = [EXTERNAL.test(found), EXTERNAL.test(expected)];
    const isMarked = this.mark.test(found) && !this.mark.test(expected);
    // Other sites translate their paths and fragments too.
    if (isExternal && wasExternal)
      return (
        isMarked || isOnlyQueryDropped(found, expected) || /[^ -~]/.test(decoded(found).replace(decoded(expected), ""))
      );
    const [ours, theirs] = [this.pathOf(found), this.pathOf(expected)];
    if (isMarked && (linkKey(found) === linkKey(expected) || isExternal)) return true;
    if (isMarked && this.pathOf(found.replace(this.mark, (mark) => mark.slice(-1))) === theirs) return true;
    const isRooted = (url: string): boolean => url.startsWith("/");
    if (isRooted(found) && isRooted(expected)) return false;
    // A folder leads to its first page.
    const folder = ours.replace(/\/(?:1|readme)$/i, "");
    return ours.endsWith(theirs) || theirs.endsWith(ours) || (folder !== "" && theirs.endsWith(folder));
  }

  /** Whether a path from the site's root has lost its first slash, and so starts from the page. */
  lacksRoot(found: string, expected: string): boolean {
    // On a code host, a path to a file may be right from either place.
    if (!/^\/\w/.test(expected) || !/^\w/.test(found) || EXTERNAL.test(found) || /\.mdx?(?:#|$)/.test(found))
      return false;
    return this.key(`/${found}`) === this.key(expected) && /\w\/\w/.test(found);
  }

  /** Whether a source link leads to this language's page, as in a row of languages. The translation needs none. */
  isSwitchHere(url: string): boolean {
    return /\.mdx?$/i.test(url) && this.mark.test(url.replace(/^(?:https?:)?\/\/[^/]*/, ""));
  }

  /** How the source would have written a link that the translator only localized. */
  spellings(url: string): string[] {
    const page = (EXTERNAL.test(url) ? url : url.replace(/#.*/, "")).replace(/\/$/, "");
    return [...new Set([page, ...["", "en/", "en-US/"].map((source) => page.replace(this.segment, source))])];
  }

  private pathOf(url: string): string {
    const path = this.key(url.replace(/#.*/, "")).replace(/^\/\/[^/]*|^(?:\.\.?(?:\/|$))+/, "");
    return path === "" || path.startsWith("/") ? path : `/${path}`;
  }
}

/** Where the path goes deep enough to name the page, a query is mostly there to track the visitor. */
function isOnlyQueryDropped(found: string, expected: string): boolean {
  const [page = ""] = expected.split("?");
  return found.replace(/\/$/, "") === page.replace(/\/$/, "") && /\/\/[^/]+\/[^/]+\/[^/.]+\/?$/.test(page);
}

/** The country whose domain a language's sites tend to use, such as `kr` for `ko`. */
function regionOf(language: string): string[] {
  try {
    const { region } = new Intl.Locale(language).maximize();
    return region ? [region] : [];
  } catch {
    return [];
  }
}

function decoded(url: string): string {
  try {
    return url.includes("%") ? decodeURI(url) : url;
  } catch {
    return url;
  }
}
