import { BaseSequencer, type TestSpecification } from "vitest/node";

const SLOW = /\/(danger|faults)\.test\.ts$/;

/** With no timings from an earlier run, Vitest goes by file size, and a slow file could be left to run alone. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    // An isolated file further down would end a shared worker.
    const rank = ({ project, moduleId }: TestSpecification) => (project.config.isolate || SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}
