import { hash } from "node:crypto";
import { backTranslationSchema, type BackTranslationConfig } from "../config/back-translation.js";
import type { Cache } from "../storage/cache.js";
import { runJobs, sizeFor, type Job } from "./batches.js";
import { joinCells, protect, restore, type Segment } from "./protect.js";
import type { Provider } from "./provider.js";
import { createProvider } from "./providers.js";

export interface Passage {
  locale: string;
  /** A block's `text`: prose with code, links, tags, shortcodes and table cells. */
  text: string;
}

/** The text is in the passage's notation, and is untrusted. The reason is fit for a public comment. */
export type BackTranslation = { text: string } | { unavailable: string };

export interface Surroundings {
  config: { sourceLocale: string; backTranslation?: BackTranslationConfig };
  cache: Cache;
  warnings: string[];
}

/** A cell with no prose needs no job. */
type Cell = { segment: Segment; job?: Job };
type Plan = { cells: Cell[] } | { unavailable: string };

/**
 * Translates passages into the source language. Undefined when no provider is set. It never rejects.
 * Give the most important first, as the cap on characters cuts the last.
 */
export async function backTranslate(
  passages: Passage[],
  { config, cache, warnings }: Surroundings,
  env = process.env,
): Promise<BackTranslation[] | undefined> {
  const settings = config.backTranslation ?? impliedSettings(env);
  if (!settings) return undefined;
  const provider = createProvider(settings, env);
  const plans = plan(passages, provider, settings.maxCharacters);
  const cells = plans.flatMap((planned) => ("cells" in planned ? planned.cells : []));
  const segments = new Map(cells.flatMap(({ job, segment }) => (job ? [[job, segment] as const] : [])));

  const engine = [settings.provider, settings.url, settings.model, settings.commands, config.sourceLocale];
  // Long enough that nobody can write two texts with one entry.
  const entryOf = ({ locale, html }: Job): string =>
    `translated-${hash("sha256", JSON.stringify([engine, locale, html])).slice(0, 32)}`;
  for (const job of segments.keys()) {
    const cached = cache.read(entryOf(job));
    if (typeof cached === "string") job.reply = cached;
  }
  const fresh = [...segments].filter(([job]) => job.reply === undefined);
  const jobs = fresh.map(([job]) => job);
  await runJobs(jobs, provider, config.sourceLocale);
  for (const [job, segment] of fresh) {
    if (job.reply && restore(segment, job.reply)) await cache.write(entryOf(job), job.reply);
  }

  const results = plans.map((planned) => ("cells" in planned ? assemble(planned.cells, provider) : planned));
  const reasons = new Set(results.flatMap((result) => ("unavailable" in result ? [result.unavailable] : [])));
  for (const reason of reasons) warnings.push(`Some back-translations are unavailable. ${reason}.`);
  return results;
}

export function hasProvider({ backTranslation }: Surroundings["config"], env = process.env): boolean {
  return (backTranslation ?? impliedSettings(env)) !== undefined;
}

export function impliedSettings(env: NodeJS.ProcessEnv): BackTranslationConfig | undefined {
  return env.AZURE_TRANSLATE_KEY?.trim() ? backTranslationSchema.parse({ provider: "azure" }) : undefined;
}

/** Cached text counts towards the cap, so running a review again spends nothing and shows the same. */
function plan(passages: Passage[], provider: Provider, maxCharacters: number): Plan[] {
  const capped = { unavailable: `The review is past its cap of ${maxCharacters.toLocaleString("en")} characters` };
  const jobs = new Map<string, Job>();
  let spent = 0;
  return passages.map(({ locale, text }) => {
    const segments = protect(text);
    const fragments = [...new Set(segments.filter(({ hasProse }) => hasProse).map(({ html }) => html))];
    if (fragments.some((html) => sizeFor(provider, html) > provider.limits.size))
      return { unavailable: "The block is too long for one request" };
    const added = fragments.filter((html) => !jobs.has(`${locale} ${html}`));
    const cost = added.reduce((sum, html) => sum + html.length, 0);
    // A block that could never fit does not take the place of those after it.
    if (cost > maxCharacters) return capped;
    spent += cost;
    if (cost > 0 && spent > maxCharacters) return capped;
    for (const html of added) jobs.set(`${locale} ${html}`, { locale, html });
    return { cells: segments.map((segment) => ({ segment, job: jobs.get(`${locale} ${segment.html}`) })) };
  });
}

function assemble(cells: Cell[], { name }: Provider): BackTranslation {
  const texts: string[] = [];
  for (const { segment, job } of cells) {
    if (job && !job.reply?.trim()) return { unavailable: `${name} ${job.failure ?? "gave no translation"}` };
    const text = restore(segment, job?.reply ?? segment.html);
    if (text === undefined) return { unavailable: `${name} lost or altered code or a link` };
    texts.push(text);
  }
  return { text: joinCells(texts) };
}
