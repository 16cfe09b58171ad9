import { CONFIG_FILE, type Draft, type Inferred } from "../../config/config.js";
import { isSameLocale, distinctLocales } from "../../config/locales.js";
import { UserError } from "../../errors.js";
import { findDocusaurus } from "./docusaurus.js";
import { covers, findFolders } from "./folders.js";
import type { Listing } from "./list.js";
import { isPage } from "./pages.js";
import { findSites } from "./sites.js";
import { findSuffixes } from "./suffixes.js";
import type { Candidate } from "./types.js";

const SAMPLES =
  /(^|\/)(_*(tests?|fixtures?)_*|testdata|e2e|examples?|exampleSite|templates?|themes|vendor|third[-_]party)\//;

/** Works out a config from the names of files. `within` is the folder that the user is in. Null with no translation. */
export async function detectLayout(listing: Listing, within = ""): Promise<Inferred | null> {
  const all = await findCandidates(listing);
  let chosen = prefer(
    all,
    ({ folder, site }) => folder.startsWith(within) || within.startsWith(site?.folder || folder || "/"),
  );
  chosen = prefer(chosen, ({ folder }) => !SAMPLES.test(folder));
  chosen = prefer(chosen, ({ exclude }) => !exclude);
  chosen = prefer(chosen, ({ site }) => site !== undefined);
  chosen = prefer(chosen, ({ doubt }) => !doubt);
  const [first] = chosen;
  if (!first) return null;
  const doubt = first.doubt ?? conflictAmong(chosen, first);
  if (doubt) {
    const example = JSON.stringify(draftOf([first], first), null, 2);
    throw new UserError(`The layout is ambiguous. ${doubt} Write ${CONFIG_FILE}, starting from this:\n${example}`);
  }
  const draft = draftOf(chosen, first);
  const rejected = [...new Set(chosen.flatMap(({ rejected }) => rejected))].filter(
    (code) => !draft.locales.includes(code),
  );
  const skipped = all.filter((candidate) => !chosen.includes(candidate) && !SAMPLES.test(candidate.folder));
  const notes = [
    `Detected ${first.site?.kind ?? `locale ${first.style}`}: ${chosen.map(({ translation }) => translation).join(", ")}, in ${draft.locales.join(", ")}.`,
  ];
  if (rejected.length > 0)
    notes.push(`Not taken as locales, since their pages do not translate the English: ${rejected.join(", ")}.`);
  if (skipped.length > 0) notes.push(`Left out: ${skipped.map(({ translation }) => translation).join(", ")}.`);
  return { draft, notes };
}

async function findCandidates(listing: Listing): Promise<Candidate[]> {
  const sites = await findSites(listing);
  const pages = new Set(listing.paths.filter(isPage));
  const docusaurus = sites.flatMap((site) =>
    site.kind === "Docusaurus" ? findDocusaurus(site, listing.paths, pages) : [],
  );
  const rest = new Set(
    [...pages].filter(
      (path) => !docusaurus.some((candidate) => covers(candidate, path) || path.startsWith(`${candidate.folder}i18n/`)),
    ),
  );
  const folders = await findFolders(listing, rest, sites);
  const suffixes = (await findSuffixes(listing, rest, sites)).filter(
    ({ folder }) => !folders.some((outer) => outer.folder !== folder && covers(outer, folder)),
  );
  return [...docusaurus, ...folders, ...suffixes];
}

function prefer(candidates: Candidate[], isBetter: (candidate: Candidate) => boolean): Candidate[] {
  return candidates.some(isBetter) ? candidates.filter(isBetter) : candidates;
}

function conflictAmong(candidates: Candidate[], first: Candidate): string | undefined {
  const describe = ({ site }: Candidate): string => `${site?.kind} in ${site?.folder || "the top folder"}`;
  if (candidates.some(({ site }) => site !== first.site)) {
    return `There are several sites: ${[...new Set(candidates.map(describe))].join(", ")}. Run transdrift in the folder of one, or name one in a config.`;
  }
  const mixed = candidates.find((a) => candidates.some((b) => a.folder === b.folder && a.style !== b.style));
  if (mixed) return `${mixed.folder || "The top folder"} has both locale folders and locale suffixes.`;
  const other = candidates.find(({ sourceLocale }) => !isSameLocale(sourceLocale, first.sourceLocale));
  return other && `${first.source} is in ${first.sourceLocale}, and ${other.source} is in ${other.sourceLocale}.`;
}

function draftOf(candidates: Candidate[], { sourceLocale }: Candidate): Draft {
  return {
    ...(sourceLocale !== "en" && { sourceLocale }),
    locales: distinctLocales(
      candidates.flatMap(({ locales }) => locales),
      sourceLocale,
    ),
    collections: candidates.flatMap(({ source, translation, extensions, exclude }) =>
      extensions.map((extension) => ({
        source: source + extension,
        translation: translation + extension,
        ...(exclude && { exclude }),
      })),
    ),
  };
}
