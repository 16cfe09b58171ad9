import { readFileSync, realpathSync, statSync } from "node:fs";
import { bodyHash } from "../support/page-marks.js";
import type { NoticePage, NoticeSection } from "../report/notices-types.js";

/** The notices on disk. They are read again when they change, since a dev server outlives them. */
export class NoticesFile {
  #stamp = "";
  #pages = new Map<string, unknown>();

  constructor(private readonly path: string) {}

  /** The entry for a page, if the page is still as it was. Throws when the file is damaged, but not when it is absent. */
  entryFor(pagePath: string): NoticePage | undefined {
    this.#refresh();
    if (this.#pages.size === 0) return undefined;
    const entry = this.#find(pagePath) ?? this.#find(realpathSync(pagePath));
    if (entry === undefined) return undefined;
    if (!isPage(entry)) throw new Error("the page's entry has the wrong shape");
    // Sites hand their plugins a text that they have cut or rewritten, so the page is read afresh.
    return entry.hash !== undefined && entry.hash === bodyHash(readFileSync(pagePath, "utf8")) ? entry : undefined;
  }

  /** The site may lie anywhere in the project, so the longest end of the path that is listed counts. */
  #find(pagePath: string): unknown {
    const parts = pagePath.normalize("NFC").split(/[\\/]/);
    return parts.map((_, from) => this.#pages.get(parts.slice(from).join("/"))).find((entry) => entry !== undefined);
  }

  #refresh(): void {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    const stamp = stats ? `${stats.mtimeMs} ${stats.size}` : "";
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    this.#pages = new Map();
    if (!stats) return;
    const value: unknown = JSON.parse(decodeJson(readFileSync(this.path)));
    if (!isObject(value)) throw new Error("it is no JSON object");
    this.#pages = new Map(Object.entries(value));
  }
}

/** PowerShell's `>` writes UTF-16. JSON starts with ASCII, so even with no BOM the first zero byte tells the order. */
function decodeJson(bytes: Buffer): string {
  const zero = bytes.subarray(0, 4).indexOf(0);
  const encoding = zero === -1 ? "utf-8" : zero % 2 === 1 ? "utf-16le" : "utf-16be";
  return new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/, "");
}

// These are written out because zod would be most of what the plugin loads.
function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isPage(value: unknown): value is NoticePage {
  if (!isObject(value)) return false;
  const { locale, sections, drafts = [], key = "", sourceUrl = "" } = value;
  return (
    [locale, key, sourceUrl].every((each) => typeof each === "string") &&
    [sections, drafts].every((list) => Array.isArray(list) && list.every(isSection))
  );
}

function isSection(value: unknown): value is NoticeSection {
  return (
    isObject(value) &&
    [value.anchor, value.heading, value.sourceAnchor].every((each) => each === null || typeof each === "string")
  );
}
