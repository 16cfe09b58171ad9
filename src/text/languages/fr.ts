import { list, type Language } from "../language.js";

export const fr: Language = {
  code: "fr",
  common: list("le les des et est une pour dans vous du que sur"),
  negation: /(?<!\p{L})(?:pas|non|ni|jamais|sans|aucune?|rien)(?!\p{L})/gu,
  abbreviations: list("ex cf c.-à-d"),
};
