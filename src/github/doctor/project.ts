import { CONFIG_FILE } from "../../config/config.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import type { Checkup, Problem } from "../../report/checkup.js";
import { count } from "../../report/text.js";

/** Messages say what is wrong in their first sentence, and then what to do. */
export function asProblem(message: string, fallback = `Correct ${CONFIG_FILE}.`): Problem {
  const [, text = message, remedy] = /^([^]*?[.!])\s+(?=[A-Z"`])([^]+)$/.exec(message) ?? [];
  return { text, remedy: remedy ?? fallback };
}

export function checkConfig({ config, isDetected, warnings }: Project, { layout }: Survey, hasBots: boolean): Checkup {
  const problems = [...new Set(warnings)].map((warning) => asProblem(warning));
  if (isDetected && hasBots) {
    problems.push({
      text: `There is no ${CONFIG_FILE}, so the bots detect the layout afresh on every run.`,
      remedy: "Run `transdrift init`, and commit what it writes.",
    });
  }
  const pages = layout.reduce((sum, { sources }) => sum + sources.size, 0);
  return {
    title: "Config",
    problems,
    note: `${isDetected ? "Detected: " : ""}${count(pages, "source page")}, in ${config.locales.join(", ")}.`,
  };
}

export function checkHistory({ files, sourceFiles }: Project, { source, translation }: Survey): Checkup {
  const sides = [
    { root: files.root, ...translation },
    ...(sourceFiles === files ? [] : [{ root: sourceFiles.root, ...source }]),
  ];
  const problems = sides.flatMap(({ root, history }): Problem | [] => {
    const unverified = "so sections there are unverified";
    if (!history)
      return {
        text: `Git has no history of the pages in ${root}, ${unverified}.`,
        remedy: "Work in a git clone, and commit the pages.",
      };
    if (history.log.boundary.length > 0) {
      const remedy = "Run `git fetch --unshallow` there. In a workflow, give actions/checkout `fetch-depth: 0`.";
      return { text: `${root} is a shallow clone, ${unverified}.`, remedy };
    }
    const remedy = "Go online, or clone it in full.";
    return history.log.isPartial
      ? { text: `${root} is a partial clone that cannot fetch old pages, ${unverified}.`, remedy }
      : [];
  });
  const commits = translation.history?.log.commits.length;
  return { title: "History", problems, note: commits === undefined ? undefined : `${count(commits, "commit")}.` };
}
