import { BaseSequencer, type TestSpecification } from "vitest/node";

const SLOW = /\/(danger|merge-model|faults)\.test\.ts$/;

/** With no timings from an earlier run, Vitest goes by file size, and a short slow file would be left to run alone. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}
