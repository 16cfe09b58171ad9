import type * as Jsonc from "jsonc-parser";
import { lazy } from "../../support/lazy.js";
import type { Entries, Entry } from "./types.js";

const jsonc = lazy<typeof Jsonc>("jsonc-parser");

/** Comments and trailing commas are faults, but the keys can still be read. */
export function readJsonEntries(text: string, allowsComments: boolean): Entries {
  const { parseTree, printParseErrorCode } = jsonc();
  const parse = (isLenient: boolean): Entries => {
    const errors: Jsonc.ParseError[] = [];
    const options = { disallowComments: !isLenient, allowTrailingComma: isLenient, allowEmptyContent: isLenient };
    const root = parseTree(text, errors, options);
    const [first] = errors;
    if (!first) return { entries: root ? collect(root, [], root.offset, []) : [] };
    const message = printParseErrorCode(first.error).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return { fault: { offset: first.offset, message } };
  };
  const strict = parse(allowsComments);
  return strict.entries ? strict : { fault: strict.fault, ...parse(true) };
}

function collect(node: Jsonc.Node, path: string[], start: number, entries: Entry[]): Entry[] {
  if (node.type === "object") {
    for (const { children: [key, value] = [], offset } of node.children ?? []) {
      if (key && value) collect(value, [...path, String(key.value)], offset, entries);
    }
  } else if (node.type === "array") {
    node.children?.forEach((item, index) => collect(item, [...path, String(index)], item.offset, entries));
  } else if (path.length > 0) {
    const isText = node.type === "string" || node.type === "null";
    entries.push({ path, value: String(node.value ?? ""), isText, start, end: node.offset + node.length });
  }
  return entries;
}
