import { details } from "./html.js";

/** What one screen holds, in characters. A line's unused end counts too. */
const SCREEN = 1800;
const PER_LINE = 50;

/** The HTML that shows before anything is clicked. */
export function openPart(html: string): string {
  const folds: boolean[] = [];
  let shown = "";
  for (const part of html.split(/(<details(?: open)?><summary>.*?<\/summary>|<\/details>|<!--.*?-->)/)) {
    if (folds.every(Boolean) && !part.startsWith("<!--")) shown += part;
    if (part.startsWith("<details")) folds.push(part.startsWith("<details open"));
    else if (part === "</details>") folds.pop();
  }
  return shown;
}

/** A comment in the making. Parts are added by importance, and are open for as long as they fit one screen. */
export class Screen {
  readonly parts: string[] = [];
  #left = SCREEN;

  get length(): number {
    return this.parts.reduce((length, part) => length + part.length + 2, 0);
  }

  fits(html: string): boolean {
    return heightOf(html) <= this.#left;
  }

  /** Open whether it fits or not. */
  add(...parts: string[]): void {
    this.parts.push(...parts);
    for (const part of parts) this.#left -= heightOf(part);
  }

  fold(summary: string, body: string): void {
    this.add(details(summary, body, this.fits(summary + body)));
  }
}

function heightOf(html: string): number {
  const shown = openPart(html);
  const lines = shown.match(/<(?:p|h4|li|tr|br|summary)>/g)?.length ?? 0;
  return shown.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, "&").length + lines * PER_LINE;
}
