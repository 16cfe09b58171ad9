import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv, type ValidateFunction } from "ajv";
import formats from "ajv-formats";

export interface Schema {
  $ref?: string;
  type?: string;
  format?: string;
  nullable?: boolean;
  enum?: unknown[];
  minimum?: number;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}
type Payload = { $ref?: string; required?: boolean; content?: Record<string, { schema?: Schema }> };
type Parameter = { $ref?: string; name: string; in: string; required?: boolean; schema: Schema };
export type Operation = { parameters?: Parameter[]; requestBody?: Payload; responses: Record<string, Payload> };
type Description = {
  paths: Record<string, Record<string, Operation>>;
  components: Record<string, Record<string, unknown>>;
};

let loaded: Description | undefined;

/** The package's entry point loads every description, so read just the one. */
function description() {
  const file = "@octokit/openapi/generated/api.github.com.json";
  return (loaded ??= JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), "utf8")) as Description);
}

export function resolve<T extends { $ref?: string }>(node: T): T {
  if (!node.$ref) return node;
  const [, , kind, name] = node.$ref.split("/");
  return resolve(description().components[kind!]![name!] as T);
}

export function operation(method: string, template: string) {
  const found = description().paths[template]?.[method.toLowerCase()];
  if (!found) throw new Error(`GitHub's description has no ${method} ${template}`);
  return found;
}

export const jsonSchema = (payload?: Payload) => payload && resolve(payload).content?.["application/json"]?.schema;

const ajv = new Ajv({
  strict: false,
  logger: false,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
});
formats.default(ajv);
const added = new Set<string>();
const validators = new WeakMap<Schema, ValidateFunction>();

/** OpenAPI 3.0 to JSON Schema. GitHub's `oneOf` branches overlap, so any one of them will do. */
function convert(schema: Schema): object {
  if (schema.$ref) {
    const name = schema.$ref.split("/").at(-1)!;
    if (!added.has(name)) {
      added.add(name);
      ajv.addSchema(convert(resolve(schema)), name);
    }
    return { $ref: name };
  }
  const { nullable, properties, additionalProperties: others, items, allOf, anyOf, oneOf, ...rest } = schema;
  const converted = {
    ...rest,
    properties: properties && Object.fromEntries(Object.entries(properties).map(([key, one]) => [key, convert(one)])),
    additionalProperties: typeof others === "object" ? convert(others) : others,
    items: items && convert(items),
    allOf: allOf?.map(convert),
    anyOf: (anyOf ?? oneOf)?.map(convert),
  };
  return nullable ? { anyOf: [converted, { type: "null" }] } : converted;
}

/** What is wrong with the value, if anything. */
export function mismatch(schema: Schema, value: unknown) {
  const target = resolve(schema);
  let validate = validators.get(target);
  if (!validate) validators.set(target, (validate = ajv.compile(convert(schema))));
  return validate(value) ? undefined : ajv.errorsText(validate.errors?.slice(0, 3));
}

export function requestFaults({ parameters = [], requestBody }: Operation, values: RequestValues) {
  const known = parameters.map(resolve);
  const faults = Object.keys(values.query)
    .filter((name) => !known.some((parameter) => parameter.in === "query" && parameter.name === name))
    .map((name) => `unknown parameter ${name}`);
  for (const { name, in: place, required, schema } of known) {
    const text = (place === "path" ? values.params : values.query)[name];
    const fault = text === undefined ? required && "is missing" : mismatch(schema, typed(text, schema));
    if (fault) faults.push(`parameter ${name}: ${fault}`);
  }
  const schema = jsonSchema(requestBody);
  if (schema && (values.body !== undefined || requestBody?.required)) {
    const fault = mismatch(schema, values.body);
    if (fault) faults.push(`body: ${fault}`);
    const { properties } = resolve(schema);
    const unknown = properties ? Object.keys(values.body ?? {}).filter((key) => !(key in properties)) : [];
    faults.push(...unknown.map((key) => `unknown body field ${key}`));
  }
  return faults;
}

type RequestValues = { params: Record<string, string>; query: Record<string, string>; body?: object };

function typed(text: string, schema: Schema) {
  const { type } = resolve(schema);
  if (type === "integer") return Number(text);
  return type === "boolean" && /^(true|false)$/.test(text) ? text === "true" : text;
}
