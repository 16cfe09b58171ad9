import { mismatch, resolve, type Schema } from "./spec.js";

const PLACEHOLDERS: Record<string, string> = {
  uri: "https://github.invalid/",
  "date-time": "2020-01-01T00:00:00Z",
  email: "someone@example.com",
};

/**
 * Fits a reply to its schema: adds the required fields it lacks, and drops those that the schema does not know.
 * So one view serves a list and a single item, and a list never shows more than GitHub's does.
 */
export function fill(reference: Schema, value: unknown): unknown {
  const schema = flatten(resolve(reference));
  if (value === null || (value === undefined && schema.nullable)) return null;
  const branches = schema.oneOf ?? schema.anyOf;
  if (branches && !schema.properties) return fillClosest(branches, value);
  if (Array.isArray(value)) return value.map((item) => fill(schema.items ?? {}, item));
  if (value === undefined && !schema.properties) return placeholder(schema);
  if (!schema.properties || (value !== undefined && typeof value !== "object")) return value;

  const given = (value ?? {}) as Record<string, unknown>;
  const fields = Object.entries(schema.properties)
    .filter(([key]) => given[key] !== undefined || schema.required?.includes(key))
    .map(([key, property]) => [key, fill(property, given[key])]);
  // The description requires a few fields that it does not define.
  const undefinedFields = (schema.required ?? []).map((key) => [key, given[key] ?? null]);
  return Object.fromEntries([...undefinedFields, ...fields]);
}

function flatten(schema: Schema): Schema {
  if (!schema.allOf) return schema;
  const parts = schema.allOf.map((part) => flatten(resolve(part)));
  return {
    nullable: schema.nullable,
    properties: Object.assign({}, ...parts.map((part) => part.properties)),
    required: parts.flatMap((part) => part.required ?? []),
  };
}

/** Takes the valid branch that drops and invents the fewest fields. */
function fillClosest(branches: Schema[], value: unknown) {
  const given = Object.entries(value ?? {}).flatMap(([key, field]) => (field === undefined ? [] : [key]));
  const candidates = branches.map((branch) => {
    const filled = fill(branch, value);
    const keys = Object.keys(filled ?? {});
    const dropped = given.filter((key) => !keys.includes(key)).length;
    return { branch, filled, distance: dropped * 100 + keys.length };
  });
  candidates.sort((a, b) => a.distance - b.distance);
  return candidates.find(({ branch, filled }) => !mismatch(branch, filled))?.filled ?? value;
}

function placeholder({ type, format, minimum, enum: choices }: Schema) {
  if (choices) return choices[0];
  if (type === "string") return PLACEHOLDERS[format ?? ""] ?? "";
  if (type === "integer" || type === "number") return minimum ?? 0;
  if (type === "boolean") return false;
  return type === "array" ? [] : {};
}
