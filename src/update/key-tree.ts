import type * as Jsonc from "jsonc-parser";
import { isMap, isNode, isScalar, parseDocument, visit } from "yaml";
import { findExports, unwrap, type ScriptNode } from "../document/dictionary/exports.js";
import { lazy } from "../support/lazy.js";
import { syntaxOf } from "../document/formats.js";
import { parseScript } from "../document/script/parse.js";
import type { Range } from "../document/types.js";

/** An object of a dictionary, as it is written. */
export interface Group extends Range {
  members: Member[];
  /** False for a YAML map that nests by indentation. */
  hasBraces: boolean;
  /** It takes in keys from elsewhere, which a new key could hide. */
  inherits: boolean;
}

/** From a key to the end of its value. */
export interface Member extends Range {
  name: string;
  group?: Group;
  /** It names nothing else in its file, so a copy means the same. */
  isPortable: boolean;
}

/** The outermost objects by name. A lone one has the empty name. */
export function readGroups(path: string, text: string): Map<string, Group | undefined> {
  const syntax = syntaxOf(path);
  if (syntax === "yaml") return new Map([["", yamlGroup(parseDocument(text, { uniqueKeys: false }).contents, text)]]);
  if (syntax === "json") {
    const { parseTree } = lazy<typeof Jsonc>("jsonc-parser")();
    return new Map([["", jsonGroup(parseTree(text, [], { allowTrailingComma: true }))]]);
  }
  const { file } = parseScript(path, text);
  const objects = file ? [...findExports(file).objects] : [];
  return new Map(objects.map(([name, node]) => [objects.length > 1 ? name : "", scriptGroup(node)]));
}

function jsonGroup(node: Jsonc.Node | undefined): Group | undefined {
  if (node?.type !== "object") return undefined;
  const rangeOf = ({ offset, length }: Jsonc.Node): Range => ({ start: offset, end: offset + length });
  const members = (node.children ?? []).map((property): Member => {
    const [key, value] = property.children ?? [];
    return { ...rangeOf(property), name: String(key?.value), group: jsonGroup(value), isPortable: true };
  });
  return { ...rangeOf(node), members, hasBraces: true, inherits: false };
}

function yamlGroup(node: unknown, text: string): Group | undefined {
  if (!isMap(node) || !node.range) return undefined;
  const members = node.items.flatMap(({ key, value }): Member | [] => {
    if (!isScalar(key) || !key.range || !isNode(value) || !value.range) return [];
    const [start] = key.range;
    let isPortable = true;
    visit(value, { Alias: () => void (isPortable = false) });
    const group = yamlGroup(value, text);
    const last = group && !group.hasBraces ? group.members.at(-1) : undefined;
    const end = last?.end ?? start + text.slice(start, value.range[1]).trimEnd().length;
    return { start, end, name: key.source ?? String(key.value), group, isPortable };
  });
  const inherits = members.length < node.items.length || members.some(({ name }) => name === "<<");
  return { start: node.range[0], end: node.range[1], members, hasBraces: node.flow ?? false, inherits };
}

function scriptGroup(wrapped: ScriptNode): Group | undefined {
  const node = unwrap(wrapped);
  if (node.type !== "ObjectExpression") return undefined;
  const rangeOf = ({ start, end }: ScriptNode): Range => ({ start: start ?? 0, end: end ?? 0 });
  const members = node.properties.flatMap((property): Member | [] => {
    if (property.type === "SpreadElement" || property.computed) return [];
    const { key } = property;
    const name = key.type === "Identifier" ? key.name : "value" in key ? String(key.value) : "";
    const value = property.type === "ObjectProperty" ? property.value : undefined;
    return { ...rangeOf(property), name, group: value && scriptGroup(value), isPortable: isPortable(property, []) };
  });
  return { ...rangeOf(node), members, hasBraces: true, inherits: members.length < node.properties.length };
}

function isPortable(node: ScriptNode | null, parameters: string[]): boolean {
  const all = (...nodes: (ScriptNode | null)[]): boolean => nodes.every((each) => isPortable(each, parameters));
  switch (node?.type) {
    case "Identifier":
      return parameters.includes(node.name);
    case "ObjectProperty":
      return !node.computed && all(node.value);
    case "ObjectExpression":
      return node.properties.every((each) => all(each));
    case "ArrayExpression":
      return node.elements.every((each) => all(each));
    case "TemplateLiteral":
      return all(...node.expressions);
    case "BinaryExpression":
      return all(node.left, node.right);
    case "ConditionalExpression":
      return all(node.test, node.consequent, node.alternate);
    case "ArrowFunctionExpression":
      return isPortable(
        node.body,
        node.params.flatMap((each) => (each.type === "Identifier" ? each.name : [])),
      );
    default:
      return node?.type.endsWith("Literal") ?? false;
  }
}
