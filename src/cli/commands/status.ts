import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";

interface StatusOptions extends SharedOptions {
  format: "pretty" | "json" | "markdown";
}

export async function status(paths: string[], options: StatusOptions): Promise<void> {
  const project = await loadProject(options);
  const report = await loadReport(project, paths, options);
  const detailed = paths.length > 0 || options.locale !== undefined;
  switch (options.format) {
    case "json": {
      const { formatJson } = await import("../../report/json.js");
      return print(formatJson(report));
    }
    case "markdown": {
      const { formatMarkdown } = await import("../../report/markdown.js");
      return print(formatMarkdown(report, { detailed }));
    }
    case "pretty": {
      const { formatPretty } = await import("../../report/pretty.js");
      return print(formatPretty(report, createView(project, options), { detailed }));
    }
  }
}
