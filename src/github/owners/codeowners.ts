export interface OwnerRule {
  line: number;
  pattern: string;
  /** `@user`, `@org/team` or an email address, as written. */
  owners: string[];
  labels: string[];
  matches: (path: string) => boolean;
  /** On a rule that the bot makes for one file. It comes before every line. */
  onlyFor?: string;
  /** Anyone with write access is an owner. */
  isForWriters?: boolean;
}

/** Where GitHub looks, in order. */
export const CODEOWNERS_PATHS = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS"];
/** GitHub does not load a larger file. */
const MOST_BYTES = 3 * 1024 * 1024;
const OWNER = /^(?:@[\w-]+(?:\/[\w.-]+)?|[^\s@]+@[^\s@]+\.[^\s@]+)$/;
/** Never in a hidden folder, where a YAML file may be a workflow. */
const NOTES = /^((?:[^./][^/]*\/)*)\.(glossary(?=[^/]*\.yml$)|style(?=[^/]*\.txt$))((?:[._-][\w-]+)?)(\.yml|\.txt)$/;
/** A waiver, or a fork's `sync.json`, is the record of no page. */
const PAGE_RECORD = /(?<=^|\/)\.transdrift\/(?!sync\.json$|waivers\/[^/.]+\.json$)(.+)\.json$/s;

/** Reads CODEOWNERS as GitHub does, skipping invalid lines. A `[label]` after the pattern is transdrift's addition. */
export function parseCodeowners(text: string): OwnerRule[] {
  if (Buffer.byteLength(text) > MOST_BYTES) return [];
  return text.split("\n").flatMap((line, index): OwnerRule | [] => {
    const [, pattern, rest = ""] = /^\s*((?:\\.|[^\s\\#])(?:\\.|[^\s\\])*)(.*)/s.exec(line) ?? [];
    if (!pattern || /^!|^\\#|\*\*\*|\[.*\]/.test(pattern.replace(/(?!^)\\./g, ""))) return [];
    const tokens = rest.replace(/(?:^|\s)#.*/s, "").match(/\[[^\]]+\]|\S+/g) ?? [];
    const owners = tokens.filter((token) => !token.startsWith("["));
    if (!owners.every((owner) => OWNER.test(owner))) return [];
    const labels = tokens.flatMap((token) => /^\[(.+)\]$/.exec(token)?.[1] ?? []);
    return { line: index + 1, pattern, owners, labels, matches: compile(pattern.normalize("NFC")) };
  });
}

/** The last matching line wins. A page's record belongs with the page, and `.glossary.yml` and `.style.txt` with a page of their name. */
export function ruleFor(rules: OwnerRule[], path: string): OwnerRule | undefined {
  const own = rules.find(({ onlyFor }) => onlyFor === path);
  if (own) return own;
  const page = path.normalize("NFC").replace(PAGE_RECORD, "$1");
  const [, folder, name, suffix, extension] = NOTES.exec(page) ?? [];
  if (folder === undefined) return rules.findLast(({ matches }) => matches(page));
  const namesIt = ({ matches }: OwnerRule): boolean =>
    matches(page) && !matches(`${folder}.other${suffix}${extension}`);
  return rules.findLast((rule) => rule.matches(`${folder}${name}${suffix}.md`) || namesIt(rule));
}

export function isTeam(owner: string): boolean {
  return owner.startsWith("@") && owner.includes("/");
}

export function isSameLogin(a: string, b: string): boolean {
  return a.replace(/^@/, "").toLowerCase() === b.replace(/^@/, "").toLowerCase();
}

function compile(pattern: string): (path: string) => boolean {
  const isFolder = pattern.endsWith("/");
  const trimmed = pattern.replace(/\/$/, "");
  if (trimmed === "") return () => false;
  const parts = [...(trimmed.includes("/") ? [] : ["**"]), ...trimmed.replace(/^\//, "").split("/")];
  // `docs/*` owns the files in that folder and no deeper, where any other pattern owns all below what it names.
  const tail = isFolder || parts.at(-1) === "**" ? ["*", "**"] : parts.at(-1) === "*" ? [] : ["**"];
  const segments = [...parts, ...tail].map((part) => (part === "**" ? null : (part.match(/\\.|[^]/gu) ?? [])));
  const matchesName = (glob: string[] | null, name: string): boolean =>
    glob !== null &&
    matchesAll(
      glob,
      [...name],
      (token) => token === "*",
      (token, character) => token === "?" || token.replace(/^\\/, "") === character,
    );
  return (path) => matchesAll(segments, path.split("/"), (segment) => segment === null, matchesName);
}

/** Wildcard matching that backtracks only to the last star, so that no path from a pull request can make it slow. */
function matchesAll<Token>(
  tokens: Token[],
  items: string[],
  isStar: (token: Token) => boolean,
  fits: (token: Token, item: string) => boolean,
): boolean {
  let [at, star, starItem] = [0, -1, 0];
  for (let index = 0; index < items.length;) {
    const token = tokens[at];
    if (token !== undefined && isStar(token)) [star, starItem] = [at++, index];
    else if (token !== undefined && fits(token, items[index] ?? "")) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++starItem];
    else return false;
  }
  return tokens.slice(at).every(isStar);
}
