import { docBuilder } from "./generators/doc-builder.js";
import { docusaurus } from "./generators/docusaurus.js";
import { github } from "./generators/github.js";
import { hugo } from "./generators/hugo.js";
import { jekyll } from "./generators/jekyll.js";
import { jsinfo } from "./generators/jsinfo.js";
import { mdbook } from "./generators/mdbook.js";
import { mkdocs } from "./generators/mkdocs.js";
import { myst } from "./generators/myst.js";
import { next } from "./generators/next.js";
import { starlight } from "./generators/starlight.js";
import { vitepress, vuepress } from "./generators/vitepress.js";
import type { Generator } from "./types.js";

/** Where one folder has the markers of two, the first wins. */
export const GENERATORS: Generator[] = [
  docusaurus,
  vitepress,
  vuepress,
  mkdocs,
  hugo,
  starlight,
  mdbook,
  myst,
  docBuilder,
  jekyll,
  next,
  jsinfo,
  github,
];

export function generatorNamed(name: string | undefined): Generator {
  return GENERATORS.find((generator) => generator.name === name) ?? github;
}
