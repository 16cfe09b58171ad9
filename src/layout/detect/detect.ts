import { EXAMPLE_CONFIG } from "../../config/example.js";
import { CONFIG_FILE, type Draft, type Inferred } from "../../config/config.js";
import { UserError } from "../../support/errors.js";
import { folderOf } from "../patterns.js";
import { confirmReadings } from "./confirm.js";
import { findDocusaurus } from "./docusaurus.js";
import { draftOf } from "./draft.js";
import { readFileNames } from "./file-marks.js";
import { readFolders } from "./folder-marks.js";
import type { Listing } from "./list.js";
import { describeLayouts, findLookAlikes, listOf } from "./notes.js";
import { findOddPairs } from "./odd-pairs.js";
import { Pages, SAMPLES } from "./pages.js";
import { findSites } from "./sites.js";
import type { Layout, Match } from "./types.js";

export class SourceNotFound extends UserError {}

/** Works out a config from the names and languages of pages. `within` is the folder that the user is in. Null with no translation. */
export async function detectLayout(listing: Listing, within = ""): Promise<Inferred | null> {
  const pages = new Pages([...listing.paths, ...(listing.submodules ?? []).flatMap(({ paths }) => paths)]);
  let chosen = await findLayouts(listing, pages);
  chosen = prefer(chosen, ({ translation, site }) => {
    const folder = `${folderOf(translation)}/`;
    return within === "" || folder.startsWith(within) || within.startsWith(site?.folder || folder);
  });
  chosen = prefer(chosen, ({ translation }) => !SAMPLES.test(translation));
  const largest = Math.max(...chosen.map(({ matches }) => matches.length));
  // A small layout that is certain must not stand in for a larger one that is not.
  const [first] = prefer(chosen, ({ doubt, matches }) => doubt !== undefined && matches.length === largest);
  if (first?.doubt !== undefined) {
    const example = draftOf([{ ...first, locales: first.locales.length > 0 ? first.locales : ["ko"] }], pages);
    throw new UserError(
      `The layout is ambiguous. ${first.doubt} Write ${CONFIG_FILE}, starting from this:\n${JSON.stringify(example, null, 2)}`,
    );
  }
  chosen = chosen.filter(({ doubt }) => doubt === undefined);
  if (chosen.length === 0) return refuseLookAlikes(listing);
  const submodule = listing.submodules?.find(({ folder }) => chosen[0]?.source.startsWith(folder))?.folder;
  chosen = chosen.filter(
    ({ source }) => submodule === listing.submodules?.find(({ folder }) => source.startsWith(folder))?.folder,
  );
  const oddPairs = new Map<Layout, Match[]>();
  for (const layout of chosen) oddPairs.set(layout, await findOddPairs(layout, pages, listing));
  const draft = draftOf(chosen, pages, oddPairs);
  const extras = [...oddPairs.values()].flat().map(({ translation }) => translation);
  const notes = await describeLayouts(chosen, draft.locales, extras, listing);
  const explained = new Set(
    chosen.flatMap(({ matches }) => matches.flatMap((each) => [each.source, each.translation])),
  );
  const coverage = explained.size / pages.paths.length;
  return { draft: submodule === undefined ? draft : withSourceIn(submodule, draft), notes, coverage };
}

async function findLayouts(listing: Listing, pages: Pages): Promise<Layout[]> {
  const sites = await findSites(listing);
  const docusaurus = sites.flatMap((site) =>
    site.kind === "Docusaurus" ? findDocusaurus(site, listing.paths, pages) : [],
  );
  const isOwn = (path: string): boolean => !listing.submodules?.some(({ folder }) => path.startsWith(folder));
  const folders = readFolders(pages, sites).filter(({ translation }) => isOwn(translation));
  // Most files in a locale's folder are explained by that, and there may be very many.
  const explained = new Set(
    folders.flatMap(({ matches }) => (matches.length > 1000 ? matches.map(({ translation }) => translation) : [])),
  );
  const names = readFileNames(
    pages.paths.filter((path) => isOwn(path) && !explained.has(path)),
    pages,
    sites,
  );
  return confirmReadings([...folders, ...names], listing, sites, docusaurus);
}

function prefer(layouts: Layout[], isBetter: (layout: Layout) => boolean): Layout[] {
  return layouts.some(isBetter) ? layouts.filter(isBetter) : layouts;
}

async function refuseLookAlikes(listing: Listing): Promise<null> {
  const found = await findLookAlikes(listing);
  if (found.length === 0) return null;
  const empty = listing.submodules?.find(({ paths }) => paths.length === 0);
  const remedy = empty
    ? `If it is in ${empty.folder}, run \`git submodule update --init\`.`
    : `Say where it is in ${CONFIG_FILE}, like this:\n${EXAMPLE_CONFIG}`;
  throw new SourceNotFound(
    `These pages look translated, but their source was not found: ${listOf(found, 3)}. ${remedy}`,
  );
}

/** A submodule is a repository of its own, with its own history. */
function withSourceIn(folder: string, draft: Draft): Draft {
  const inside = (path: string): string => path.slice(folder.length);
  const collections = draft.collections.map(({ pairs, ...collection }) => ({
    ...collection,
    source: inside(collection.source),
    ...(pairs && { pairs: pairs.map((pair) => ({ ...pair, source: inside(pair.source) })) }),
  }));
  return { ...draft, sourceRepository: { url: `./${folder.slice(0, -1)}` }, collections };
}
