import type * as Toml from "smol-toml";
import type * as Yaml from "yaml";
import { messageOf } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { readPlainYaml } from "./plain-yaml.js";
import { findLineStarts } from "./positions.js";
import type { Field, FrontMatter, Range, ReadFault } from "./types.js";

const yaml = lazy<typeof Yaml>("yaml");
const toml = lazy<typeof Toml>("smol-toml");

/** Keys that hold prose even when the value is a single word. */
const PROSE_KEY =
  /(?:^|[._-])(?:(?:sub|link|menu|page|nav|short)?title|label|description|summary|excerpt|tagline|headline|oneline|alt|caption|text|details)$/i;
const CAMEL_HUMP = /(?<=[a-z])(?=[A-Z])/g;

/** Reads the front matter that takes up `range` of the text, delimiters included. */
export function readFrontMatter(text: string, range: Range, syntax: "yaml" | "toml"): FrontMatter {
  const start = text.indexOf("\n", range.start) + 1;
  const body = text.slice(start, Math.max(start, text.lastIndexOf("\n", range.end - 1) + 1));
  const plain = syntax === "yaml" ? readPlainYaml(body) : undefined;
  const { fields, fault } = plain
    ? { fields: plain, fault: undefined }
    : syntax === "yaml"
      ? readYaml(body)
      : readToml(body);
  return {
    ...range,
    fields: fields.map((field) => ({ ...field, start: start + field.start, end: start + field.end })),
    ...(fault && { fault: { ...fault, offset: start + fault.offset } }),
  };
}

/** Whether people read this value, rather than the site generator. */
export function isProseField({ key, value }: Field): boolean {
  if (typeof value !== "string") return false;
  return PROSE_KEY.test(key.replace(CAMEL_HUMP, "-")) || /^\p{Lu}\S* (?:\S+ ){2,}\S/u.test(value);
}

export function readYaml(body: string): { fields: Field[]; fault?: ReadFault } {
  const { isMap, isScalar, isSeq, parseDocument } = yaml();
  const fields: Field[] = [];
  const collect = (node: unknown, path: string[], keyStart?: number): void => {
    if (isMap(node)) {
      for (const { key, value } of node.items) {
        if (isScalar(key)) collect(value, [...path, String(key.value)], key.range?.[0]);
      }
    } else if (isSeq(node)) {
      node.items.forEach((item, index) => collect(item, [...path, String(index)]));
    } else if (isScalar(node) && node.range && path.length > 0) {
      const end = body.slice(0, node.range[1]).trimEnd().length;
      const start = keyStart ?? node.range[0];
      fields.push({ key: path.join("."), value: scalar(node.value), raw: node.source, start, end });
    }
  };
  try {
    const { contents, errors } = parseDocument(body, { prettyErrors: false });
    collect(contents, []);
    const [error] = errors;
    if (error) return { fields, fault: { offset: error.pos[0], message: error.message } };
    if (contents && !isMap(contents)) return { fields, fault: { offset: 0, message: "It holds no keys" } };
    return { fields };
  } catch (error) {
    return { fields, fault: { offset: 0, message: messageOf(error) } };
  }
}

function readToml(body: string): { fields: Field[]; fault?: ReadFault } {
  const { parse: parseToml, TomlError } = toml();
  const fields: Field[] = [];
  // The parser keeps no positions, so each key is looked up in the text, in order.
  let searchFrom = 0;
  const locate = (name: string): Range => {
    const assignment = new RegExp(`^[ \\t]*["']?${name.replace(/\W/g, "\\$&")}["']?[ \\t]*=.*`, "gm");
    assignment.lastIndex = searchFrom;
    const match = assignment.exec(body);
    searchFrom = match?.index ?? searchFrom;
    return { start: searchFrom, end: searchFrom + (match?.[0].length ?? 0) };
  };
  const collect = (value: unknown, path: string[], name: string): void => {
    if (typeof value === "object" && value !== null && !(value instanceof Date)) {
      const isList = Array.isArray(value);
      for (const [key, item] of Object.entries(value)) collect(item, [...path, key], isList ? name : key);
    } else {
      fields.push({ key: path.join("."), value: scalar(value), ...locate(name) });
    }
  };
  try {
    collect(parseToml(body), [], "");
    return { fields };
  } catch (error) {
    const offset = error instanceof TomlError ? (findLineStarts(body)[error.line - 1] ?? 0) : 0;
    return { fields, fault: { offset, message: messageOf(error).split("\n")[0] ?? "" } };
  }
}

function scalar(value: unknown): Field["value"] {
  if (value instanceof Date) return value.toISOString();
  if (typeof value === "bigint") return String(value);
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? value : null;
}
