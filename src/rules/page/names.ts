/**
 * Whether one name that the site reads was chosen in place of another, and not translated: it keeps a part of it, as
 * `left-arrow` does of `right-arrow`, or names the locale.
 */
export function isAdaptedName(source: string, own: string, locale: string): boolean {
  const partsOf = (name: string): string[] => name.toLowerCase().split(/[^\p{L}\p{N}]+/u);
  const [theirs, ours] = [partsOf(source), partsOf(own)];
  return ours.includes(partsOf(locale)[0] ?? "") || ours.some((part) => part !== "" && theirs.includes(part));
}
