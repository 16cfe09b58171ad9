import { replaceUnprintable } from "./text.js";

/** Quotes one argument so that pasting it into the platform's shell passes it on unchanged. */
export function shellQuote(argument: string, platform: NodeJS.Platform): string {
  if (/^[\p{L}\p{N}_./:+-]+$/u.test(argument)) return argument;
  if (platform === "win32") return quoteForWindows(argument);
  if (replaceUnprintable(argument, () => "") !== argument) {
    return `$'${replaceUnprintable(argument.replace(/['\\]/g, "\\$&"), byteEscapes)}'`;
  }
  // Double quotes keep an apostrophe readable, but only where the shell would expand nothing inside them.
  if (argument.includes("'") && !/["$`\\!]/.test(argument)) return `"${argument}"`;
  return `'${argument.replaceAll("'", "'\\''")}'`;
}

/** Double quotes suit both cmd and PowerShell, unless PowerShell would expand something inside them. */
function quoteForWindows(argument: string): string {
  const printable = replaceUnprintable(argument, () => "?");
  return /["$`“”„]/.test(printable) ? `'${printable.replace(/['‘’‚‛]/g, "$&$&")}'` : `"${printable}"`;
}

function byteEscapes(character: string): string {
  return Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
}
