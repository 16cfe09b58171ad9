import { matchAt } from "./markup/patterns.js";
import type { Field } from "./types.js";

const ENTRY = /^( *)([A-Za-z][\w-]*):(?: +(.*))?$/;
/** Text that YAML reads as itself: it starts with no sign, and holds no comment, key or tab. */
const PLAIN = /^[\p{L}/](?:(?!: | #)[^\p{C}\p{Zl}\p{Zp}])*(?<![:\s])$/u;
const QUOTED = /^(?:'([^'\p{C}]*)'|"([^"\\\p{C}]*)")$/u;
const LIST = /^\[(?:'[\w ./-]*'(?:, ?(?=')|(?=\])))+\]$/;
/** Lines of one margin, with no blank one among them, up to the next key at the top level. */
const BLOCK = /( +)\S.*\n(?:\1\S.*\n)*(?=\S|$)/y;
const RESERVED = /^(?:true|false|null)$/i;

/**
 * Reads the usual front matter, of nested keys with simple values, in a twentieth of the YAML library's time.
 * Undefined for anything else, which is the library's to read.
 */
export function readPlainYaml(body: string): Field[] | undefined {
  const fields: Field[] = [];
  const levels: { indent: number; prefix: string; keys: Set<string> }[] = [{ indent: 0, prefix: "", keys: new Set() }];
  let parent: string | undefined;
  for (let offset = 0; offset < body.length;) {
    const start = offset;
    offset = body.indexOf("\n", start) + 1 || body.length + 1;
    const line = body.slice(start, offset - 1);
    if (line === "" || line.startsWith("# ")) continue;
    const [, spaces, name, written] = ENTRY.exec(line) ?? [];
    if (spaces === undefined || name === undefined || RESERVED.test(name) || name.length > 100) return undefined;
    const indent = spaces.length;
    if (parent !== undefined) {
      if (indent <= (levels.at(-1)?.indent ?? 0)) return undefined;
      levels.push({ indent, prefix: `${parent}.`, keys: new Set() });
    }
    while (indent < (levels.at(-1)?.indent ?? 0)) levels.pop();
    const level = levels.at(-1);
    if (level?.indent !== indent || level.keys.has(name)) return undefined;
    level.keys.add(name);
    parent = written === undefined ? level.prefix + name : undefined;
    if (written === undefined) continue;
    const key = level.prefix + name;
    if (LIST.test(written)) {
      Array.from(written.matchAll(/'([^']*)'/g)).forEach(({ 0: item, 1: value = "", index }, place) => {
        const at = start + line.length - written.length + index;
        fields.push({ key: `${key}.${place}`, value, raw: value, start: at, end: at + item.length });
      });
      continue;
    }
    const block = indent === 0 && /^[|>]-$/.test(written) ? matchAt(BLOCK, body, offset)?.[0] : undefined;
    const scalar = block ? readBlock(block, written === ">-" ? " " : "\n") : readScalar(written);
    if (!scalar) return undefined;
    offset += block?.length ?? 0;
    fields.push({ key, ...scalar, start: start + indent, end: offset - 1 });
  }
  return parent === undefined ? fields : undefined;
}

function readBlock(block: string, joint: string): Pick<Field, "value" | "raw"> | undefined {
  if (/[^\S\n]\n|\t/.test(block)) return undefined;
  const value = block.trim().replace(/\n +/g, joint);
  return { value, raw: value };
}

function readScalar(written: string): Pick<Field, "value" | "raw"> | undefined {
  if (written === "true" || written === "false") return { value: written === "true", raw: written };
  if (/^(?:0|[1-9]\d{0,8})$/.test(written)) return { value: Number(written), raw: written };
  const quoted = QUOTED.exec(written);
  const value = quoted
    ? (quoted[1] ?? quoted[2])
    : PLAIN.test(written) && !RESERVED.test(written)
      ? written
      : undefined;
  return value === undefined ? undefined : { value, raw: value };
}
