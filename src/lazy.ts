import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Loads a library on first use, for synchronous code that most runs never reach. */
export function lazy<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= require(name) as Library);
}
