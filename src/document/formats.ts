import type { Format } from "./types.js";

/** How a file is written. A script is a sample or a dictionary, which only its content tells. */
export type Syntax = "markdown" | "mdx" | "script" | "json" | "yaml";

const EXTENSIONS: Record<Syntax, string[]> = {
  markdown: ["md", "markdown", "mdoc"],
  mdx: ["mdx"],
  script: ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"],
  json: ["json", "jsonc"],
  yaml: ["yaml", "yml"],
};
const SYNTAXES = new Map(
  Object.entries(EXTENSIONS).flatMap(([syntax, extensions]) => extensions.map((each) => [each, syntax as Syntax])),
);

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1).toLowerCase();
}

/** The syntax that a file's name implies, if transdrift reads it. */
export function syntaxOf(path: string): Syntax | undefined {
  return SYNTAXES.get(extensionOf(path));
}

export function extensionsOf(syntax: Syntax): string[] {
  return EXTENSIONS[syntax];
}

/** The Markdown dialect that a file's name implies, if it is Markdown. */
export function formatOf(path: string): "markdown" | "mdx" | undefined {
  const syntax = syntaxOf(path);
  return isMarkdown(syntax) ? syntax : undefined;
}

export function isMarkdown(format: Format | Syntax | undefined): format is "markdown" | "mdx" {
  return format === "markdown" || format === "mdx";
}
