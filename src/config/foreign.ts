import { posix } from "node:path";
import { z } from "zod";
import { decodeText } from "../document/decode.js";
import { messageOf, UserError } from "../support/errors.js";

/** A folder inside the project, with `/` between its parts and none at the end. The root is `.`. */
export const relativeFolder = z
  .string()
  .refine((text) => !/^([\\/]|\w:)|(^|[\\/])\.\.([\\/]|$)|\0/.test(text), "it must be a folder inside the repository")
  .transform((text) => posix.normalize(text.replaceAll("\\", "/")).replace(/\/$/, ""));

/** Reads another tool's JSON config. Errors show the part of `example` that was wrong. */
export function readJsonFile<T>(
  bytes: Uint8Array,
  file: string,
  schema: z.ZodType<T>,
  example: Record<string, unknown>,
): T {
  const { text, problem } = decodeText(bytes);
  if (problem) throw new UserError(`${file}: ${problem}`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${messageOf(error)}. For example: ${JSON.stringify(example)}`);
  }
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const lines = result.error.issues.map(({ path, message }) => {
    const key = String(path[0]);
    if (!(key in example)) return `${file}: it must hold an object. For example: ${JSON.stringify(example)}`;
    const cause = message.replace(/^Invalid \w+: /, "");
    return `${file}: "${z.core.toDotPath(path)}" is wrong: ${cause}. For example: "${key}": ${JSON.stringify(example[key])}`;
  });
  throw new UserError(lines.join("\n"));
}
