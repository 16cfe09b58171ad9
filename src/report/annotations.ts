import type { Report } from "../analyze/types.js";
import { withoutCommands } from "./actions.js";
import { visible } from "./text.js";
import { sourceName } from "../text/source-name.js";

/** Workflow commands that GitHub Actions shows on the lines of a pull request. `prefix` leads from the repository's top. */
export function formatAnnotations({ pages }: Report, prefix: string): string {
  const commands = pages.flatMap(({ path, sourcePath, sourceLocale, findings }) =>
    findings.map(({ rule, severity, line, endLine, column, endColumn, message, sourceLine }) => {
      // GitHub refuses columns on a range of several lines.
      const columns = line === endLine ? { col: column, endColumn: Math.max(column, endColumn - 1) } : {};
      const properties = Object.entries({
        file: prefix + path,
        line,
        endLine,
        ...columns,
        title: `transdrift ${rule}`,
      });
      const source = sourceLine === undefined ? "" : ` ${sourceName(sourceLocale)}: ${sourcePath}:${sourceLine}`;
      const encoded = properties.map(
        ([name, value]) => `${name}=${escape(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
      );
      return { severity, text: `::${severity} ${encoded.join(",")}::${escape(message + source)}\n` };
    }),
  );
  // GitHub shows only the first few annotations of a step.
  return commands
    .sort((a, b) => a.severity.localeCompare(b.severity))
    .map(({ text }) => text)
    .join("");
}

function escape(text: string): string {
  return withoutCommands(visible(text)).replaceAll("%", "%25");
}
