import type { Route } from "./route.js";

export const settingRoutes: Route[] = [];
