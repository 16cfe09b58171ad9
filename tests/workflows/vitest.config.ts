import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["tests/workflows/*.check.ts"], testTimeout: 900_000 } });
