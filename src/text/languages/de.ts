import { list, type Language } from "../language.js";

export const de: Language = {
  code: "de",
  common: list("der die das und ist nicht mit ein eine für zu sie"),
  negation: /(?<!\p{L})(?:nichts?|nie(?:mals)?|ohne|kein(?:e[mnrs]?)?)(?!\p{L})/gu,
  abbreviations: list("z.b d.h bzw ggf vgl ca"),
};
