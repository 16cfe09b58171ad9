import { languageName } from "../../../text/locales.js";
import type { Listing } from "../list.js";
import { hasLocaleIn, markOf } from "../locales.js";
import { isPage, nameOf } from "../pages.js";
import { sitePagesOf } from "./fork.js";
import { commonestOf, readLanguages, spreadOver } from "./languages.js";

const MOST_READ = 40;
const LEAST_TRANSLATED = 0.2;
/** Only these characters, since the address goes into a command that someone will paste. */
const ADDRESS = String.raw`https://(?:github|gitlab)\.com/\w[\w.-]*/\w[\w.-]*\w`;
/** How sync workflows and bots name the upstream, as an address or as `owner/name`. */
const SETTING = new RegExp(
  String.raw`(?:head[-_]repo|upstream(?:[-_]?(?:sync_)?(?:repo(?:sitory)?|url))?)["']?\s*[:=\s]\s*["']?(${ADDRESS}|\w[\w.-]*/\w[\w.-]*\w(?=["']?\s*$))`,
  "gim",
);

/** A repository whose pages are in another language than English, with no source beside them. */
export interface ForkLookAlike {
  language: string | undefined;
  /** Of the upstream, where a file or a merge names it. It is only ever shown. */
  address: string | undefined;
}

interface KnownAddresses {
  /** The repository's own on the web. */
  origin: string;
  /** Where it has merged from, newest first. */
  pulled: string[];
}

export async function findForkLookAlike(listing: Listing, known: KnownAddresses): Promise<ForkLookAlike | undefined> {
  const sample = spreadOver(sitePagesOf(listing), MOST_READ);
  const languages = await readLanguages(
    listing,
    sample.filter((path) => !hasLocaleIn(path)),
  );
  const others = languages.filter((language) => language !== "en");
  if (others.length === 0 || others.length < LEAST_TRANSLATED * sample.length) return undefined;
  const language = commonestOf(others);
  return {
    language: language === undefined || language === "other" ? undefined : languageName(language),
    address: await findAddress(listing, known),
  };
}

async function findAddress(listing: Listing, { origin, pulled }: KnownAddresses): Promise<string | undefined> {
  const read = async (paths: string[]): Promise<string> =>
    (await Promise.all(paths.slice(0, MOST_READ).map((path) => listing.textOf(path)))).join("\n");
  // The fork's own address has its locale in the name, and the upstream's has none, or English.
  const isUpstream = (address: string): boolean =>
    address !== origin && (markOf(nameOf(address))?.code ?? "en").toLowerCase() === "en";
  const settings = await read(await listing.workflows());
  const named = Array.from(settings.matchAll(SETTING), ([, found = ""]) =>
    found.includes(":") ? found : `https://github.com/${found}`,
  );
  const stated = addressesIn([...named, ...pulled].join("\n")).find(isUpstream);
  if (stated) return stated;
  const about = await read(
    listing.paths.filter((path) => !path.includes("/") && isPage(path) && /^[A-Z_]+\./.test(path)),
  );
  const mentioned = addressesIn(about);
  // Of the many repositories that a README names, the upstream is the one that is named like the fork.
  const wordsOf = (address: string): string[] => address.toLowerCase().split("/").slice(3).join("-").split(/[._-]/);
  const own = new Set([origin, ...mentioned.filter((address) => !isUpstream(address)).slice(0, 1)].flatMap(wordsOf));
  const likeness = (address: string): number =>
    wordsOf(address).filter((word) => own.has(word)).length / wordsOf(address).length;
  return mentioned
    .filter((address) => isUpstream(address) && likeness(address) > 0)
    .sort((a, b) => likeness(b) - likeness(a))[0];
}

function addressesIn(text: string): string[] {
  return Array.from(text.matchAll(new RegExp(ADDRESS, "g")), ([found]) => found.replace(/\.git$/, ""));
}
