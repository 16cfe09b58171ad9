import { UserError } from "../support/errors.js";
import { z } from "zod";
import type { PageRecord } from "../compare/record.js";

const fingerprints = z.array(z.string());
export const recordSchema: z.ZodType<PageRecord> = z.looseObject({
  version: z.literal(1),
  sections: z.array(z.looseObject({ title: z.string(), source: fingerprints, translation: fingerprints })),
  drafts: z
    .array(
      z.looseObject({
        source: fingerprints,
        translation: fingerprints,
        prose: z.object({ source: z.string(), translation: z.string() }).optional(),
      }),
    )
    .optional(),
  accepted: z.array(z.looseObject({ title: z.string(), change: z.string() })).optional(),
});
const commit = z.string().regex(/^[0-9a-f]{40,64}$/);
export const syncRecordSchema = z.looseObject({ version: z.literal(1), source: commit, since: commit.optional() });
export const waiverSchema = z.object({
  version: z.literal(1),
  sourcePath: z.string().min(1),
  oldSource: z.string(),
  newSource: z.string(),
});
const newerRecordSchema = z.object({ version: z.number().gt(1) });

/** Undefined for a damaged one. */
export function parseRecord<Parsed>(schema: z.ZodType<Parsed>, path: string, text: string): Parsed | undefined {
  const data = parseJson(text);
  if (newerRecordSchema.safeParse(data).success)
    throw new UserError(`${path} was written by a newer transdrift. Upgrade transdrift to use it.`);
  return schema.safeParse(data).data;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
