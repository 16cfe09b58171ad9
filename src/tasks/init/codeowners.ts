import { posix } from "node:path";
import { isFork, type Draft } from "../../config/config.js";
import { isSameLocale } from "../../config/locales.js";

const HEADING = `# Who may approve each locale's pages. One owner's LGTM merges a pull request.
# Remove the "#" before a line, and put in real names. The last matching line wins.
`;

const SYNC_NOTE =
  "# The owners of the pages also approve each sync. For others, add a line for .transdrift/sync.json.\n";

/** A line for each place that holds a locale's pages. All are comments, as only the maintainer knows the names. */
export function offerCodeowners(config: Draft, folder: string): string {
  const lines = config.locales.flatMap((locale) => {
    const patterns = placesOf(config, locale).map((place) => posix.join("/", folder, place));
    return [...new Set(patterns)].map((pattern) => `# ${pattern.replace(/[\s[\]#?]/g, "\\$&")} @OWNER-OF-${locale}\n`);
  });
  return `${HEADING}${isFork(config) ? SYNC_NOTE : ""}\n${lines.join("")}`;
}

function placesOf({ collections, aliases = {} }: Draft, locale: string): string[] {
  const isIt = (code: string): boolean => isSameLocale(code, locale);
  const names = [locale, ...Object.entries(aliases).flatMap(([code, others]) => (isIt(code) ? others : []))];
  return collections
    .filter(({ locales }) => locales?.some(isIt) ?? true)
    .flatMap(({ translation, otherTranslations = [], pairs = [] }) => [
      ...[translation, ...otherTranslations].flatMap((pattern) => names.map((name) => placeOf(pattern, name))),
      ...pairs.filter((pair) => isIt(pair.locale)).map((pair) => pair.translation),
    ]);
}

/** A folder of the locale's own is owned whole, with its images. */
function placeOf(pattern: string, name: string): string {
  return pattern
    .replace(/(\{locale\}.*\/)\{path\}[^/]*$/, "$1")
    .replace(/(^|\/)\{path\}/, "$1**/*")
    .replace("{path}", "*")
    .replaceAll("{locale}", name);
}
