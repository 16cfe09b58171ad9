export interface Term {
  source: string;
  /** The accepted renderings, best first. */
  use: string[];
  avoid: string[];
  /** The term stays in the source language. */
  keep?: boolean;
  note?: string;
}

/** Plain data, so that it can serve as a cache key. */
export interface Glossary {
  terms: Term[];
  /** Wordings to avoid whatever the source says, each with its replacements. */
  avoid: { wording: string; use: string[] }[];
}

/** By locale. */
export type Glossaries = Partial<Record<string, Glossary>>;

export function describeTerm({ source, use, avoid, keep, note }: Term): string {
  const never = avoid.length > 0 ? `, never ${avoid.join(" or ")}` : "";
  return `${source}: ${keep ? "keep it as it is" : use.join(" or ")}${never}${note ? ` (${note})` : ""}`;
}
