import { list, type Language } from "../language.js";

export const pl: Language = {
  code: "pl",
  common: list("się nie jest że na do jak oraz dla w"),
  negation: /(?<!\p{L})(?:nie|nigdy|bez)(?!\p{L})/gu,
  abbreviations: list("np tzn tj"),
};
