import { spawnSync } from "node:child_process";
import { shellQuote } from "../report/shell.js";
import { UserError } from "../support/errors.js";

/** Editors that do not take `+LINE FILE`. Each must also be told to wait until the file is closed. */
const WAYS: [RegExp, (file: string, line: number) => string[]][] = [
  [/\b(code|codium|cursor)\b/i, (file, line) => ["--wait", "--goto", `${file}:${line}`]],
  [/\b(subl|zed)\b/i, (file, line) => ["--wait", `${file}:${line}`]],
  [/\bnotepad\b/i, (file) => [file]],
];

/** Opens a file, given by its absolute path, in the person's editor, and waits for them. */
export function openEditor(file: string, line: number): void {
  const editor = [process.env.VISUAL, process.env.EDITOR].find(Boolean);
  if (!editor) throw new UserError("No editor is set. Set EDITOR, such as EDITOR=nano, and start again.");
  const name = editor.split(/[/\\]/).at(-1) ?? "";
  const words = WAYS.find(([pattern]) => pattern.test(name))?.[1](file, line) ?? [`+${line}`, file];
  // As in git, the setting is a shell command. The path is untrusted, so it is never read as one.
  const { status } =
    process.platform === "win32"
      ? spawnSync([editor, ...words.map(forCmd)].join(" "), { shell: true, stdio: "inherit" })
      : spawnSync("sh", ["-c", `${editor} "$@"`, "sh", ...words], { stdio: "inherit" });
  if (status !== 0) throw new UserError(`The editor "${editor}" ended with an error. Check VISUAL and EDITOR.`);
}

function forCmd(word: string): string {
  if (/["%$`“”„]/.test(word)) throw new UserError(`${word} cannot be passed to an editor safely. Open it yourself.`);
  return shellQuote(word, "win32");
}
