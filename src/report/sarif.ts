import type { Report } from "../analyze/types.js";
import { RULES } from "../rules/all.js";
import { ORPHAN } from "../rules/orphan.js";
import { printJson } from "./json.js";
import { sourceName } from "../text/source-name.js";

/** SARIF 2.1.0, for code scanning. `prefix` leads from the repository's top. */
export function formatSarif({ pages }: Report, prefix: string, version: string): string {
  const rules = [...RULES, ORPHAN];
  const results = pages.flatMap(({ path, sourcePath, sourceLocale, findings }) =>
    findings.map(({ rule, severity, line, endLine, column, endColumn, message, sourceLine }) => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ name }) => name === rule),
      level: severity,
      // SARIF reads brackets as a link, and braces as a placeholder.
      message: {
        text: (sourceLine === undefined
          ? message
          : `${message} ${sourceName(sourceLocale)}: ${sourcePath}:${sourceLine}`
        )
          .replace(/[\\[\]]/g, "\\$&")
          .replace(/[{}]/g, "$&$&"),
      },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: (prefix + path).split("/").map(encodeURIComponent).join("/") },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
    })),
  );
  const driver = {
    name: "transdrift",
    version,
    rules: rules.map(({ name, severity, summary }) => ({
      id: name,
      shortDescription: { text: summary },
      defaultConfiguration: { level: severity },
    })),
  };
  return printJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
  });
}
