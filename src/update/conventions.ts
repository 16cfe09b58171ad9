import { linkKey } from "../document/link-key.js";
import { isProseField } from "../document/front-matter.js";
import type { Document, Field } from "../document/types.js";
import type { SlugStyle } from "../site/slugs.js";
import { ID, idsOf, splitHeading } from "./ids.js";
import type { IdHabit, IdKind } from "./types.js";

/** A page that a locale has translated already. */
export interface Sample {
  source: Document;
  translation: Document;
  /** The locale as its paths spell it. */
  locale: string;
}

/** How a locale's pages differ from their source in what machines read. */
export interface Conventions {
  link: (url: string) => string;
  field: (key: string, value: string) => string;
  /** Top-level keys that translations leave out. */
  dropped: Set<string>;
  /** Top-level keys that only translations have, with the value that they share, if they do. */
  added: Map<string, string | undefined>;
  ids: IdHabit;
}

export interface Setting {
  locale: string;
  /** Every language of the site, with the source's first. */
  languages: string[];
  slugs: SlugStyle;
}

/** A habit is what this share of the pages do. */
const MAJORITY = 0.7;
const LOCALE = "\0";

/** Samples from other locales serve too, for a locale that has no page yet. */
export function learnConventions(samples: Sample[], { locale, languages, slugs }: Setting): Conventions {
  const linkRewrites: string[] = [];
  const fieldRewrites = new Map<string, string[]>();
  const [kept, extras] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const note = (votes: Map<string, string[]>, key: string, vote: string): unknown =>
    votes.set(key, [...(votes.get(key) ?? []), vote]);
  for (const sample of samples) {
    const source = new Map(sitePaths(sample.source).map((path) => [linkKey(path), path]));
    for (const path of sitePaths(sample.translation)) {
      const original = source.get(linkKey(path));
      // Where the source has changed this link since, another of its links still shows how they start.
      const [other] = source.values();
      const start = other?.slice(0, other.replace(/\/$/, "").length - linkKey(other).length);
      if (original) linkRewrites.push(rewriteOf(original, path, sample.locale));
      else if (path.startsWith(`/${sample.locale}/`) && start !== undefined) linkRewrites.push(`${start}\n/${LOCALE}`);
    }
    const [theirs, ours] = [fieldsOf(sample.source), fieldsOf(sample.translation)];
    for (const [key, field] of theirs) {
      const own = ours.get(key);
      if (!isProseField(field) && !key.includes(".")) note(kept, key, own ? "kept" : "dropped");
      if (own && !isProseField(field))
        note(fieldRewrites, key, rewriteOf(String(field.value), String(own.value), sample.locale));
    }
    for (const [key, { value }] of ours) {
      if (!theirs.has(key) && !key.includes("."))
        note(extras, key, String(value) === sample.locale ? LOCALE : String(value));
    }
  }
  const rewriter = (votes: string[] = []) => {
    const [from = "", to = ""] = majorityOf(votes)?.replaceAll(LOCALE, locale).split("\n") ?? [];
    return (value: string): string => {
      if (to === "" || !value.startsWith(from) || `${value}/`.startsWith(`${to.replace(/\/$/, "")}/`)) return value;
      // A path has one language. The source's gives way, and a link to a third is meant as it is.
      const rest = value.slice(from.length);
      const named = languages.find(
        (code) => rest.startsWith(`/${code}`) && /^(?:[/#?]|$)/.test(rest.slice(code.length + 1)),
      );
      if (named === undefined) return to + rest;
      return named === languages[0] ? to + rest.slice(named.length + 1) : value;
    };
  };
  const link = rewriter(linkRewrites);
  const common = [...extras].filter(([, values]) => values.length >= MAJORITY * samples.length);
  return {
    link: (url) => (isSitePath(url) ? link(url) : url),
    field: (key, value) => rewriter(fieldRewrites.get(key))(value),
    dropped: new Set(
      [...kept].filter(([, votes]) => votes.length > 1 && majorityOf(votes) === "dropped").map(([key]) => key),
    ),
    added: new Map(
      common.map(([key, values]) => [
        key,
        values.length > 1 || values[0] === LOCALE ? majorityOf(values)?.replace(LOCALE, locale) : undefined,
      ]),
    ),
    ids: learnIds(samples, slugs),
  };
}

function learnIds(samples: Sample[], slugs: SlugStyle): IdHabit {
  const votes: Record<IdKind, string[]> = { written: [], title: [], heading: [] };
  const forms: string[] = [];
  for (const { source, translation } of samples) {
    const [original, own] = [[...idsOf(source, slugs).values()], [...idsOf(translation, slugs).keys()]];
    // With another outline, an id may be absent only because its heading is.
    if (original.length !== own.length) continue;
    for (const { id, kind } of original) {
      const heading = own.find(({ key }) => key === id);
      votes[kind].push(heading ? "kept" : "dropped");
      if (heading) forms.push(splitHeading(translation, heading).attributes.replace(id, ID));
    }
  }
  const kinds = (["written", "title", "heading"] as const).filter((kind) => majorityOf(votes[kind]) === "kept");
  // Whoever pins the source's slugs keeps its written ids too.
  if (votes.written.length === 0 && kinds.includes("heading")) kinds.push("written");
  return { kept: new Set(kinds), slugs, form: majorityOf(forms) };
}

/** The start of the source value and what stands in its place, on two lines. Only one that names the locale is a habit. */
function rewriteOf(source: string, translated: string, locale: string): string {
  const [from, to] = [source.replace(/\/$/, "").split(/(?=\/)/), translated.replace(/\/$/, "").split(/(?=\/)/)];
  while (from.length > 0 && from.at(-1) === to.at(-1)) [from, to].forEach((parts) => parts.pop());
  const named = to
    .join("")
    .replace(new RegExp(`(?<![a-z])${locale}(?![a-z])`, "i"), (found) => (found === locale ? LOCALE : found));
  return named.toLowerCase().includes(locale.toLowerCase()) || named.includes(LOCALE)
    ? `${from.join("")}\n${named}`
    : "\n";
}

function majorityOf(votes: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].find(([, count]) => count >= MAJORITY * votes.length)?.[0];
}

function fieldsOf({ frontMatter }: Document): Map<string, Field> {
  return new Map(frontMatter?.fields.map((field) => [field.key, field]));
}

function sitePaths({ sections }: Document): string[] {
  const urls = sections.flatMap(({ blocks }) => blocks.flatMap(({ links }) => links.map(({ value }) => value)));
  return urls.filter(isSitePath).map((url) => url.replace(/#.*/, ""));
}

/** Images and downloads are shared by all languages. */
function isSitePath(url: string): boolean {
  return /^\/(?!\/)/.test(url) && !/\.(?!html?|mdx?)\w{2,5}(?:[#?]|$)/.test(url);
}
