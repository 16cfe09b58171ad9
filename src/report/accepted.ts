import type { SectionState } from "../compare/types.js";
import { paragraphs, wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";

interface AcceptedPage {
  path: string;
  accepted: string[];
  skipped: { title: string; state: SectionState }[];
}

/** What `accept` recorded, and what it could not. */
export function formatAccepted(pages: AcceptedPage[], view: View): string {
  const { colors, width } = view;
  const lines = pages.flatMap(({ path, accepted, skipped }) => [
    `${colors.bold(location(view.file(path)))}: accepted ${count(accepted.length, "section")}`,
    ...skipped.flatMap(({ title, state }) =>
      wrap(`${colors.yellow(`still ${state}`)}: ${visible(title)}`, width, "  ", "    "),
    ),
  ]);
  const closing = pages.some(({ accepted }) => accepted.length > 0)
    ? ["Share the records by committing this folder:", `  ${location(view.file(".transdrift"))}`]
    : ["Nothing was recorded: only translated sections can be accepted."];
  return paragraphs([lines, closing]);
}
