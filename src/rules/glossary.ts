import { checkGlossary } from "./glossary/check.js";
import type { Rule } from "./types.js";

export const glossary: Rule = {
  name: "glossary",
  severity: "warning",
  summary: "A term is not translated as the locale agreed in its glossary.",
  check: checkGlossary,
  failing: [
    {
      about: "An agreed term is translated in another way.",
      glossary: "terms:\n  community: 커뮤니티\n",
      source: "Ask the community for help.\n",
      translation: "공동체에 도움을 요청하세요.\n",
    },
    {
      about: "A term that stays in English was translated.",
      glossary: "keep: [pull request]\n",
      source: "Open a pull request today.\n",
      translation: "Ouvrez une demande de tirage aujourd'hui.\n",
      locale: "fr",
    },
    {
      about: "A rendering to avoid is used.",
      glossary: "terms:\n  library:\n    use: bibliothèque\n    avoid: librairie\n",
      source: "Install both libraries.\n",
      translation: "Installez les deux librairies.\n",
      locale: "fr",
    },
  ],
  passing: [
    {
      about: "Particles and plurals are fine.",
      glossary: "terms:\n  community: 커뮤니티\n",
      source: "Ask other communities for help.\n",
      translation: "다른 커뮤니티들에도 도움을 요청하세요.\n",
    },
    {
      about: "The longest term wins, and code is skipped.",
      glossary: "terms:\n  file: fichier\n  log file: journal\n",
      source: "Pass `file` to name the log files.\n",
      translation: "Passez `file` pour nommer les journaux.\n",
      locale: "fr",
    },
  ],
};
