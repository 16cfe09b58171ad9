import { SCRIPTS, SHELLS, TEMPLATES } from "./languages.js";

/** Comments that hold a type are left in, since it is code. */
const BLOCK_COMMENT = /(?<=^|[\s{])(?:\/\*\*?\s(?:(?!\*\/|\/\*|@\w+ *\{)[^])*\*\/|<!--(?:(?!-->|<!--)[^])*-->)/g;
/** A type argument also has angle brackets, but it touches the name before it. */
const TEXT_AFTER_TAG = /((?<![\w.])<[A-Za-z][^<>]*(?<!=)>|<\/[\w.]+>)((?:[^<>{}=;]|\{[\w.]+\})+)(?=<\/?[A-Za-z])/g;
/** A sentence on a line of its own. */
const TEXT_LINE = /^\s*[\p{Lu}\p{Lo}][\p{L}\p{M}'’,-]* [\p{L}\p{M}\p{N} '’,.!?…-]+$/u;

/** Most samples differ only in comments and text between tags, which shows without a grammar. */
export function plainlyAgree(source: string, translated: string, language: string): boolean {
  return source === translated || withoutPlainProse(source, language) === withoutPlainProse(translated, language);
}

function withoutPlainProse(code: string, language: string): string {
  const hashes = SHELLS.has(language) || /^(?:python|yaml|toml|ruby|ini|docker)$/.test(language);
  const comment = hashes ? /(?:^|\s)# / : /(?:^|\s)\/\/ |^\s*(?:# |\/\/\p{L}|\* [^@]*$)/u;
  const isMarkup = TEMPLATES.has(language) || language === "html";
  const bare = (hashes ? code : code.replace(BLOCK_COMMENT, ""))
    .split("\n")
    .flatMap((line) => {
      const kept = line.slice(0, comment.exec(line)?.index).trimEnd();
      if (kept.length < line.length && kept.split(/["'`]/).length % 2 === 0) return line;
      if (isMarkup && TEXT_LINE.test(kept)) return [];
      return (hashes ? kept : kept.trimStart()) || [];
    })
    .join("\n");
  const hasTags = isMarkup || SCRIPTS.has(language);
  return hasTags && bare.includes("</")
    ? bare
        .replace(TEXT_AFTER_TAG, (_, tag: string, text: string) => tag + (text.match(/\{[\w.]+\}/g)?.join("") ?? ""))
        .replace(/(?<=[\w"])>[^<>{}\n]+<\//g, "></")
    : bare;
}
