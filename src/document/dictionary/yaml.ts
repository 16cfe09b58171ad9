import type * as Yaml from "yaml";
import { lazy } from "../../support/lazy.js";
import type { Entries, Entry } from "./types.js";

const yaml = lazy<typeof Yaml>("yaml");

/** An alias is not expanded: its text is translated where its anchor is. */
export function readYamlEntries(text: string): Entries {
  const { isAlias, isMap, isScalar, isSeq, parseDocument } = yaml();
  // The check for repeated keys takes quadratic time.
  const { contents, errors } = parseDocument(text, { prettyErrors: false, uniqueKeys: false });
  const [error] = errors;
  if (error) return { fault: { offset: error.pos[0], message: error.message } };
  const entries: Entry[] = [];
  const collect = (node: unknown, path: string[], keyStart?: number): void => {
    if (isMap(node)) {
      for (const { key, value } of node.items) {
        if (isScalar(key)) collect(value, [...path, key.source ?? String(key.value)], key.range?.[0]);
      }
    } else if (isSeq(node)) {
      node.items.forEach((item, index) => collect(item, [...path, idOf(item) ?? String(index)]));
    } else if ((isScalar(node) || isAlias(node)) && node.range && path.length > 0) {
      const start = keyStart ?? node.range[0];
      const end = start + text.slice(start, node.range[1]).trimEnd().length;
      const value = isScalar(node) ? (node.value ?? "") : undefined;
      const isText = typeof value === "string";
      entries.push({ path, value: isText ? value : text.slice(node.range[0], end), isText, start, end });
    }
  };
  collect(contents, []);
  return { entries };
}

/** Hugo lists its strings as items with an `id` and a `translation`, in any order. */
function idOf(item: unknown): string | undefined {
  const id = yaml().isMap(item) && item.has("translation") ? item.get("id") : undefined;
  return typeof id === "string" ? id : undefined;
}
