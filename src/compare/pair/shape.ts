import type { Block } from "../../document/types.js";

/** One letter for the kind of block that a reader sees. */
export function shapeOf({ kind, container }: Block): string {
  return kind === "paragraph" && container === "item" ? "i" : kind.charAt(0);
}
