// Files share a worker, and none may depend on which ran before it.
import { vi } from "vitest";
import { resetClock } from "./repo.js";

resetClock();
vi.useRealTimers();
vi.restoreAllMocks();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
