import type { Project } from "../project/project.js";

export interface Passage {
  locale: string;
  text: string;
}

export type BackTranslation = { text: string } | { unavailable: string };

export async function backTranslate(
  passages: Passage[],
  project: Pick<Project, "config" | "cache" | "warnings">,
  env = process.env,
): Promise<BackTranslation[] | undefined> {
  return Promise.resolve(undefined);
}
