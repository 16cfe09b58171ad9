import { join } from "node:path";
import { reportOrphan } from "../analyze/analyze.js";
import { Results } from "../analyze/jobs/results.js";
import { CONFIG_FILE } from "../config/config.js";
import { glossaryPath } from "../layout/patterns.js";
import { loadGlossaries } from "../project/glossary.js";
import { Whereabouts } from "../project/lineage/whereabouts.js";
import { planSurveyed } from "../project/plan.js";
import { openProject, type Project } from "../project/project.js";
import { recordPath } from "../project/records.js";
import { surveyProject, type Survey } from "../project/survey.js";
import type { OrphanPlan, PagePlan, TranslationPlan } from "../project/types.js";
import { WAIVERS_FOLDER } from "../project/waivers.js";
import type { Glossaries } from "../rules/glossary/types.js";
import type { Finding } from "../rules/types.js";
import { pathWithin } from "../storage/files/paths.js";
import { openWorkbenches, type Workbenches } from "../tasks/update/update.js";
import type { Watched } from "./watched.js";

/** What a file is to its project. A source page has no `translation`, and a translation with no source has no `page`. */
export interface Role {
  page?: PagePlan;
  translation?: TranslationPlan;
  /** Those about the whole file, which no edit to its text changes. */
  findings?: Finding[];
}

/** A project as it was on disk when it was opened. Close it when `watched` has changed, and open another. */
export class Session {
  readonly #roles = new Map<string, Role | undefined>();

  private constructor(
    readonly project: Project,
    readonly survey: Survey,
    readonly glossaries: Glossaries,
    readonly benches: Workbenches,
    readonly store: Results,
    private readonly watched: Watched,
  ) {}

  static async open(
    root: string,
    watched: Watched,
    { source, cache }: { source?: string; cache?: boolean },
  ): Promise<Session> {
    watched.add(join(root, CONFIG_FILE), join(root, "localize.json"), join(root, WAIVERS_FOLDER));
    await watched.addRepository(root);
    const project = await openProject({ cwd: root, source, cache, isOffline: true });
    if (project.sourceRoot !== root) await watched.addRepository(project.sourceRoot);
    const [survey, glossaries, store] = await Promise.all([
      surveyProject(project),
      loadGlossaries(project),
      Results.open(project),
    ]);
    return new Session(
      project,
      survey,
      glossaries,
      await openWorkbenches(project, survey, { glossaries }),
      store,
      watched,
    );
  }

  /** Undefined for a file outside any collection. `file` is a real path. */
  async roleOf(file: string): Promise<Role | undefined> {
    if (this.#roles.has(file)) return this.#roles.get(file);
    const { root, config } = this.project;
    const path = pathWithin(root, file);
    const { pages, orphans } = await planSurveyed(this.project, this.survey, { paths: [file], lenient: true });
    const orphan = orphans.find((each) => each.path === path);
    const [paired] = pages.flatMap((page): Role | [] => {
      const translation = page.translations.find((each) => each.path === path && each.file);
      return translation ? { page, translation } : page.source.diskPath === file ? { page } : [];
    });
    const role = paired ?? (orphan && { findings: await this.#findingsOn(orphan) });
    this.#roles.set(file, role);
    // A page that is new has no role until it is saved, and one that is saved stays as the editor has it.
    if (!paired) this.watched.add(file);
    for (const { path: own, locale, file: tracked } of role?.page?.translations ?? []) {
      const glossaries = config.collections.map(({ translation }) => glossaryPath(translation, locale));
      this.watched.add(...[recordPath(own), ...glossaries].map((each) => join(root, each)));
      if (!role?.translation || !tracked?.versions[0]?.commit) this.watched.add(join(root, own));
    }
    if (role?.translation && role.page?.source.diskPath) this.watched.add(role.page.source.diskPath);
    return role;
  }

  async #findingsOn(orphan: OrphanPlan): Promise<Finding[]> {
    const whereabouts = new Whereabouts(this.project, this.survey);
    try {
      return (await reportOrphan(orphan, whereabouts)).findings;
    } finally {
      await whereabouts.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.benches.close(), this.store.close()]);
  }
}
