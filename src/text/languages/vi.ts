import { list, type Language } from "../language.js";

export const vi: Language = {
  code: "vi",
  common: list("và của là các một được cho trong có để"),
  negation: /(?<!\p{L})(?:không|chưa|đừng)(?!\p{L})/gu,
};
