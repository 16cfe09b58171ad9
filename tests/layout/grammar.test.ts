import { expect, test } from "vitest";
import { analyze } from "../../src/analyze/analyze.js";
import { completeDraft } from "../../src/layout/detect/infer.js";
import { detectLayout } from "../../src/layout/detect/detect.js";
import { matchLayout } from "../../src/layout/layout.js";
import { openProject } from "../../src/project/project.js";
import { cli } from "../support/cli.js";
import { Repo } from "../support/repo.js";

const TEXT = {
  en: "# Tea\n\nFill the kettle with water, and wait for it to boil.\n",
  ko: "# 차\n\n주전자에 물을 채우고 끓을 때까지 기다리세요.\n",
  ja: "# お茶\n\nやかんに水を入れて、沸くまで待ちます。\n",
  fr: "# Thé\n\nRemplissez la bouilloire et attendez que l’eau soit chaude pour le thé.\n",
  el: "# Τσάι\n\nΓεμίστε τον βραστήρα με νερό και περιμένετε.\n",
  zh: "# 茶\n\n把水壶装满水，然后等水烧开。\n",
};
const NAMES = {
  en: ["en"],
  ko: ["ko", "ko-KR", "korean", "kr"],
  ja: ["ja", "jp", "japanese"],
  fr: ["fr", "fra", "french"],
  el: ["el", "gr"],
};
const SHAPES = [
  ["R/en/P", "R/L/P"],
  ["R/P", "R/L/P"],
  ["R/P", "R.L/P"],
  ["R/P", "lang/L/R/P"],
  ["R/P", "i18n/L/P"],
  ["R/P", "R/P.L"],
  ["R/P", "R/P-L"],
  ["R/P.en", "R/P.L"],
  ["R/en/P", "R/L/P-L"],
  ["R/P/en", "R/P/L"],
];

function random(seed) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  for (let warm = 0; warm < 3; warm++) next();
  return (items) => items[Math.floor(next() * items.length)];
}

async function pairsIn(files) {
  const paths = Object.keys(files).sort();
  const { draft } = await detectLayout({ paths, textOf: async (path) => files[path] ?? "" });
  const entries = paths.map((path) => ({ path, realPath: path, diskPath: null }));
  const config = completeDraft(draft);
  const pairs = (await matchLayout(config, entries, entries)).flatMap(({ sources, locales }) =>
    locales.flatMap(({ translations }) => [...translations].map(([key, { path }]) => [path, sources.get(key)?.path])),
  );
  return { config, pairs: Object.fromEntries(pairs) };
}

test.each(Array.from({ length: 150 }, (_, seed) => seed + 1))(
  "recovers generated layout %i among decoys",
  async (seed) => {
    const pick = random(seed);
    const [[source, translation], root] = [pick(SHAPES), pick(["docs", "content", "guide"])];
    const language = source.includes("en") ? "en" : pick(["en", "en", "zh"]);
    const targets = [...new Set([pick(["ko", "ja"]), pick(["fr", "el", "ko"]), ...(language === "zh" ? ["en"] : [])])];
    const locales = targets.map((target) => [pick(NAMES[target]), target]);
    const pathOf = (shape, page, locale, extension = "md") =>
      `${shape.replace(/[RPL]/g, (part) => ({ R: root, P: page, L: locale })[part])}.${extension}`;
    const [files, wanted] = [{}, {}];
    for (const page of ["brew", "cups", "more/pots", "more/leaves"]) {
      const original = pathOf(source, page, "", page === "cups" ? pick(["md", "mdx"]) : "md");
      files[original] = TEXT[language];
      for (const [name, target] of locales.slice(0, page === "more/leaves" ? 1 : undefined)) {
        files[pathOf(translation, page, name)] = TEXT[target];
        wanted[pathOf(translation, page, name)] = original;
      }
    }
    for (const decoy of ["id/tokens", "it/brew", "am", "brew-no"]) files[pathOf(source, decoy, "")] = TEXT[language];
    files["AUTHORS.md"] = TEXT[language];

    const { config, pairs } = await pairsIn(files);
    expect(pairs).toEqual(wanted);
    expect([config.sourceLocale, config.locales]).toEqual([language, locales.map(([name]) => name).sort()]);
  },
);

test("two names for one language are one locale", async () => {
  const files = {
    "docs/en/a.md": TEXT.en,
    "docs/en/b.md": TEXT.en,
    "docs/zh-CN/a.md": TEXT.zh,
    "docs/zh-CN/b.md": TEXT.zh,
  };
  const { config, pairs } = await pairsIn({ ...files, "README.md": TEXT.en, "README.zh.md": TEXT.zh });
  expect([config.locales, config.aliases, pairs["README.zh.md"]]).toEqual([
    ["zh-CN"],
    { "zh-CN": ["zh"] },
    "README.md",
  ]);
});

test("each lesson may keep its translations in a folder of its own", async () => {
  const lesson = (name) => ({ [`${name}/README.md`]: TEXT.en, [`${name}/translations/README.ko.md`]: TEXT.ko });
  const { pairs } = await pairsIn({ ...lesson("course/one"), ...lesson("course/two") });
  expect(pairs).toEqual({
    "course/one/translations/README.ko.md": "course/one/README.md",
    "course/two/translations/README.ko.md": "course/two/README.md",
  });
});

const pagesOf = async (repo) =>
  (await analyze(await openProject({ cwd: repo.root, cache: false }))).pages.map(({ path, sourcePath }) => [
    path,
    sourcePath,
  ]);

test("a config can say wildcards, a locale's own pages, single pairs and other patterns", async () => {
  const collection = {
    source: "v*/en/{path}.md",
    translation: "v*/{locale}/{path}.md",
    otherTranslations: ["v*/{locale}/{path}.mdx"],
    own: ["events/**"],
  };
  const pairs = [{ locale: "ko", source: "v1/en/c.md", translation: "old/tea.md" }];
  const repo = new Repo().write({
    "transdrift.config.json": JSON.stringify({ locales: ["ko"], collections: [{ ...collection, pairs }] }),
    ...Object.fromEntries(["v1/en/a.md", "v1/en/c.md", "v2/en/a.md"].map((path) => [path, TEXT.en])),
    ...Object.fromEntries(
      ["v1/ko/a.md", "v1/ko/events/seoul.md", "v2/ko/a.mdx", "old/tea.md"].map((path) => [path, TEXT.ko]),
    ),
  });
  expect((await pagesOf(repo)).sort()).toEqual([
    ["old/tea.md", "v1/en/c.md"],
    ["v1/ko/a.md", "v1/en/a.md"],
    ["v2/ko/a.mdx", "v2/en/a.md"],
  ]);
});

test("init writes what detection found, and untranslated boilerplate is not missing", async () => {
  const repo = new Repo();
  repo.commit({
    "docs/a.md": TEXT.en,
    "docs/AUTHORS.md": TEXT.en,
    "docs/ko/a.md": TEXT.ko,
    "README.md": TEXT.en,
    "README-ja.md": TEXT.ja,
  });
  const detected = await pagesOf(repo);
  expect(detected.map(([path]) => path).sort()).toEqual(["README-ja.md", "docs/ko/a.md"]);
  await cli(repo.root, ["init"]);
  expect(repo.read("transdrift.config.json")).toContain("{path}-{locale}.md");
  expect(await pagesOf(repo)).toEqual(detected);
});

test("the source may be a submodule", async () => {
  const upstream = new Repo();
  upstream.commit({ "docs/a.md": TEXT.en, "docs/b.md": TEXT.en, "docs/c.md": TEXT.en });
  const repo = new Repo();
  repo.commit({ "ko/a.md": TEXT.ko, "ko/b.md": TEXT.ko, "ko/c.md": TEXT.ko });
  repo.git("-c", "protocol.file.allow=always", "submodule", "add", "--quiet", upstream.root, "upstream");
  expect(await pagesOf(repo)).toEqual(["a", "b", "c"].map((name) => [`ko/${name}.md`, `docs/${name}.md`]));
});
