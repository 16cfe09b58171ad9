import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["tests/install/*.check.ts"], testTimeout: 120_000 } });
