import { list, type Language } from "../language.js";

export const ru: Language = {
  code: "ru",
  negation: /(?<!\p{L})(?:не|нет|ни|без|никогда|нельзя)(?!\p{L})/gu,
  abbreviations: list("т.е т.к напр см"),
};
