import { list, type Language } from "../language.js";

export const tr: Language = {
  code: "tr",
  common: list("ve bir bu için ile olarak daha da de"),
  abbreviations: list("örn"),
};
