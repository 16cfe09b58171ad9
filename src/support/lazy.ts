import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Works a value out on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Loads a library on first use, for synchronous code that most runs never reach. */
export function lazy<Library>(name: string): () => Library {
  return once(() => require(name) as Library);
}
