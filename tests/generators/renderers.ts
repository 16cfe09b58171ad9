import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Repo, type Files } from "../support/repo.js";

export type Pages = Record<string, string>;
/** The HTML of each page, or null where the generator fails on it. */
export type Rendered = Record<string, string | null>;

export interface Renderer {
  /** What must be installed, if it is not. */
  lacks: string | undefined;
  /** The files by which transdrift knows the generator. */
  marker: Files;
  extension: "md" | "mdx";
  render: (pages: Pages) => Rendered;
}

const HERE = fileURLToPath(new URL(".", import.meta.url));

function program(name: string): string | undefined {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, name))) ? undefined : name;
}

function fromNpm(name: string, marker: Files, extension: Renderer["extension"]): Renderer {
  return {
    lacks: existsSync(join(HERE, "node_modules")) ? undefined : "its packages (npm ci --prefix tests/generators)",
    marker,
    extension,
    render: (pages) =>
      JSON.parse(
        execFileSync(process.execPath, ["render.js", name], {
          cwd: HERE,
          input: JSON.stringify(pages),
          encoding: "utf8",
        }),
      ),
  };
}

function siteWith(files: Files, folder: string, pages: Pages): Repo {
  const inFolder = Object.entries(pages).map(([name, text]) => [`${folder}/${name}.md`, text]);
  return new Repo({ git: false }).write({ ...files, ...Object.fromEntries(inFolder) });
}

function readEach(pages: Pages, read: (name: string) => string | null): Rendered {
  return Object.fromEntries(Object.keys(pages).map((name) => [name, read(name)]));
}

// Each site has a layout of its own that holds only the page, so nothing is fetched and nothing else is compared.
const HUGO = {
  "hugo.toml": `disableKinds = ["home", "section", "taxonomy", "term", "rss", "sitemap"]
[markup.goldmark.renderer]
unsafe = true
`,
  "layouts/_default/single.html": "{{ with .Title }}<header></header>{{ end }}{{ .Content }}",
  "layouts/shortcodes/note.html": `<aside class="{{ .Get "type" }}">{{ .Inner | markdownify }}</aside>`,
  "layouts/shortcodes/term.html": `<dfn class="{{ .Get 0 }}"></dfn>`,
};

const hugo: Renderer = {
  lacks: program("hugo"),
  marker: { "hugo.toml": "" },
  extension: "md",
  render(pages) {
    const site = siteWith(HUGO, "content", pages);
    const failed = new Set<string>();
    // One bad page stops the build, so it is taken out and the build runs again.
    for (;;) {
      const args = ["--cacheDir", join(site.root, "cache")];
      const { status, stdout, stderr } = spawnSync("hugo", args, { cwd: site.root, encoding: "utf8" });
      if (status === 0)
        return readEach(pages, (name) => (failed.has(name) ? null : site.read(`public/${name}/index.html`)));
      const [, name] = /content\/([\w-]+)\.md/.exec(stdout + stderr) ?? [];
      if (name === undefined) throw new Error(stdout + stderr);
      failed.add(name);
      site.write({ [`content/${name}.md`]: null });
    }
  },
};

const MKDOCS = {
  "mkdocs.yml": `site_name: Kettles
theme: { name: null, custom_dir: theme }
plugins: []
markdown_extensions: [admonition, attr_list, pymdownx.superfences, pymdownx.details, pymdownx.tabbed]
`,
  "theme/main.html": "{{ page.content }}",
};

const mkdocs: Renderer = {
  lacks: program("mkdocs"),
  marker: { "mkdocs.yml": "" },
  extension: "md",
  render(pages) {
    const site = siteWith(MKDOCS, "docs", pages);
    execFileSync("mkdocs", ["build", "--quiet"], { cwd: site.root, stdio: "pipe" });
    return readEach(pages, (name) => site.read(`site/${name}/index.html`));
  },
};

const mdbook: Renderer = {
  lacks: program("mdbook"),
  marker: { "book.toml": "" },
  extension: "md",
  render(pages) {
    const summary = Object.keys(pages).map((name) => `- [${name}](${name}.md)\n`);
    const files = { "book.toml": "", "src/SUMMARY.md": summary.join(""), "src/boil.txt": "boil\n" };
    const site = siteWith({ ...files, "theme/index.hbs": "{{{ content }}}" }, "src", pages);
    execFileSync("mdbook", ["build"], { cwd: site.root, stdio: "pipe" });
    return readEach(pages, (name) => site.read(`book/${name}.html`));
  },
};

export const RENDERERS = {
  hugo,
  mkdocs,
  mdbook,
  mdx: fromNpm("mdx", { "next.config.js": "" }, "mdx"),
  mdsvex: fromNpm("mdsvex", { "en/_toctree.yml": "" }, "mdx"),
  vitepress: fromNpm("vitepress", { ".vitepress/config.js": "" }, "md"),
};
