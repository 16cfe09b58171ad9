import type { Node } from "@babel/types";
import type { ScriptFile } from "../script/parse.js";

export type ScriptNode = Node;

export interface Exports {
  /** Each exported object literal, by its name. */
  objects: Map<string, Node>;
  hasOtherCode: boolean;
}

const DECLARES_NOTHING =
  /^(?:ImportDeclaration|ExportAllDeclaration|EmptyStatement|TS(?:Interface|TypeAlias)Declaration)$/;

/** Looks through `as const`, `satisfies` and calls such as `defineMessages({…})`. */
export function unwrap(node: Node): Node {
  if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" || node.type === "TSTypeAssertion") {
    return unwrap(node.expression);
  }
  const argument = node.type === "CallExpression" ? node.arguments.at(-1) : undefined;
  const inner = argument && unwrap(argument);
  return inner?.type === "ObjectExpression" ? inner : node;
}

export function findExports({ program }: ScriptFile): Exports {
  const locals = new Map<string, Node>();
  const exported = new Map<string, Node>();
  let hasOtherCode = false;
  const visit = (node: Node, isExported: boolean): void => {
    if (node.type === "ExportNamedDeclaration") {
      if (node.declaration) visit(node.declaration, true);
      for (const each of node.specifiers)
        if (each.type === "ExportSpecifier") exported.set(each.local.name, each.local);
    } else if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        if (id.type !== "Identifier" || !init) continue;
        locals.set(id.name, unwrap(init));
        if (isExported) exported.set(id.name, id);
      }
    } else if (node.type === "ExportDefaultDeclaration") exported.set("default", node.declaration);
    else if (node.type === "TSExportAssignment") exported.set("default", node.expression);
    else if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
      const name = commonJsName(node.expression.left);
      if (name) exported.set(name, node.expression.right);
      else hasOtherCode = true;
    } else if (!DECLARES_NOTHING.test(node.type)) hasOtherCode = true;
  };
  for (const statement of program.body) visit(statement, false);

  const objects = new Map<string, Node>();
  const seen = new Set<Node>();
  for (const [name, wrapped] of exported) {
    const node = unwrap(wrapped);
    const reference = node.type === "CallExpression" ? node.arguments.at(-1) : node;
    const value = reference?.type === "Identifier" ? locals.get(reference.name) : node;
    if (value?.type !== "ObjectExpression" || seen.has(value)) continue;
    objects.set(name, value);
    seen.add(value);
  }
  return { objects, hasOtherCode: hasOtherCode || locals.size > objects.size };
}

/** `module.exports` or `exports.name`. */
function commonJsName(target: Node): string | undefined {
  if (target.type !== "MemberExpression" || target.property.type !== "Identifier") return undefined;
  const { object, property } = target;
  if (object.type !== "Identifier") return commonJsName(object) && property.name;
  if (object.name === "exports") return property.name;
  return object.name === "module" && property.name === "exports" ? "default" : undefined;
}
