import { readFile } from "node:fs/promises";
import { linkPrefixes } from "../../project/urls.js";
import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";
import { rememberLocale } from "../own-locale.js";

interface StatusOptions extends SharedOptions {
  format: "pretty" | "json" | "markdown" | "html" | "notices";
}

export async function status(paths: string[], options: StatusOptions): Promise<void> {
  const project = await loadProject(options);
  const report = await loadReport(project, paths, {
    ...options,
    forNotices: options.format === "notices" || undefined,
  });
  const detailed = paths.length > 0 || options.locale !== undefined;
  switch (options.format) {
    case "json": {
      const { jsonPieces } = await import("../../report/json.js");
      for (const piece of jsonPieces(report)) print(piece);
      return;
    }
    case "markdown": {
      const { formatMarkdown } = await import("../../report/markdown.js");
      return print(formatMarkdown(report, { detailed }));
    }
    case "html": {
      const { formatHtml } = await import("../../report/html/page.js");
      const { BROWSER_MODULES } = await import("../../report/html/script.js");
      const modules = await Promise.all(BROWSER_MODULES.map((file) => readFile(file, "utf8")));
      return print(formatHtml(report, await linkPrefixes(project), modules));
    }
    case "notices": {
      const { formatNotices, warnOfCutHistory } = await import("../../report/notices.js");
      const { readNoticeContext } = await import("../../tasks/notices.js");
      const warning = warnOfCutHistory(report);
      if (warning) printError(`Warning: ${warning}`);
      return print(formatNotices(report, await readNoticeContext(project, report)));
    }
    case "pretty": {
      await rememberLocale(project, options);
      const { formatPretty } = await import("../../report/pretty.js");
      return print(formatPretty(report, createView(project, options), { detailed }));
    }
  }
}
