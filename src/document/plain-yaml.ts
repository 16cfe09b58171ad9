import type { Field } from "./types.js";

const ENTRY = /^( *)([A-Za-z][\w-]*):(?: +(.*))?$/;
/** Text that YAML reads as itself: it starts with no sign, and holds no comment, key or tab. */
const PLAIN = /^[\p{L}/](?:(?!: | #)[^\p{C}\p{Zl}\p{Zp}])*(?<![:\s])$/u;
const QUOTED = /^(?:'([^'\p{C}]*)'|"([^"\\\p{C}]*)")$/u;
const RESERVED = /^(?:true|false|null)$/i;

/**
 * Reads the usual front matter, of nested keys with one-line values, in a twentieth of the YAML library's time.
 * Undefined for anything else, which is the library's to read.
 */
export function readPlainYaml(body: string): Field[] | undefined {
  const fields: Field[] = [];
  const levels: { indent: number; prefix: string; keys: Set<string> }[] = [{ indent: 0, prefix: "", keys: new Set() }];
  let parent: string | undefined;
  let offset = 0;
  for (const line of body.split("\n")) {
    const start = offset;
    offset += line.length + 1;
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
    const scalar = readScalar(written);
    if (!scalar) return undefined;
    fields.push({ key: level.prefix + name, ...scalar, start: start + indent, end: start + line.length });
  }
  return parent === undefined ? fields : undefined;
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
