import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { SlowFirst } from "./tests/support/slow-first.js";

// No test uses TLS, and every Node process that a test starts would first parse these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const TESTS = ["tests/**/*.test.ts"];
/** A module can be mocked only before it is loaded, so a file that calls `vi.mock` belongs here. */
const MOCKING = ["tests/github/merge-model.test.ts", "tests/storage/windows.test.ts"];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    setupFiles: ["tests/support/before-file.ts"],
    sequence: { sequencer: SlowFirst },
    projects: [
      // Files share a worker, so that src is loaded, and a CLI process started, once for all of them.
      { extends: true, test: { name: "shared", include: TESTS, exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: "isolated", include: MOCKING } },
    ],
  },
});
