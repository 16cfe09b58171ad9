import type { Language } from "../language.js";
import { languageOf } from "../locales.js";
import { de } from "./de.js";
import { en } from "./en.js";
import { es } from "./es.js";
import { fr } from "./fr.js";
import { id } from "./id.js";
import { it } from "./it.js";
import { ja } from "./ja.js";
import { ko } from "./ko.js";
import { nl } from "./nl.js";
import { pl } from "./pl.js";
import { pt } from "./pt.js";
import { ru } from "./ru.js";
import { tr } from "./tr.js";
import { vi } from "./vi.js";
import { zh } from "./zh.js";

export const LANGUAGES = [en, es, pt, fr, de, it, nl, id, tr, pl, vi, ru, zh, ja, ko];

/** What is known of a locale's language, which may be nothing but its code. */
export function languageFor(locale: string): Language {
  const code = languageOf(locale);
  return LANGUAGES.find((language) => language.code === code) ?? { code };
}
