import type { BackTranslationConfig } from "../../config/back-translation.js";
import { CONFIG_FILE, type Config } from "../../config/config.js";
import { isSameLocale } from "../../config/locales.js";
import type { Checkup, Problem } from "../../report/checkup.js";
import { count } from "../../report/text.js";
import { groupBy } from "../../support/group-by.js";
import { impliedSettings } from "../../translate/back-translate.js";
import { runJobs, type Job } from "../../translate/batches.js";
import { createProvider } from "../../translate/providers.js";

const WORD = "Hello";
/** A server of one's own may need no key. */
const KEYS: Partial<Record<BackTranslationConfig["provider"], { name: string; isRequired?: true }>> = {
  azure: { name: "AZURE_TRANSLATE_KEY", isRequired: true },
  deepl: { name: "DEEPL_AUTH_KEY", isRequired: true },
  libretranslate: { name: "LIBRETRANSLATE_API_KEY" },
  openai: { name: "OPENAI_API_KEY" },
};
const DRAFT_JOB = /\bdraft .*--pull-request/;

type Use = "backTranslation" | "drafts";

/** `bots` is the text of transdrift's workflows, with no comments. */
export function secretsNeeded(config: Config, bots: string): string[] {
  const names = (["backTranslation", "drafts"] as const).flatMap((use) => {
    const key = config[use] && KEYS[config[use].provider];
    if (!key?.isRequired || !isUsedBy(bots, use)) return [];
    return new RegExp(`${key.name}: *\\$\\{\\{ *secrets\\.(\\w+) *\\}\\}`).exec(bots)?.[1]?.toUpperCase() ?? [];
  });
  return [...new Set(names)];
}

/** Has each provider translate one word. */
export async function checkProviders(config: Config, bots: string, env = process.env): Promise<Checkup> {
  const problems: Problem[] = [];
  const notes: string[] = [];
  const { backTranslation = impliedSettings(env), drafts } = config;
  if (!drafts && isUsedBy(bots, "drafts")) {
    problems.push({
      text: `A workflow makes drafts each week, but ${CONFIG_FILE} has no provider under "drafts".`,
      remedy: "Add one as docs/drafts.md shows, or run `transdrift init --workflows --force --no-drafts`.",
    });
  }
  if (!backTranslation) notes.push('Reviews show no back-translation until you set "backTranslation".');
  for (const [use, settings] of [
    ["backTranslation", backTranslation],
    ["drafts", drafts],
  ] as const) {
    if (!settings) continue;
    const key = KEYS[settings.provider];
    const isForBots = isUsedBy(bots, use);
    if (isForBots && key?.isRequired && !bots.includes(`${key.name}:`)) {
      problems.push({
        text: `No workflow passes ${key.name} to the provider under "${use}".`,
        remedy: `Add \`${key.name}: \${{ secrets.${key.name} }}\` to the step's env.`,
      });
    }
    const { name, jobs } = await tryProvider(settings, config, use, env);
    const failures = groupBy(
      jobs.filter(({ reply }) => !reply?.trim()),
      ({ failure }) => failure ?? "gave no translation",
    );
    const lacksKey = key && !env[key.name]?.trim() && [...failures.keys()].some((cause) => cause.includes(key.name));
    // The bots' key is a secret of the repository, which a maintainer's own shell need not have.
    if (lacksKey && isForBots) notes.push(`To try "${use}", set ${key.name} here too.`);
    else if (lacksKey) {
      problems.push({ text: `The provider under "${use}" has no key.`, remedy: `Set ${key.name} in the environment.` });
    } else {
      notes.push(`Tried "${use}" with the word "${WORD}" in ${count(jobs.length, "locale")}.`);
      for (const [cause, failed] of failures) {
        problems.push({
          text: `"${use}" does not work for ${failed.map(({ locale }) => locale).join(", ")}. ${name} ${cause}.`,
          remedy: `Check "${use}" in ${CONFIG_FILE}, and that the provider runs and knows the language.`,
        });
      }
    }
  }
  return { title: "Machine translation", problems, note: notes.join(" ") };
}

function isUsedBy(bots: string, use: Use): boolean {
  return use === "drafts" ? DRAFT_JOB.test(bots) : bots !== "";
}

/** A job's locale is the translation's, in either direction. */
async function tryProvider(
  settings: BackTranslationConfig,
  { locales, sourceLocale }: Config,
  use: Use,
  env: NodeJS.ProcessEnv,
): Promise<{ name: string; jobs: Job[] }> {
  const provider = createProvider(settings, env, use === "drafts");
  const commands = settings.provider === "command" ? settings.commands : undefined;
  const served = locales.filter(
    (locale) => !commands || Object.keys(commands).some((each) => isSameLocale(each, locale)),
  );
  // A language model has no list of languages, and its instructions make each request dearer.
  const tried = provider.draft || served.length === 0 ? locales.slice(0, 1) : served;
  const jobs = tried.map((locale): Job => ({ locale, html: WORD }));
  const forward: typeof provider = {
    ...provider,
    translate: (texts, own, source) => provider.translate(texts, source, own),
  };
  await runJobs(jobs, use === "drafts" ? forward : provider, sourceLocale);
  return { name: provider.name, jobs };
}
