import { list, type Language } from "../language.js";

export const it: Language = {
  code: "it",
  common: list("il di che è per un una non della sono con gli"),
  negation: /(?<!\p{L})(?:non|né|mai|senza|nessun[oa]?)(?!\p{L})/gu,
  abbreviations: list("es"),
};
