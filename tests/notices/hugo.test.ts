import { execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { wordingFor } from "../../src/remark/wordings.js";
import { RENDERERS } from "../generators/renderers.js";
import { markDraft } from "../support/drafts.js";
import { FRENCH, GUIDE, REWORDED } from "../support/fork.js";
import type { Repo } from "../support/repo.js";
import { DAMAGED, FILE, ROOT, sample, stale, translated, writeNotices } from "./support.js";

const NOTE = /(?:<h\d id="([^"]*)">.*<\/h\d>\s*)?<blockquote class="transdrift-notice[^>]*><p>(.*?)<\/p>/g;

beforeEach(({ skip }) => skip(RENDERERS.hugo.lacks !== undefined, "hugo is not installed"));

/** Builds the site, and gives each note with its page and the id of the heading above it. */
function build(repo: Repo, { folder = "", locales = ["en", "fr"], params = "" } = {}) {
  const languages = locales.map((each) => `[languages.${each}]\ncontentDir = "${folder}${each}"\n`);
  repo.write({
    "hugo.toml": `disableKinds = ["home", "section", "taxonomy", "term", "rss", "sitemap"]
${languages.join("")}[params.transdrift]\n${params}`,
    "layouts/_default/single.html": '{{ partial "transdrift/notice.html" (dict "page" .) }}{{ .Content }}',
    "layouts/_default/_markup/render-heading.html": `<h{{ .Level }} id="{{ .Anchor }}">{{ .Text }}</h{{ .Level }}>
{{ partial "transdrift/notice.html" (dict "page" .Page "anchor" .Anchor) }}`,
  });
  cpSync(join(ROOT, "templates/hugo"), join(repo.root, "layouts"), { recursive: true });
  execFileSync("hugo", ["--cacheDir", join(repo.root, "cache")], { cwd: repo.root, stdio: "pipe" });
  const pages = readdirSync(join(repo.root, "public"), { recursive: true, encoding: "utf8" }).sort();
  return pages
    .filter((path) => path.endsWith(".html"))
    .flatMap((path) =>
      Array.from(repo.read(`public/${path}`).matchAll(NOTE), ([, id = "", note]) => `${path}#${id} ${note}`),
    );
}

function note(locale: string, url: string, kind: "stale" | "draft" = "stale") {
  const wording = wordingFor(locale);
  return `${wording[kind]} <a href="${url}">${wording.link}</a>`;
}

test("the sample shows a note on each stale section, in the plugin's words, and nowhere else", async () => {
  const repo = sample();
  const notices = await writeNotices(repo);
  const at = (locale: string, page: string, sourceAnchor: string) => {
    const anchor = notices[`locales/${locale}/${page}.md`]?.sections[0]?.anchor;
    return `${locale.toLowerCase()}/${page}/index.html#${anchor} ${note(locale, `/${page}/#${sourceAnchor}`)}`;
  };
  expect(build(repo, { folder: "locales/", locales: ["en", "fr", "id", "ko", "pt-BR"] })).toEqual([
    at("id", "basic-types", "values-of-unknown-type"),
    at("id", "object-types", "read-only-properties"),
    at("ko", "basic-types", "values-of-unknown-type"),
    at("ko", "object-types", "read-only-properties"),
    at("pt-BR", "object-types", "read-only-properties"),
  ]);
});

test("anchors are Hugo's own, whatever the heading and the front matter", async () => {
  const headings = {
    explicit: ["Remplissage {#Fill}", "Fill"],
    marks: ["Remplissage केतली", "remplissage-कतल"],
    signs: ["L'eau & `le_feu` : *été* ?", "leau--le_feu--été-"],
  };
  const each = (locale: string, text: (heading: string) => string) =>
    Object.fromEntries(Object.entries(headings).map(([name, [heading]]) => [`${locale}/${name}.md`, text(heading!)]));
  const head = "---\nweight: 1\n---\n\n";
  const french = each("fr", (heading) => (head + FRENCH.replace("Remplissage", heading)).replaceAll("\n", "\r\n"));
  const repo = translated({ "hugo.toml": "", ...each("en", () => head + GUIDE), ...french });
  repo.commit(each("en", () => head + REWORDED));
  await writeNotices(repo);
  expect(build(repo)).toEqual(
    Object.entries(headings).map(([name, [, id]]) => `fr/${name}/index.html#${id} ${note("fr", `/${name}/#filling`)}`),
  );
});

test("a site can mark drafts, and give its own words and address", async () => {
  const repo = translated();
  await markDraft(repo, ["en/guide.md", 7], ["fr/guide.md", 7]);
  await writeNotices(repo);
  expect(build(repo)).toEqual([]);
  expect(build(repo, { params: 'drafts = true\nlink = "<Voir>"\nsourceUrl = "https://example.com/{path}/"' })).toEqual([
    `fr/guide/index.html#remplissage ${wordingFor("fr").draft} <a href="https://example.com/guide/#filling">&lt;Voir&gt;</a>`,
  ]);
});

test("a missing or damaged file, or a page edited since, gives no note and no error", async () => {
  const repo = stale();
  expect(build(repo)).toEqual([]);
  const { "fr/guide.md": entry } = await writeNotices(repo);
  expect(build(repo)).toHaveLength(1);
  expect(build(repo.write({ "fr/guide.md": FRENCH.replace("froide", "filtrée") }))).toEqual([]);
  repo.write({ "fr/guide.md": FRENCH });
  for (const text of [...DAMAGED, JSON.stringify({ "fr/guide.md": { ...entry, sections: [7] } })])
    expect(build(repo.write({ [FILE]: text })), text).toEqual([]);
});
