/** A label from a program's interface, in bold or in quotes. */
const LABEL = /(?:\*\*|["“])(\p{Lu}[^*"“”\n]{0,60}?)[ :]?(?:\*\*|["”])/gu;
/** A package's name, such as `tiny-router`. */
const HYPHENATED = /(?<![\p{L}-])[a-z]+(?:-[a-z]+)+/gu;

/** The labels and names in the source that the translation copies on purpose. */
export function copiedNames(markup: string, translation: string): string[] {
  const labels = Array.from(markup.matchAll(LABEL), ([, label = ""]) => label);
  return [...new Set([...labels, ...(markup.match(HYPHENATED) ?? [])])].filter((name) => translation.includes(name));
}
