import type { Language } from "../language.js";

export const ja: Language = {
  code: "ja",
  negation: /ない|ません|なく|ずに/g,
};
