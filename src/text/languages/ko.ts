import type { Language } from "../language.js";

export const ko: Language = {
  code: "ko",
  negation: /않|없|못|아니|아닙|마세요|마십시오/g,
};
