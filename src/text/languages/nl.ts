import { list, type Language } from "../language.js";

export const nl: Language = {
  code: "nl",
  common: list("het een van en is dat op voor met niet je"),
  negation: /\b(?:niets?|geen|nooit|zonder)\b/g,
  abbreviations: list("bijv d.w.z"),
};
