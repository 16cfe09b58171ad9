export interface Wording {
  /** For a section that lacks some of what its source says. */
  stale: string;
  /** For a section that the source page no longer has. */
  removed: string;
  /** For machine text that nobody has reviewed. */
  draft: string;
  /** The text of the link to the source. */
  link: string;
}

const ENGLISH: Wording = {
  stale: "The translation of this section is behind the original.",
  removed: "The original page no longer has this section.",
  draft: "This section holds machine translation that nobody has reviewed yet.",
  link: "Read the original",
};

/** Model-written. The Hugo partial has the same. */
const BUILT_IN: Record<string, Wording> = {
  fr: {
    stale: "La traduction de cette section n’est pas à jour par rapport à l’original.",
    removed: "Cette section ne figure plus dans la page d’origine.",
    draft: "Cette section contient une traduction automatique qui n’a pas encore été relue.",
    link: "Lire l’original",
  },
  id: {
    stale: "Terjemahan bagian ini belum mengikuti naskah asli terbaru.",
    removed: "Bagian ini sudah tidak ada di halaman aslinya.",
    draft: "Bagian ini memuat terjemahan mesin yang belum ditinjau.",
    link: "Baca naskah asli",
  },
  ko: {
    stale: "이 섹션의 번역에는 원문의 최신 내용이 반영되어 있지 않습니다.",
    removed: "이 섹션은 원문 페이지에서 삭제되었습니다.",
    draft: "이 섹션에는 아직 검토되지 않은 기계 번역이 포함되어 있습니다.",
    link: "원문 보기",
  },
  pt: {
    stale: "A tradução desta seção está desatualizada em relação ao original.",
    removed: "Esta seção não existe mais na página original.",
    draft: "Esta seção contém tradução automática que ainda não foi revisada.",
    link: "Ler o original",
  },
  en: ENGLISH,
};

/** The site's own words for the locale, then those for its language, then the built-in ones, then English. */
export function wordingFor(locale: string, own: Record<string, Partial<Wording>> = {}): Wording {
  const normal = (code: string): string => code.toLowerCase().replaceAll("_", "-");
  const [language = ""] = normal(locale).split("-");
  const ownFor = (code: string): Partial<Wording> | undefined =>
    Object.entries(own).find(([each]) => normal(each) === code)?.[1];
  return { ...ENGLISH, ...BUILT_IN[language], ...ownFor(language), ...ownFor(normal(locale)) };
}
