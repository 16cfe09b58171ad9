// How a site's build recognises the page and the heading that a notice is for. The Hugo partial repeats `bodyHash`.
import { createHash } from "node:crypto";

const FRONT_MATTER = /^\s*(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)??\1[ \t]*(?:\r?\n|$)/;
/** `{#id}`, `[#id]` and the like, which are still text where a site's own plugin has yet to run. */
const EXPLICIT_ID = /(?:\{:? ?#[^{}]*\}|\[#[^[\]]*\])\s*$/;

/** Leaves out the front matter, which Hugo does not show to a template, and spacing, which a checkout may change. */
export function bodyHash(text: string): string {
  const body = text.replace(FRONT_MATTER, "").replace(/[ \t\r\n\uFEFF]+/g, "");
  return createHash("sha256").update(body).digest("hex").slice(0, 16);
}

/** Equal for one heading before and after a site has curled its quotes and dashes. */
export function headingKey(text: string): string {
  return text
    .replace(EXPLICIT_ID, "")
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}
