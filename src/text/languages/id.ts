import { list, type Language } from "../language.js";

export const id: Language = {
  code: "id",
  common: list("yang dan untuk dengan ini dari tidak anda akan di"),
  negation: /\b(?:tidak|tak|bukan|jangan|belum|tanpa)\b/g,
  abbreviations: list("mis"),
};
