import { posix } from "node:path";

/** Only Markdown is evidence of a layout: folders of code and data have two-letter names for other reasons. */
export function isPage(path: string): boolean {
  return /\.(md|mdx|mdoc|markdown)$/i.test(path) && !path.includes(".vitepress/");
}

export function extensionsIn(pages: Iterable<string>, folder: string): string[] {
  const inside = [...pages].filter((path) => path.startsWith(folder));
  return [...new Set(inside.map((path) => posix.extname(path).toLowerCase()))].sort();
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
}

/** Values by folder, and then by locale. */
export class Groups<Value> extends Map<string, Map<string, Value[]>> {
  add(folder: string, code: string, value: Value): void {
    const byCode = this.get(folder) ?? new Map<string, Value[]>();
    const values = byCode.get(code) ?? [];
    values.push(value);
    this.set(folder, byCode.set(code, values));
  }
}
