import { parseScript, type ScriptFile } from "../script/parse.js";
import { findExports, unwrap, type ScriptNode } from "./exports.js";
import type { Entries, Entry } from "./types.js";

/** A config file exports an object too, but fewer of its values are strings. */
const LEAST_TEXT_SHARE = 0.6;
const EXPORTED_OBJECT = /^(?:export (?:default|const [^=\n]{1,99}=)|module\.exports ?=) ?(?:[\w.]+\()?\{/m;

/** Whether a script does little but export object literals of strings. */
export function isDictionaryScript(path: string, text: string): boolean {
  // The playground's header marks a sample.
  if (/^\/{4} ?\{/.test(text) || !text.includes("export")) return false;
  const { file } = parseScript(path, text);
  if (!file) return EXPORTED_OBJECT.test(text);
  const { objects, hasOtherCode } = findExports(file);
  if (objects.size === 0) return false;
  const entries = entriesOf(file, text);
  const strings = entries.filter(({ isText }) => isText).length;
  // Helpers may stand beside the strings, as long as the strings are most of the file.
  const size = entries.reduce((sum, { start, end }) => sum + end - start, 0);
  return strings >= LEAST_TEXT_SHARE * entries.length && (!hasOtherCode || size * 2 > text.length);
}

export function readScriptEntries(path: string, text: string): Entries {
  const { file, fault } = parseScript(path, text);
  if (!file || fault) return { fault };
  if (findExports(file).objects.size > 0 || file.program.body.length === 0) return { entries: entriesOf(file, text) };
  return { fault: { offset: 0, message: "It exports no object literal" } };
}

function entriesOf(file: ScriptFile, text: string): Entry[] {
  const entries: Entry[] = [];
  const sourceOf = ({ start, end }: ScriptNode): string => text.slice(start ?? 0, end ?? 0);
  const stringOf = (node: ScriptNode): string | undefined => {
    if (node.type === "StringLiteral") return node.value;
    if (node.type === "TemplateLiteral") {
      const hole = (index: number): string =>
        node.expressions[index] ? `\${${sourceOf(node.expressions[index])}}` : "";
      return node.quasis.map(({ value }, index) => (value.cooked ?? value.raw) + hole(index)).join("");
    }
    if (node.type === "ArrowFunctionExpression") return stringOf(node.body);
    if (node.type !== "BinaryExpression" || node.operator !== "+") return undefined;
    const [left, right] = [stringOf(node.left), stringOf(node.right)];
    if (left === undefined && right === undefined) return undefined;
    return (left ?? `\${${sourceOf(node.left)}}`) + (right ?? `\${${sourceOf(node.right)}}`);
  };
  const collect = (wrapped: ScriptNode, path: string[], holder: ScriptNode): void => {
    const node = unwrap(wrapped);
    if (node.type === "ObjectExpression") {
      for (const property of node.properties) {
        if (property.type === "SpreadElement") continue;
        const { key } = property;
        const name = key.type === "StringLiteral" ? key.value : sourceOf(key);
        collect(property.type === "ObjectProperty" ? property.value : property, [...path, name], property);
      }
    } else if (node.type === "ArrayExpression") {
      node.elements.forEach((item, index) => item && collect(item, [...path, String(index)], item));
    } else {
      const value = stringOf(node);
      const range = { start: holder.start ?? 0, end: holder.end ?? 0 };
      entries.push({ path, value: value ?? sourceOf(node), isText: value !== undefined, ...range });
    }
  };
  const { objects } = findExports(file);
  // A lone export is often named after its locale, so its name is no part of a key.
  for (const [name, object] of objects) collect(object, objects.size > 1 ? [name] : [], object);
  return entries;
}
