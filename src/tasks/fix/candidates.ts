import type { PageReport } from "../../analyze/types.js";

export function hasMend({ findings }: PageReport): boolean {
  return findings.some(({ fix }) => fix);
}

/** Its source moved, and it stayed behind. */
export function isStranded({ moveTo, findings }: PageReport): boolean {
  return moveTo !== undefined && findings.some(({ rule }) => rule === "orphan");
}
