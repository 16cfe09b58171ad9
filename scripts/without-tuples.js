import { parseAst } from "rolldown/parseAst";
import { Visitor } from "rolldown/utils";

/**
 * Turns `const [a, b] = [x, y]` into `const a = x, b = y`. V8 would make the array and run an iterator over it, and
 * most code does not run for long enough to be optimised.
 * @type {(code: string) => string}
 */
export function withoutTuples(code) {
  /** @type {(node: { start: number, end: number }) => string} */
  const written = ({ start, end }) => code.slice(start, end);
  let [result, from] = ["", 0];
  new Visitor({
    VariableDeclarator({ id, init, start, end }) {
      if (start < from || id.type !== "ArrayPattern" || init?.type !== "ArrayExpression") return;
      const parts = id.elements.map((name, index) => {
        const value = init.elements[index];
        return name?.type === "Identifier" && value && value.type !== "SpreadElement"
          ? `${name.name} = (${written(value)})`
          : undefined;
      });
      if (parts.length === 0 || parts.length !== init.elements.length || parts.includes(undefined)) return;
      result += code.slice(from, start) + parts.join(", ");
      from = end;
    },
  }).visit(parseAst(code));
  return result + code.slice(from);
}
