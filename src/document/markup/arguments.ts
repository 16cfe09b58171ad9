import { readElementAt } from "./elements.js";
import type { Tag } from "./tags.js";

/** A prop of a component, or an argument of a template tag. */
export interface Argument {
  /** Empty for one that is known by its place. */
  name: string;
  value: string;
  /** A `test` is a string that a condition compares with, and a `word` has no quotes. */
  form: "string" | "word" | "test" | "expression";
}

const ARGUMENT =
  /(?:([\p{L}\p{M}\p{N}_-]+) ?=(?!=) ?|([!=]= ?))?(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|([^\s"'`=!,()|]+))/gu;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/g;

export function argumentsOf({ kind, name, text }: Tag): Argument[] {
  if (kind === "component") {
    return (readElementAt(text, 0)?.attributes ?? []).flatMap((attribute): Argument | [] => {
      if (attribute.type !== "mdxJsxAttribute" || attribute.value == null) return [];
      const { name: prop, value } = attribute;
      return typeof value === "string"
        ? { name: prop, value, form: "string" }
        : { name: prop, value: value.value.trim(), form: "expression" };
    });
  }
  return readArguments(text.slice(text.indexOf(name) + name.length).replace(/\/?\s*-?[>%]? ?\}+$/, ""));
}

/** `rest` is what follows the name in a template tag. */
export function readArguments(rest: string): Argument[] {
  return Array.from(rest.matchAll(ARGUMENT), ({ 1: key = "", 2: test, 3: double, 4: single, 5: raw, 6: word }) => ({
    name: key,
    value: double ?? single ?? raw ?? word ?? "",
    form: word !== undefined ? "word" : test ? "test" : "string",
  }));
}

/** The keys of the objects in a script expression. */
export function keysOf(expression: string): Set<string> {
  const bare = expression.replace(STRING, '""');
  return new Set(bare.match(/(?<=[{,]\s{0,80})[\p{L}_$][\p{L}\p{M}\p{N}_$]*(?=\s*:)/gu));
}

/** Whether a string in a tag's arguments is never closed. */
export function hasOpenString(rest: string): boolean {
  return rest.replace(STRING, "").includes('"');
}
