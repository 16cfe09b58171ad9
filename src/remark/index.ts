import { resolve } from "node:path";
import type { NoticePage, NoticeSection } from "../report/notices-types.js";
import { NoticesFile } from "./notices-file.js";
import { findPlace, insertAt, noteOf } from "./tree.js";
import { wordingFor, type Wording } from "./wordings.js";

export type { NoticePage, Notices, NoticeSection } from "../report/notices-types.js";
export type { Wording } from "./wordings.js";

export interface Options {
  /** What `transdrift status --format notices` printed. The default is `transdrift-notices.json` in the current folder. */
  file?: string;
  /** The address of a source page, such as `/en/{path}/`. The default is the page in its repository. */
  sourceUrl?: string | ((page: NoticePage) => string | undefined);
  /** By locale or language. */
  wordings?: Record<string, Partial<Wording>>;
  /** Also marks machine text that nobody has reviewed. */
  drafts?: boolean;
}

/** The part of a vfile that is used. */
interface PageFile {
  path?: string;
  cwd?: string;
  info?(reason: string): unknown;
}

/** A remark plugin that puts a note under each heading whose section is behind its source. */
export default function remarkNotices(options?: Options | null): (tree: { type: string }, file: PageFile) => undefined {
  const { file: path = "transdrift-notices.json", sourceUrl, wordings, drafts = false } = options ?? {};
  const notices = new NoticesFile(resolve(path));

  function entryFor(file: PageFile): NoticePage | undefined {
    try {
      return file.path ? notices.entryFor(resolve(file.cwd ?? ".", file.path)) : undefined;
    } catch (error) {
      // Not a warning, which some builds treat as a failure.
      file.info?.(
        `No notices from ${path} (${String(error)}). Write it again with transdrift status --format notices.`,
      );
      return undefined;
    }
  }

  return (tree, file) => {
    const page = entryFor(file);
    if (!page) return;
    const wording = wordingFor(page.locale, wordings);
    const address = addressOf(page, sourceUrl);
    const mark = (section: NoticeSection, kind: "stale" | "removed" | "draft"): void => {
      const place = findPlace(tree, section);
      const fragment = section.sourceAnchor ? `#${section.sourceAnchor}` : "";
      const link = address ? { url: address + fragment, text: wording.link } : undefined;
      if (place) insertAt(place, noteOf(kind, wording[kind], link));
    };
    if (drafts) for (const section of page.drafts ?? []) mark(section, "draft");
    for (const section of page.sections) mark(section, section.state === "removed" ? "removed" : "stale");
  };
}

function addressOf(page: NoticePage, sourceUrl: Options["sourceUrl"]): string | undefined {
  if (typeof sourceUrl === "function") return sourceUrl(page);
  if (sourceUrl === undefined) return /^https?:\/\//.test(page.sourceUrl ?? "") ? page.sourceUrl : undefined;
  const route = (page.key ?? "").replace(/\.(?:mdx?|markdown)$/, "").replace(/(?:^|\/)_?index$/, "");
  const encoded = route.split("/").map(encodeURIComponent).join("/");
  return sourceUrl.replace(route === "" ? /\{path\}\/?/ : "{path}", () => encoded);
}
