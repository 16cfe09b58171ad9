import { connectIfPossible, loadClaims } from "../github.js";
import { findWork, withTriedUpdates } from "../../tasks/next.js";
import { UserError } from "../../support/errors.js";
import { gapOf } from "../../report/drafts.js";
import { formatNext, formatNextJson } from "../../report/next.js";
import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";
import { assumeLocale, rememberLocale } from "../own-locale.js";

interface NextOptions extends SharedOptions {
  format: "pretty" | "json";
  limit: string;
  all?: boolean;
}

/** The list is worth more than a wait for GitHub. */
const LONGEST_WAIT_MS = 10_000;

export async function next(options: NextOptions): Promise<void> {
  if (!/^[1-9]\d*$/.test(options.limit))
    throw new UserError(`--limit ${options.limit} is not a count. Give a whole number from 1 up.`);
  const project = await loadProject(options);
  const assumed = options.locale || project.config.locales.length === 1 ? undefined : assumeLocale(project);
  const choices = assumed ? [assumed] : [...new Set(options.locale ?? project.config.locales)];
  const [wanted] = choices;
  if (wanted === undefined || choices.length > 1)
    throw new UserError(
      `Say which one language, such as --locale ${wanted ?? "ko"}. Choose from ${choices.join(", ")}.`,
    );
  const { pages, locales } = await loadReport(project, [], { ...options, locale: [wanted] });
  await rememberLocale(project, options);
  const items = await findWork(project, pages);
  const claims = await loadClaims(
    project,
    () => (options.all ? undefined : connectIfPossible(project)),
    LONGEST_WAIT_MS,
  );
  const skipped = new Set(items.flatMap(({ path }) => (claims.has(path) ? path : [])));
  const [open, limit] = [items.filter(({ path }) => !skipped.has(path)), Number(options.limit)];
  const list = {
    locale: locales[0]?.locale ?? wanted,
    items: [...(await withTriedUpdates(project, wanted, open.slice(0, limit))), ...open.slice(limit)],
    skipped: Array.from(skipped, (path) => ({ path, pulls: claims.get(path) ?? [] })),
    limit,
    unverified: pages.filter(gapOf).length,
  };
  print((options.format === "json" ? formatNextJson : formatNext)(list, createView(project, options)));
}
