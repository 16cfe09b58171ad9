import { list, type Language } from "../language.js";

export const pt: Language = {
  code: "pt",
  common: list("os do da em um uma não para com que é você"),
  negation: /(?<!\p{L})(?:não|nem|nunca|jamais|sem|nenhuma?|nada)(?!\p{L})/gu,
  abbreviations: list("ex p.ex sr sra"),
};
