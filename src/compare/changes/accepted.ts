import { printOfChange, type PageRecord } from "../record.js";
import type { OpenChange } from "./from-history.js";

/** The source's text that was translated, and today's. */
export function textsOf(change: OpenChange): { before: string | null; after: string } {
  const { before, after, regrouped, isBlind, translatedText } = change;
  return { before: isBlind ? null : (translatedText ?? (regrouped ?? before)?.text ?? ""), after: after?.text ?? "" };
}

/** Whether a person said of this one change that the translation is still right. */
export function isAccepted(record: PageRecord | undefined, title: string, change: OpenChange): boolean {
  const marks = record?.accepted?.filter((mark) => mark.title === title) ?? [];
  return marks.some((mark) => mark.change === printOfChange({ ...textsOf(change), cause: change.cause }));
}
