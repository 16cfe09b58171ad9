import { parentPort, workerData } from "node:worker_threads";
import { planSurveyed } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { surveyProject } from "../../project/survey.js";
import { NO_CACHE } from "../../storage/cache.js";
import { commitSnapshot } from "../../storage/files/snapshot.js";
import { updatePages } from "../update/update.js";
import { takeTurns, type SyncJob } from "./threads.js";

const { config, own, upstream, paths, counter, sync } = workerData as SyncJob;
const project: Project = {
  root: own.root,
  sourceRoot: upstream.root,
  config,
  files: commitSnapshot(own),
  sourceFiles: commitSnapshot(upstream),
  cache: NO_CACHE,
  warnings: [],
};
const survey = await surveyProject(project);
const plans = new Map((await planSurveyed(project, survey, {})).pages.map((page) => [page.source.path, page]));
const pages = paths.flatMap((path) => plans.get(path) ?? []);
parentPort?.postMessage(await updatePages(project, survey, takeTurns(pages, counter), sync));
