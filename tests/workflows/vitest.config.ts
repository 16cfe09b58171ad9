import { defineConfig } from "vitest/config";

// Every job installs packages, and removing them afterwards is slow too.
export default defineConfig({
  test: { include: ["tests/workflows/*.check.ts"], testTimeout: 900_000, hookTimeout: 300_000 },
});
