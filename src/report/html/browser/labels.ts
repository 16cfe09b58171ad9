import type { PageState } from "../../../compare/types.js";
import type { Task } from "../../tasks.js";
import type { Cell } from "../types.js";
import { element, type Child } from "./dom.js";

type Kind = PageState | Task["kind"];

const GLYPHS: Record<Kind, string> = {
  current: "✓",
  stale: "◐",
  minor: "◔",
  draft: "✎",
  untranslated: "≡",
  missing: "○",
  orphaned: "⊘",
  unverified: "?",
  removed: "−",
  moved: "→",
  error: "✕",
  warning: "△",
};

/** A glyph and a word, so that colour is never the only cue. */
export function badge(kind: Kind, text: string = kind): HTMLElement {
  const glyph = element("span", {}, `${GLYPHS[kind]} `);
  glyph.setAttribute("aria-hidden", "true");
  return element("span", { className: `state ${kind}` }, glyph, text);
}

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function findingBadges({ findings = [] }: Cell): HTMLElement[] {
  return (["error", "warning"] as const).flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [badge(severity, counted(amount, severity))] : [];
  });
}

/** The language's name for itself. A locale's folder need not be a valid tag. */
export function languageName(locale: string, tag: string): string {
  try {
    return new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag) ?? locale;
  } catch {
    return locale;
  }
}

/** A quiet folder, then the name. The characters with which a path could reorder its line are spelled out. */
export function pathLabel(path: string): Child[] {
  const label = path.replace(/[\p{Cc}\p{Bidi_Control}]/gu, encodeURIComponent);
  const cut = label.lastIndexOf("/") + 1;
  return [element("span", { className: "quiet" }, label.slice(0, cut)), element("wbr", {}), label.slice(cut)];
}
