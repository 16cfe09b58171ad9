import { decodeText } from "../../document/decode.js";
import type { Block } from "../../document/types.js";
import { OBJECT } from "../../text/words.js";
import { UserError } from "../../support/errors.js";
import { loadGlossaries, loadStyleNotes } from "../../project/glossary.js";
import { planSurveyed, type PlanFilter } from "../../project/plan.js";
import { projectAt, type Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import { refusalOf } from "../../project/save.js";
import { surveyProject } from "../../project/survey.js";
import type { PagePlan, TranslationPlan } from "../../project/types.js";
import { termFinder } from "../../rules/glossary/find-terms.js";
import { describeTerm, type Glossary } from "../../rules/glossary/types.js";
import { startPage } from "../new-page.js";
import { withWorkbenches } from "../update/update.js";
import { Memory } from "./memory.js";
import { draftPage } from "./page.js";
import { CAPPED, type Desk, type Start } from "./plan.js";
import type { PageDraft } from "./types.js";

export interface DraftOptions extends PlanFilter, Pick<Desk, "machine" | "force" | "dryRun" | "isOneOff"> {
  /** For one block of a page that is open in an editor. */
  unsaved?: { content: Uint8Array; onlyAt: number };
  onStart?: (progress: { done: number; total: number }) => void;
  /** Gets each page as soon as it is finished, and says whether to go on. */
  onPage: (page: PageDraft) => Promise<boolean> | boolean;
}

/** Drafts the selected pages one after another, in the order of `paths`, until the cap is reached. It writes nothing. */
export async function draftPages(project: Project, options: DraftOptions): Promise<{ unreached: number }> {
  const { machine, force, dryRun, isOneOff, onPage, paths = [] } = options;
  const survey = await surveyProject(project);
  const { pages, locales } = await planSurveyed(project, survey, options);
  const [everything, glossaries] = await Promise.all([
    planSurveyed(project, survey, { locales }),
    loadGlossaries(project),
  ]);
  const head = project.files.repository?.head;
  const committed = head ? (await projectAt(project, head)).files : undefined;
  const queue = pages
    .flatMap((page) => page.translations.map((translation) => ({ page, translation })))
    .sort((a, b) => paths.indexOf(a.translation.path) - paths.indexOf(b.translation.path));

  return withWorkbenches(project, survey, { glossaries, fillsOmissions: true }, async (benchFor) => {
    const memories = new Map(
      locales.map((locale) => [locale, new Memory(project, translatedIn(everything.pages, locale), benchFor)]),
    );
    for (const [index, { page, translation }] of queue.entries()) {
      options.onStart?.({ done: index, total: queue.length });
      const { path, locale } = translation;
      const memory = memories.get(locale) as Memory;
      const style = machine?.isModel ? await loadStyleNotes(project, locale) : undefined;
      const termsIn = termLister(glossaries[locale]);
      const orderOf: Desk["orderOf"] = (request, source) => ({
        ...request,
        from: page.sourceLocale,
        to: locale,
        style,
        terms: machine?.isModel ? termsIn(source) : [],
        examples: (machine?.isModel ? memory.similarTo(source) : []).map((each) => ({
          source: shown(each.source),
          translation: shown(each.translation),
        })),
      });
      const before = await project.files.read(path);
      const draft = async (): ReturnType<typeof draftPage> => {
        const start = await startOf(page, translation, before);
        // Git knows a linked page by the path of its real file. A page that was only renamed has left that path.
        const old =
          (await committed?.read(translation.file?.versions.at(-1)?.path ?? path)) ?? (await committed?.read(path));
        const found = {
          path,
          committed: decodeText(old ?? new Uint8Array()).text,
          saved: decodeText(before ?? new Uint8Array()).text,
          marks: translation.record?.drafts ?? [],
        };
        const refusal = await refusalOf(project, path, recordPath(path));
        const benchWith: Desk["benchWith"] = (record) => benchFor(page, { ...translation, record });
        return draftPage(start, { benchWith, memory, machine, orderOf, found, refusal, force, dryRun, isOneOff });
      };
      const result = await draft().catch((error: unknown) => {
        if (!(error instanceof UserError)) throw error;
        return { carried: 0, blocks: [], declined: error.message.replace(/\.$/, "") };
      });
      memory.forget(page.source.path);
      const goesOn = await onPage({ path, locale, before, recordBefore: translation.record, ...result });
      if (!goesOn || machine?.stopped || (machine?.sent && result.blocks.some(({ reason }) => reason === CAPPED)))
        return { unreached: queue.length - index - 1 };
    }
    return { unreached: 0 };
  });

  async function startOf(page: PagePlan, translation: TranslationPlan, content: Uint8Array | null): Promise<Start> {
    const place = { path: translation.path, sourcePath: page.source.path };
    if (content && !translation.file)
      throw new UserError("Another page's translation is in its place. Run `transdrift check --fix` first.");
    if (content) return { ...place, content, record: translation.record, isNew: false, ...options.unsaved };
    return { ...place, ...(await startPage(project, survey, page, translation)), isNew: true };
  }
}

function translatedIn(pages: PagePlan[], locale: string): PagePlan[] {
  return pages.flatMap((page) => {
    const translations = page.translations.filter((each) => each.locale === locale && each.file);
    return translations.length > 0 ? { ...page, translations } : [];
  });
}

/** Code and link targets do not go out in an example either. */
function shown({ prose }: Pick<Block, "prose">): string {
  return prose.replaceAll(OBJECT, "…");
}

function termLister(glossary: Glossary | undefined): (block: Block) => string[] {
  const find = termFinder(glossary?.terms ?? []);
  return ({ prose }) => [...new Set(find(prose).map(({ term }) => `- ${describeTerm(term)}`))];
}
