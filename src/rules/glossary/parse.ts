import { isNode, LineCounter, parseDocument, type Document } from "yaml";
import { z } from "zod";
import { messageOf, UserError } from "../../support/errors.js";
import type { Glossary } from "./types.js";

const phrase = z.string().trim().max(200).regex(/\p{L}/u);
const phrases = z.preprocess((value) => (typeof value === "string" ? [value] : (value ?? [])), z.array(phrase));
const term = z.preprocess(
  (value) => (typeof value === "string" || Array.isArray(value) ? { use: value } : value),
  z
    .strictObject({ use: phrases.default([]), avoid: phrases.default([]), note: z.string().trim().optional() })
    .refine(({ use, avoid }) => use.length + avoid.length > 0),
);
const schema = z.strictObject({
  terms: z.record(phrase, term).nullish(),
  keep: phrases.default([]),
  avoid: z.record(phrase, phrases).nullish(),
});

const REMEDIES: Partial<Record<PropertyKey, string>> = {
  terms: 'Write each term as "term: rendering", or give it "use", "avoid" and "note".',
  keep: 'Write "keep" as a list of English terms, such as [Git, pull request].',
  avoid: 'Write each line under "avoid" as "wording: replacement".',
};

/** Throws a UserError that names the file, the line and the remedy. */
export function parseGlossary(text: string, path: string): Glossary {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error" });
  const fault = (offset: number, message: string): UserError =>
    new UserError(`${path}:${lineCounter.linePos(offset).line}: ${message}`);

  const [error] = document.errors;
  if (error?.code === "DUPLICATE_KEY") throw fault(error.pos[0], "This key is there twice. Merge the two entries.");
  const remedy = "Check the indentation, and put quotes around text with a colon or another sign.";
  if (error) throw fault(error.pos[0], `This is not valid YAML (${error.message}). ${remedy}`);
  let data: unknown;
  try {
    data = document.toJS();
  } catch (cause) {
    const offset = Math.max(0, text.search(/(?<=[\s[,])\*/));
    throw fault(offset, `This is not valid YAML (${messageOf(cause)}). ${remedy}`);
  }

  const parsed = schema.safeParse(data ?? {});
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const keys = [...(issue?.path ?? []), ...(issue?.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [])];
    const name = keys.findLast((key) => typeof key === "string" && key !== "use");
    const cause = name === undefined ? "This is not a glossary." : `${JSON.stringify(name)} is not understood.`;
    const advice = REMEDIES[keys[0] ?? ""] ?? 'Put entries under "terms", "keep" or "avoid".';
    throw fault(offsetOf(document, keys), `${cause} ${advice}`);
  }
  const { terms, keep, avoid } = parsed.data;
  return {
    terms: [
      ...Object.entries(terms ?? {}).map(([source, entry]) => ({ source, ...entry })),
      ...keep.map((source) => ({ source, use: [source], avoid: [], keep: true })),
    ],
    avoid: Object.entries(avoid ?? {}).map(([wording, use]) => ({ wording, use })),
  };
}

/** Where the deepest of these keys that the file has is written. */
function offsetOf(document: Document, keys: PropertyKey[]): number {
  const node = document.getIn(keys, true);
  if (isNode(node)) return node.range?.[0] ?? 0;
  return keys.length > 0 ? offsetOf(document, keys.slice(0, -1)) : 0;
}
