/** `pt-BR`, `pt-br` and `pt_BR` are one locale. */
export function isSameLocale(a: string, b: string): boolean {
  return plainLocale(a) === plainLocale(b);
}

export function plainLocale(code: string): string {
  return code.toLowerCase().replaceAll("_", "-");
}

/** One spelling of each locale, in order, without the source. */
export function distinctLocales(codes: string[], sourceLocale: string): string[] {
  const all = [sourceLocale, ...new Set(codes)];
  return all
    .filter((code, index) => all.findIndex((other) => isSameLocale(code, other)) === index)
    .slice(1)
    .sort();
}
