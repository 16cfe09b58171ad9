import { createRequire } from "node:module";

export function readManifest(): { version: string; description: string } {
  return createRequire(import.meta.url)("../../package.json") as { version: string; description: string };
}
