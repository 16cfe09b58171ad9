import { z } from "zod";
import type { PageRecord } from "../compare/record.js";

const fingerprints = z.array(z.string());
export const recordSchema: z.ZodType<PageRecord> = z.looseObject({
  version: z.literal(1),
  sections: z.array(z.looseObject({ title: z.string(), source: fingerprints, translation: fingerprints })),
});
export const newerRecordSchema = z.object({ version: z.number().gt(1) });
