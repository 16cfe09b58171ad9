import { list, type Language } from "../language.js";

export const es: Language = {
  code: "es",
  common: list("el los las y del es una para con por que se"),
  negation: /(?<!\p{L})(?:no|ni|nunca|jamás|sin|ningun[oa]|ningún|nada)(?!\p{L})/gu,
  abbreviations: list("ej p.ej sr sra"),
};
