import type { Document } from "./types.js";

const FORMAT_BY_EXTENSION: Record<string, Document["format"]> = {
  md: "markdown",
  markdown: "markdown",
  mdoc: "markdown",
  mdx: "mdx",
};

/** The format that a file's name implies, if transdrift reads it. */
export function formatOf(path: string): Document["format"] | undefined {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return Object.hasOwn(FORMAT_BY_EXTENSION, extension) ? FORMAT_BY_EXTENSION[extension] : undefined;
}
