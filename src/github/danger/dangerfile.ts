import { writeFile } from "node:fs/promises";
import { decideOutcome, Settings } from "./outcome.js";
import type { DangerTools } from "./tools.js";

/** Danger's file lists come back empty when a request fails, so only the commit ids are taken from it. */
export async function runDangerfile({ danger, markdown, fail }: DangerTools, settings: Settings): Promise<void> {
  if (!danger.github?.pr) throw new Error("Danger found no GitHub pull request. Run `transdrift danger` instead.");
  // `transdrift danger` sets these, to pass its options in and to learn what should have been posted.
  const { TRANSDRIFT_DANGER_SETTINGS = "{}", TRANSDRIFT_DANGER_OUTCOME } = process.env;
  const inherited = Settings.parse(JSON.parse(TRANSDRIFT_DANGER_SETTINGS));
  const outcome = await decideOutcome(danger.github.pr, { ...inherited, ...settings });
  if (outcome.comment) markdown(outcome.comment);
  if (outcome.failure) fail(outcome.failure);
  if (TRANSDRIFT_DANGER_OUTCOME) await writeFile(TRANSDRIFT_DANGER_OUTCOME, JSON.stringify(outcome));
}
