import type { Language } from "../language.js";

export const zh: Language = {
  code: "zh",
  negation: /[不没沒无無未勿非]/g,
};
