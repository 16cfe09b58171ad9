import type { BackTranslationConfig } from "../../config/back-translation.js";
import { NO_CACHE } from "../../storage/cache.js";
import { Machine } from "./machine.js";

const SENTENCE = "Open the file and read the first page.";

/** Tells a broken provider from text that it cannot translate, by one plain English sentence. */
export async function checkProvider(
  settings: BackTranslationConfig,
  to: string,
): Promise<{ works: boolean; sent: number }> {
  const machine = new Machine(settings, NO_CACHE);
  const order = { sent: { html: SENTENCE, text: SENTENCE, held: [] }, from: "en", to, terms: [], examples: [] };
  const verdict = (await machine.translate([order], false)).get(order);
  return { works: verdict !== undefined && "raw" in verdict, sent: machine.sent };
}
